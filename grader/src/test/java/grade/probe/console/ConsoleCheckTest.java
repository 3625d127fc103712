package grade.probe.console;

import static org.assertj.core.api.Assertions.assertThat;

import grade.fixtures.Fixture;
import grade.pipeline.Pipeline;
import grade.pipeline.Settings;
import grade.result.ProbeResult;
import grade.result.Result;
import grade.support.AtomicFiles;
import grade.support.TextFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A homework of console checks alone, without a reference, on a flat tree that has a few programs with known faults. */
class ConsoleCheckTest {
    private static final Map<String, String> PROGRAMS = Map.of(
            "wild", "*(volatile int *)0x7FFF0000 = 1;",
            "spin", "for (;;) sleep(1);",
            "back", "printf(\"15 and -7\\n\"); return 0;");

    /** The steps of each check, and a part of what the report then says. Those that start with ! fail. */
    private static final List<List<String>> CHECKS = List.of(
            List.of("{run: echo a b c, expect: ['a   b', c], reject: d, matches: '^a.*c$'}", "showed \"a b c\""),
            List.of("{run: echo x > f}, {run: cd /}, {run: cat f, expect: x}", "showed \"x\""),
            List.of("{run: cat}, {type: one, expect: one}, {type: \"\\x04\"}, {run: echo two, expect: two}", "two"),
            List.of("{run: wild, killed: true}", "killed the process for a page fault writing 0x7fff0000"),
            List.of("{run: back, expect: [15, -7]}", "15 and -7"),
            List.of("{run: mkdir word, expect: word}", "!showed nothing; expected \"word\""),
            List.of("{run: echo a b, expect: [b, a]}", "!expected \"a\" later on"),
            List.of("{run: back, expect: 5}", "!expected \"5\""),
            List.of("{run: back, expect: 7}", "!expected \"7\""),
            List.of("{run: echo a, reject: a}", "!must not show \"a\""),
            List.of("{run: absent, expect: absent}", "!could not start \"absent\""),
            List.of("{run: wild}", "!killed wild for a page fault"),
            List.of("{run: echo, killed: true}", "!ran to its end"),
            List.of("{run: spin}", "!did not finish within 1 s"),
            List.of("{run: echo}, {type: ls}", "!ended before \"ls\""));

    @Test
    void eachCheckSeesWhatHappened(@TempDir Path folder) throws IOException {
        StringBuilder rubric = new StringBuilder(
                "title: T\nxv6: {layout: flat, cpus: 1}\nlimits: {probe_seconds: 1}\nitems:\n- id: all\n  title: All\n  probes:\n");
        for (int i = 0; i < CHECKS.size(); i++) {
            rubric.append("  - {id: p%d, points: 1, asks: a, hint: h, console: [%s]}\n"
                    .formatted(i, CHECKS.get(i).get(0)));
        }
        AtomicFiles.write(folder.resolve("homework/rubric.yaml"), rubric.toString());
        Result result;
        try (Pipeline pipeline = Pipeline.open(Settings.DEFAULT.withHomework(folder.resolve("homework")), 1)) {
            result = pipeline.grade(flatTree(folder).toString(), "flat", stage -> {});
        }

        assertThat(result.error()).isNull();
        assertThat(result.gates())
                .extracting(gate -> gate.id() + " " + gate.status())
                .containsExactly("compiles PASSED");
        assertThat(result.review()).isEmpty();
        assertThat(result.probes()).zipSatisfy(CHECKS, (probe, check) -> {
            assertThat(probe.observed()).as(check.get(0)).contains(check.get(1).replace("!", ""));
            assertThat(probe.status())
                    .as(check.get(0))
                    .isEqualTo(check.get(1).startsWith("!") ? ProbeResult.Status.FAILED : ProbeResult.Status.PASSED);
        });
    }

    /** Our kernel, with what is in kernel/ and user/ moved to the top. */
    private static Path flatTree(Path folder) throws IOException {
        Path course = Fixture.reference(folder.resolve("course"));
        Files.move(course.resolve("kernel/process.c"), course.resolve("kernel/proc.c"));
        PROGRAMS.forEach((name, code) -> AtomicFiles.write(
                course.resolve("user/" + name + ".c"),
                "#include \"user.h\"\nint main(void) { " + code + " exit(); }\n"));
        Path flat = folder.resolve("flat");
        try (Stream<Path> walk = Files.walk(course)) {
            List<String> paths = walk.filter(Files::isRegularFile)
                    .map(file -> course.relativize(file).toString())
                    .sorted()
                    .toList();
            String kernel = paths.stream()
                    .filter(path -> path.matches("kernel/.*\\.[cS]"))
                    .collect(Collectors.joining(" "));
            for (String path : paths) {
                AtomicFiles.write(
                        flat.resolve(path.replaceFirst("^(kernel|user)/", "")),
                        TextFiles.read(course.resolve(path))
                                .replace("$(wildcard kernel/*.S kernel/*.c)", kernel)
                                .replace("UPROGS := ", "UPROGS := _" + String.join(" _", PROGRAMS.keySet()) + " ")
                                .replaceAll("\\b(kernel|user)/", ""));
            }
        }
        return flat;
    }
}
