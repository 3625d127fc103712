package grade.pipeline;

import grade.probe.Examination;
import grade.result.ProbeResult;
import grade.result.Question;
import grade.rubric.Defence;
import grade.rubric.Defence.Prompt;
import grade.rubric.Probe;
import grade.rubric.Rubric;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;

/** Picks what to ask at the defence: in turn something that failed, something that works, and something general. */
final class DefenceQuestions {
    private static final int QUESTIONS = 5;
    private static final int TASKS = 2;

    private final Set<String> passed = new HashSet<>();
    private final Set<String> failed = new HashSet<>();
    private final Random random;

    private DefenceQuestions(List<Rubric.Item> items, Examination found, long seed) {
        random = new Random(seed);
        for (ProbeResult probe : found.probes()) {
            if (probe.status() == ProbeResult.Status.PASSED) {
                passed.add(probe.id());
            } else if (probe.status() == ProbeResult.Status.FAILED) {
                failed.add(probe.id());
            }
        }
        for (Rubric.Item item : items) {
            List<String> scored = item.probes().stream()
                    .filter(probe -> !probe.advisory())
                    .map(Probe::id)
                    .toList();
            if (scored.stream().anyMatch(failed::contains)) {
                failed.add(item.id());
            } else if (passed.containsAll(scored)) {
                passed.add(item.id());
            }
        }
        // An advisory probe leaves a note only when it fails.
        for (Probe probe : items.stream()
                .flatMap(item -> item.probes().stream())
                .filter(Probe::advisory)
                .toList()) {
            if (found.advice().stream().anyMatch(note -> note.id().equals(probe.id()))) {
                failed.add(probe.id());
            } else if (!probe.requires().isEmpty() && passed.containsAll(probe.requires())) {
                passed.add(probe.id());
            }
        }
    }

    static List<Question> pick(List<Rubric.Item> items, Defence defence, Examination found, long seed) {
        DefenceQuestions picker = new DefenceQuestions(items, found, seed);
        List<Question> picked = picker.pick(defence.questions(), Question.Kind.QUESTION, QUESTIONS);
        picked.addAll(picker.pick(defence.tasks(), Question.Kind.TASK, TASKS));
        return List.copyOf(picked);
    }

    private List<Question> pick(List<Prompt> prompts, Question.Kind kind, int count) {
        List<Prompt> offered = new ArrayList<>(prompts);
        offered.removeIf(prompt -> !passed.containsAll(prompt.passed()) || !failed.containsAll(prompt.failed()));
        Collections.shuffle(offered, random);
        List<Deque<Prompt>> groups = List.of(new ArrayDeque<>(), new ArrayDeque<>(), new ArrayDeque<>());
        offered.forEach(prompt -> groups.get(groupOf(prompt)).add(prompt));

        List<Question> picked = new ArrayList<>();
        for (int turn = 0; picked.size() < Math.min(count, offered.size()); turn++) {
            Prompt prompt = groups.get(turn % groups.size()).poll();
            if (prompt != null) {
                picked.add(new Question(kind, prompt.text(), why(prompt), prompt.answer()));
            }
        }
        return picked;
    }

    private static int groupOf(Prompt prompt) {
        if (!prompt.failed().isEmpty()) {
            return 0;
        }
        return prompt.passed().isEmpty() ? 2 : 1;
    }

    private static String why(Prompt prompt) {
        List<String> reasons = new ArrayList<>();
        if (!prompt.passed().isEmpty()) {
            reasons.add("passed " + String.join(", ", prompt.passed()));
        }
        if (!prompt.failed().isEmpty()) {
            reasons.add("lost something on " + String.join(", ", prompt.failed()));
        }
        return reasons.isEmpty()
                ? "It suits any submission."
                : "The submission " + String.join(", but ", reasons) + ".";
    }
}
