package grade.rubric;

import grade.support.YamlFile;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Stream;

/** Finds what is wrong in a rubric that is well-formed YAML. */
final class RubricCheck {
    private static final Pattern ID = Pattern.compile("\\w[\\w.-]{0,59}");
    private static final int MAX_CALLS = 11;

    /** xv6's shell reads 100 bytes, with the line's end and the closing zero. */
    private static final int LONGEST_LINE = 98;

    private static final int MAX_ARGUMENTS = 6;
    private static final int PAGE = 4096;
    private static final int HIGHEST_PROBE_ADDRESS = 0x100000;

    private final RubricFile file;
    private final Rubric rubric;

    RubricCheck(RubricFile file) {
        this.file = file;
        rubric = file.rubric();
    }

    void run() {
        checkNameGate();
        checkDeadlines();
        checkSystem();
        checkLimits();
        require(rubric.max() > 0, "/items", "the rubric needs at least one probe with points");
        Set<String> items = new HashSet<>();
        Set<String> earlier = new HashSet<>();
        for (int i = 0; i < rubric.items().size(); i++) {
            Rubric.Item item = rubric.items().get(i);
            checkId(item.id(), items, "/items/" + i + "/id");
            items.add(item.id());
            for (int p = 0; p < item.probes().size(); p++) {
                checkProbe(item.probes().get(p), earlier, "/items/" + i + "/probes/" + p);
                earlier.add(item.probes().get(p).id());
            }
        }
        require(rubric.calls().size() <= MAX_CALLS, "/calls", "a rubric can have " + MAX_CALLS + " calls at most");
        for (int i = 0; i < rubric.calls().size(); i++) {
            Rubric.NewCall call = rubric.calls().get(i);
            require(
                    call.arguments().size() <= MAX_ARGUMENTS,
                    "/calls/" + i + "/arguments",
                    "a call can have " + MAX_ARGUMENTS + " arguments at most");
            if (call.foundBy() != null) {
                requireProgram(call.foundBy(), "/calls/" + i + "/found_by");
            }
        }
        if (rubric.namesFoundBy() != null) {
            requireProgram(rubric.namesFoundBy(), "/names_found_by");
        }
        checkAdaptation(rubric.adaptation());
        Defence defence = rubric.defence();
        if (defence != null) {
            checkPrompts(defence.questions(), "/defence/questions/");
            checkPrompts(defence.tasks(), "/defence/tasks/");
        }
    }

    private void checkSystem() {
        Integer cpus = rubric.system().cpus();
        require(
                cpus == null || (cpus >= 1 && cpus <= Xv6.MOST_CPUS),
                "/xv6/cpus",
                "'cpus' must be from 1 to " + Xv6.MOST_CPUS);
        Integer address = rubric.system().probeAddress();
        require(
                address == null || (address >= 0 && address <= HIGHEST_PROBE_ADDRESS && address % PAGE == 0),
                "/xv6/probe_address",
                "'probe_address' must be the start of a page, from 0 to 0x100000");
    }

    private void checkAdaptation(Adaptation adaptation) {
        for (int i = 0; i < adaptation.until().size(); i++) {
            Adaptation.Goal goal = adaptation.until().get(i);
            requireProgram(goal.passes(), "/adapt/until/" + i + "/passes");
            requireProgram(Objects.requireNonNullElse(goal.chargedTo(), goal.passes()), "/adapt/until/" + i);
        }
        for (int i = 0; i < adaptation.ways().size(); i++) {
            Adaptation.Way way = adaptation.ways().get(i);
            requireWord(way.id(), "/adapt/ways/" + i + "/id");
            if (way.chargedTo() != null) {
                requireProgram(way.chargedTo(), "/adapt/ways/" + i + "/charged_to");
            }
        }
    }

    private void requireWord(String word, String at) {
        require(word.matches("\\w{1,31}"), at, "'" + word + "' is not a word of up to 31 letters");
    }

    private void checkNameGate() {
        Gates.Name rule = rubric.gates().name();
        if (rule == null) {
            return;
        }
        String pattern = rule.pattern();
        requireRegex(pattern, "/gates/name/pattern");
        require(pattern.contains("(?<index>"), "/gates/name/pattern", "the pattern needs a group (?<index>...)");
    }

    private void checkDeadlines() {
        Gates.Deadlines deadlines = rubric.gates().deadlines();
        require(
                ZoneId.getAvailableZoneIds().contains(deadlines.zone()),
                "/gates/deadline/zone",
                "there is no time zone '" + deadlines.zone() + "'; write one such as Europe/Belgrade");
        Set<String> groups = new HashSet<>();
        for (int i = 0; i < deadlines.dates().size(); i++) {
            Gates.Due due = deadlines.dates().get(i);
            String at = "/gates/deadline/dates/" + i;
            try {
                due.lastSecond();
            } catch (DateTimeException e) {
                require(false, at + "/until", "'" + due.until() + "' is not a time such as 2023-05-24 23:59:59");
            }
            due.groups()
                    .forEach(group ->
                            require(groups.add(group), at + "/groups", "group " + group + " has two deadlines"));
        }
        double hours = 0;
        for (int i = 0; i < deadlines.late().size(); i++) {
            Gates.Penalty penalty = deadlines.late().get(i);
            String at = "/gates/deadline/late/" + i;
            require(
                    penalty.hours() > hours,
                    at + "/hours",
                    "'hours' must be above 0, and grow from one entry to the next");
            require(
                    penalty.percent() >= 0 && penalty.percent() <= 100,
                    at + "/percent",
                    "'percent' must be from 0 to 100");
            hours = penalty.hours();
        }
    }

    private void checkLimits() {
        YamlFile.forEachKey(
                rubric.limits(),
                (key, value) -> require(
                        value instanceof Integer limit && limit > 0,
                        "/limits/" + key,
                        "'" + key + "' must be at least 1"));
    }

    private void checkProbe(Probe probe, Set<String> earlier, String at) {
        checkId(probe.id(), earlier, at + "/id");
        require(probe.points() >= 0 && Double.isFinite(probe.points()), at + "/points", "points must be 0 or more");
        String program = probe.program();
        require(
                (program == null) != (probe.judgeName() == null)
                        && (probe.judge() == null || probe.console().isEmpty()),
                at,
                probe.id() + " needs either a program or a judge, or else console steps");
        checkConsole(probe.console(), at + "/console/");
        require(
                program == null || file.program(program).isPresent(),
                at + "/program",
                "there is no probes/" + program + ".c, beside the rubric or in the installation");
        probe.tries().forEach(variant -> requireWord(variant, at + "/tries"));
        for (String needed : probe.requires()) {
            require(
                    earlier.contains(needed),
                    at + "/requires",
                    rubric.probe(needed).isPresent()
                            ? "'" + needed + "' must come before the probes that require it"
                            : "there is no probe '" + needed + "'");
            if (probe.inKit()) {
                requireInKit(needed, at + "/requires");
            }
        }
    }

    private void checkConsole(List<ConsoleStep> steps, String at) {
        for (int i = 0; i < steps.size(); i++) {
            ConsoleStep step = steps.get(i);
            require((step.run() == null) != (step.type() == null), at + i, "a step needs either 'run' or 'type'");
            require(i > 0 || step.run() != null, at + i, "the first step needs 'run', to start a command");
            require(step.run() == null || !step.run().isBlank(), at + i, "'run' needs a command");
            require(
                    step.line().length() <= LONGEST_LINE && !step.line().contains("\n"),
                    at + i,
                    "a step types one line, of up to " + LONGEST_LINE + " characters");
            require(
                    Stream.concat(step.expect().stream(), step.reject().stream())
                            .noneMatch(String::isBlank),
                    at + i,
                    "an empty text is found in any output");
            if (step.matches() != null) {
                requireRegex(step.matches(), at + i + "/matches");
            }
        }
    }

    private void requireRegex(String pattern, String at) {
        try {
            Pattern.compile(pattern);
        } catch (PatternSyntaxException e) {
            require(false, at, "this is no regular expression: " + e.getDescription());
        }
    }

    private void requireInKit(String id, String at) {
        require(
                rubric.probe(id).orElseThrow().inKit(),
                at,
                "'" + id + "' is hidden, so the students' kit could not use it here");
    }

    private void checkId(String id, Set<String> used, String at) {
        require(ID.matcher(id).matches(), at, "the id '" + id + "' may hold only letters, digits, '_', '.' and '-'");
        require(!used.contains(id), at, "the id '" + id + "' is used twice");
    }

    private void requireProgram(String id, String at) {
        require(rubric.probe(id).map(Probe::program).isPresent(), at, "there is no probe '" + id + "' with a program");
        requireInKit(id, at);
    }

    private void checkPrompts(List<Defence.Prompt> prompts, String at) {
        for (int i = 0; i < prompts.size(); i++) {
            for (String id : Stream.concat(prompts.get(i).passed().stream(), prompts.get(i).failed().stream())
                    .toList()) {
                require(!rubric.named(id).isEmpty(), at + i, "there is no probe or item '" + id + "'");
            }
        }
    }

    private void require(boolean holds, String pointer, String message) {
        if (!holds) {
            throw file.source().mistake(pointer, message);
        }
    }
}
