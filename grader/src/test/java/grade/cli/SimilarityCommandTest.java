package grade.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import grade.course.NumberedClass;
import grade.course.sources.SourceFile;
import grade.similarity.MadeUpCode;
import grade.support.AtomicFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SimilarityCommandTest {
    @TempDir
    Path root;

    @Test
    void itWritesLeadsBesideTheClassAndChangesNothingInIt() throws IOException {
        List<String> original = new MadeUpCode(0).functions(10);
        SourceFile markup =
                new SourceFile("user/<img src=x>.c", "// <script>alert(1)</script>\n" + String.join("\n", original));
        handIn("now/ana_rn0101", List.of(markup));
        handIn("now/bora_rn0201", new MadeUpCode(1).disguised(original));
        for (int i = 3; i < 8; i++) {
            handIn("now/other_rn0" + i + "01", List.of(MadeUpCode.file("user/own.c", new MadeUpCode(i).functions(10))));
        }
        AtomicFiles.write(root.resolve("now/broken_rn0901.zip"), "junk");
        handIn("2022/ana_rn0101", List.of(markup));
        Path out = NumberedClass.grade(root.resolve("now"), root.resolve("out"));
        Map<Path, String> before = published(out);

        Files.move(root.resolve("now"), root.resolve("moved"));
        assertThat(Call.grade("similarity", out).expect(2).err()).contains("--submissions");
        Call call = Call.grade(
                        "similarity", out, "--submissions", root.resolve("moved"), "--earlier", root.resolve("2022"))
                .expect(0);
        assertThat(call.out()).contains("8 compared, 1 left out; 3 pairs and 1 group");
        assertThat(call.err()).contains("Not compared: rn0901");
        assertThat(published(out)).isEqualTo(before);
        Document group = Jsoup.parse(out.resolve("_similarity/group-1.html"));
        assertThat(group.expectFirst(".sides").select("h3")).hasSize(3);
        assertThat(group.text()).contains("a lead, not a finding", "the index", "<img src=x>");
        assertThat(group.select("img, script")).isEmpty();

        // The sources are in the store by now.
        assertThat(Call.grade("similarity", out).expect(0).out()).contains("1 pair and 0 groups");
        assertThat(out.resolve("_similarity/group-1.html")).doesNotExist();
        assertThat(out.resolve("_similarity/pairs.json")).content(UTF_8).contains("rn0101", "rn0201");

        AtomicFiles.write(root.resolve("given/example.c"), String.join("\n", original));
        Path tree = root.resolve("moved/other_rn0301");
        assertThat(Call.grade("similarity", out, "--starter", tree, "--starter", root.resolve("given"))
                        .expect(0)
                        .out())
                .contains("0 pairs");
    }

    private void handIn(String folder, List<SourceFile> own) {
        Path tree = root.resolve(folder);
        AtomicFiles.write(tree.resolve("README"), "5");
        AtomicFiles.write(tree.resolve("Makefile"), "all:\n");
        AtomicFiles.write(tree.resolve("kernel/main.c"), String.join("\n", new MadeUpCode(-1).functions(30)));
        own.forEach(file -> AtomicFiles.write(tree.resolve(file.path()), file.text()));
    }

    private static Map<Path, String> published(Path out) throws IOException {
        Map<Path, String> texts = new TreeMap<>();
        try (Stream<Path> files = Files.walk(out)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                if (!file.startsWith(out.resolve("_similarity")) && !file.startsWith(out.resolve("_store/sources"))) {
                    texts.put(file, Files.readString(file, ISO_8859_1));
                }
            }
        }
        return texts;
    }
}
