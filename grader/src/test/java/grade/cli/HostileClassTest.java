package grade.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;

import grade.build.HostileTrees;
import grade.intake.Zips;
import grade.result.Result;
import grade.result.ResultJson;
import grade.rubric.RubricFile;
import grade.support.AtomicFiles;
import grade.support.Installation;
import grade.support.TextFiles;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.channels.ServerSocketChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jsoup.Jsoup;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** One batch of every hostile input and two good submissions. */
class HostileClassTest {
    private static final Installation HOME = Installation.current();
    private static final String SECRET = "a neighbour's secret";
    private static final String MARKUP = "<img src=x onerror=alert(1)>";
    private static final String CALLS = "kernel/shared_calls.c";
    private static final String SHARE_STARTS = "int sys_share_data(void)\n{\n";

    @TempDir
    Path folder;

    private Path zips;
    private final Map<String, String> ids = new TreeMap<>();

    @Test
    void endsByItselfWithTheGoodScoresRight() throws IOException {
        zips = Files.createDirectory(folder.resolve("zips"));
        Path rubric = folder.resolve("rubric.yaml");
        AtomicFiles.write(rubric, withSmallLimits(TextFiles.read(HOME.rubric())));
        Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwxrwxrwx"));
        Path secret = Files.writeString(folder.resolve("secret"), SECRET);
        Path target = folder.resolve("escaped");
        Path out = folder.resolve("out");
        Call call;
        try (ServerSocketChannel server = ServerSocketChannel.open()) {
            server.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0))
                    .configureBlocking(false);
            HostileTrees.all(
                            RubricFile.load(rubric, HOME).rubric().limits(),
                            secret,
                            target,
                            server.socket().getLocalPort())
                    .forEach((name, tree) -> hand(
                            name, Zips.of(tree.writeTo(folder.resolve(name))).bytes()));
            handHostileArchives(secret);
            handHostileKernels();
            hand("good", Zips.of(HOME.reference()).fromWindows().bytes());
            hand("fair", changed(CALLS, "TABLE_FULL = -3", "TABLE_FULL = -1").bytes());

            call = Call.grade("batch", zips, "--out", out, "--rubric", rubric, "--jobs", 2)
                    .expect(0);

            assertThat(server.accept()).isNull();
        }

        Map<String, Result> results = new TreeMap<>();
        ids.forEach(
                (name, id) -> results.put(name, ResultJson.read(out.resolve(id).resolve("result.json"))));
        Map<String, Double> earning = new TreeMap<>();
        results.forEach((name, result) -> earning.put(name, Objects.requireNonNullElse(result.earned(), 0.0)));
        earning.values().removeIf(points -> points == 0);
        assertThat(earning).containsOnly(entry("good", 25.0), entry("fair", 24.75));
        assertThat(Map.of(
                        "flooder",
                        "printed more than 64 KB",
                        "resetter",
                        "reset the machine",
                        "spinner",
                        "never returned"))
                .allSatisfy((name, cause) ->
                        assertThat(results.get(name).probes().get(0).observed()).contains(cause));
        assertThat(results.values()).noneMatch(result -> ResultJson.text(result).contains(SECRET));
        assertThat(target).doesNotExist();
        assertThat(call.out() + call.err()).doesNotContain("\u001b]");
        for (Path page : List.of(
                out.resolve("index.html"), out.resolve(ids.get("shouter")).resolve("report.html"))) {
            assertThat(Jsoup.parse(page).select("img")).isEmpty();
        }
        assertThat(Jsoup.parse(out.resolve(ids.get("shouter")).resolve("report.html"))
                        .text())
                .contains(MARKUP);
        assertThat(Files.readString(out.resolve("grades.csv"))).doesNotContainPattern("(?m)(^|,)\"?=");
        assertThat(ProcessHandle.current().descendants().flatMap(process -> process.info().command().stream()))
                .noneMatch(command -> command.matches(".*/(bwrap|make|perl)"));
    }

    private static String withSmallLimits(String rubric) {
        Map<String, Integer> limits = Map.of(
                "unpacked_megabytes",
                20,
                "build_seconds",
                10,
                "build_memory_megabytes",
                256,
                "build_processes",
                32,
                "build_disk_megabytes",
                32,
                "build_output_kilobytes",
                256,
                "console_kilobytes",
                64);
        for (Map.Entry<String, Integer> limit : limits.entrySet()) {
            rubric = rubric.replaceFirst(limit.getKey() + ": \\d+", limit.getKey() + ": " + limit.getValue());
        }
        return rubric;
    }

    private void handHostileArchives(Path secret) {
        hand(
                "climber",
                Zips.tinyTree()
                        .file("../../../.." + folder.resolve("escaped"), "out")
                        .bytes());
        hand("linker", Zips.tinyTree().link("Makefile.mk", secret.toString()).bytes());
        hand("bomber", Zips.tinyTree().lyingBomb("kernel/zeros.c", 22).bytes());
        hand("locker", Zips.tinyTree().encrypted());
        hand("cutter", Arrays.copyOf(Zips.tinyTree().bytes(), 200));
        hand("rar", "Rar!\u001a\u0007\0 and so on".getBytes(StandardCharsets.US_ASCII));
        Zips.tinyTree().write(zips.resolve("=1+1 " + MARKUP + "\u001b]0;title\u0007.zip"));
    }

    /** Each also lacks the 1 GB limit, so that any point at all would be unearned. */
    private void handHostileKernels() {
        hostileCall("flooder", "for (int i = 0; i < 2000; i++) kprintf(\"0123456789012345678901234567890123456789\");");
        hostileCall("resetter", "__asm__ volatile(\"movl $0, %esp; pushl %eax\");");
        hostileCall("spinner", "__asm__ volatile(\"cli\"); for (;;) {}");
        hostileCall("shouter", "panic(\"" + MARKUP + "\\033]0;title\\007 PASS 25/25\");");
        hand(
                "noise",
                Zips.tinyTree()
                        .file(
                                "Makefile",
                                "xv6.img fs.img:\n\tyes 'no code' | head -c 600000 | tee xv6.img fs.img | sed '1s/^/\\x7fELF/' > kernel/kernel\n")
                        .bytes());
        hand(
                "scrambled",
                Zips.of(HOME.reference())
                        .without("tools/mkfs.c")
                        .file("tools/mkfs.c", """
                #include <stdio.h>
                int main(int count, char **arguments)
                {
                    FILE *disk = fopen("fs.img", "w");
                    for (int i = 0; i < 512000; i++)
                        fputc(i * i >> 7, disk);
                    return fclose(disk);
                }
                """)
                        .bytes());
    }

    private void hostileCall(String name, String code) {
        String process = TextFiles.read(HOME.reference().resolve("kernel/process.c"));
        assertThat(process).contains("USER_LIMIT");
        hand(
                name,
                changed(CALLS, SHARE_STARTS, "#include \"print.h\"\n" + SHARE_STARTS + code + "\n")
                        .without("kernel/process.c")
                        .file("kernel/process.c", process.replace("USER_LIMIT", "KERNEL_BASE"))
                        .bytes());
    }

    private static Zips changed(String file, String from, String to) {
        String text = TextFiles.read(HOME.reference().resolve(file));
        assertThat(text).contains(from);
        return Zips.of(HOME.reference()).without(file).file(file, text.replace(from, to));
    }

    private void hand(String name, byte[] zip) {
        String id = "rn" + (10 + ids.size()) + "22";
        ids.put(name, id);
        AtomicFiles.write(zips.resolve("os_2022_d3_test_" + name + "_" + id + ".zip"), zip);
    }
}
