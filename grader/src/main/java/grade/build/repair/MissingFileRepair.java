package grade.build.repair;

import grade.build.make.BuildSources;
import grade.build.make.MakeLog;
import grade.build.make.MakeResult;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Finds a stand-in for each file that a failed build wanted and did not have. The wanted ones are what make has no rule for, the
 * sources of the targets that failed, and the words of their recipes, so no tool's wording matters.
 */
final class MissingFileRepair implements Repair {
    private static final Pattern PRODUCT = Pattern.compile("(.*/)?(?:_([^/]+)|([^/]+)\\.o)");
    private static final Pattern WORD = Pattern.compile("[^\\s;&|<>()'\"=,]{1,200}");

    /** The endings that make takes for another language than .c and .S, as a file system that ignores case may leave them. */
    private static final Pattern OTHER_CASE_SOURCE = Pattern.compile("(.+)\\.[Cs]");

    @Override
    public List<Change> apply(MakeResult result, BuildSources sources) {
        if (result.succeeded()) {
            return List.of();
        }
        MakeLog log = result.log();
        Set<String> targets = new TreeSet<>(log.targetsWithoutRule());
        targets.addAll(log.failedTargets());
        Set<String> wanted = new TreeSet<>(log.missingPrograms());
        targets.forEach(target -> wanted.addAll(sourcesOf(target, sources)));
        wanted.addAll(log.targetsWithoutRule());
        WORD.matcher(result.failedRecipes()).results().map(MatchResult::group).forEach(wanted::add);
        wanted.removeAll(log.failedTargets());
        List<String> missing = wanted.stream()
                .map(path -> path.replaceFirst("^(\\./)+", ""))
                .filter(path -> !sources.has(path))
                .toList();

        List<Change> changes = new ArrayList<>();
        missing.forEach(path -> standIn(path, sources).ifPresent(changes::add));
        for (String target : log.failedTargets()) {
            String folder = target.substring(0, Math.max(0, target.lastIndexOf('/')));
            if (folder.matches("[\\w-]+(/[\\w-]+)*") && sources.addFolder(folder)) {
                changes.add(new Change(RepairKind.EMPTY_FOLDER, folder));
            }
        }
        if (changes.isEmpty()) {
            // A wildcard in the Makefile passes over these without a word.
            result.unread().stream()
                    .sorted()
                    .map(OTHER_CASE_SOURCE::matcher)
                    .filter(Matcher::matches)
                    .flatMap(source -> sourcesOf(source.group(1) + ".o", sources).stream())
                    .forEach(path -> standIn(path, sources).ifPresent(changes::add));
        }
        return changes;
    }

    static Optional<Change> standIn(String path, BuildSources sources) {
        if (sources.has(path)) {
            return Optional.empty();
        }
        if (ReadmeStandIn.standsFor(path)) {
            return Optional.of(ReadmeStandIn.supply(path, sources));
        }
        return sources.inAnyCase(path.replace('\\', '/')).map(actual -> {
            String makefile = sources.makefile().map(sources::text).orElse("");
            // Make would go on preferring its built-in rule for the other ending.
            if (OTHER_CASE_SOURCE.matcher(actual).matches()
                    && !makefile.contains(actual.substring(actual.lastIndexOf('/') + 1))) {
                sources.rename(actual, path);
            } else {
                sources.alias(path, actual);
            }
            return new Change(RepairKind.INCLUDE_CASE, path + " -> " + actual);
        });
    }

    /** The names that the source of an object file or program may have, unless it is there. */
    private static List<String> sourcesOf(String target, BuildSources sources) {
        Matcher product = PRODUCT.matcher(target);
        if (!product.matches()) {
            return List.of();
        }
        String stem = Objects.requireNonNullElse(product.group(1), "")
                + Objects.requireNonNullElse(product.group(2), product.group(3));
        List<String> names = List.of(stem + ".c", stem + ".S");
        return names.stream().anyMatch(sources::has) ? List.of() : names;
    }
}
