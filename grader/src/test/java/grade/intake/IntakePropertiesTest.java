package grade.intake;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import grade.intake.tree.PlainText;
import grade.support.InputException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

class IntakePropertiesTest {
    private static final byte[] ZIP =
            Zips.tinyTree().link("user/main.c", "../kernel/main.c").in("work").bytes();

    @Property(seed = "1", tries = 300)
    void aMutatedZipOpensOrIsRefused(@ForAll long seed) {
        Random random = new Random(seed);
        byte[] zip = ZIP.clone();
        for (int changes = 1 + random.nextInt(4); changes > 0; changes--) {
            zip[random.nextInt(zip.length)] = (byte) (random.nextBoolean() ? random.nextInt() : -1);
        }
        try (Desk desk = new Desk()) {
            Path main = desk.open(zip).tree().resolve("kernel/main.c");
            assertThat(main)
                    .satisfiesAnyOf(
                            file -> assertThat(file).hasContent("int main(void)\n{\n\treturn 0;\n}\n"),
                            file -> assertThat(file).doesNotExist());
        } catch (InputException refusal) {
            assertThat(refusal.getMessage()).matches("work\\.zip \\P{Cc}+");
        }
    }

    @Property(seed = "2", tries = 100)
    void nothingIsWrittenOutsideTheTree(
            @ForAll("paths") String file, @ForAll("paths") String link, @ForAll("paths") String target)
            throws IOException {
        try (Desk desk = new Desk()) {
            try {
                desk.open(Zips.tinyTree().link(link, target).file(file, "x"));
            } catch (InputException refusal) {
                assertThat(refusal.getMessage()).startsWith("work.zip holds");
            }
            assertThat(Desk.files(desk.path("")))
                    .allMatch(path -> path.matches("work\\.zip|scratch/intake\\d+/tree/.+"));
        }
    }

    /** At most three steps up, which is still inside the test's own folder. */
    @Provide
    Arbitrary<String> paths() {
        return Arbitraries.of("../", "./", "..\\", "a/", "a", "kernel/", "user", "č", "C:/", ".git/")
                .list()
                .ofMinSize(1)
                .ofMaxSize(3)
                .map(parts -> String.join("", parts));
    }

    @Property(seed = "3", tries = 200)
    void textIsTheSameHoweverItWasSaved(@ForAll("lines") List<String> lines) {
        String unix = "// a source\n" + String.join("\n", lines);
        String windows = unix.replace("\n", "\r\n");
        for (byte[] saved : List.of(
                windows.getBytes(UTF_8),
                unix.replace('\n', '\r').getBytes(UTF_8),
                ("\ufeff" + windows).getBytes(UTF_8),
                ("\ufeff" + windows).getBytes(UTF_16LE),
                ("\ufeff" + unix).getBytes(UTF_16BE),
                windows.getBytes(UTF_16LE))) {
            assertThat(PlainText.of(saved).content()).isEqualTo(unix.getBytes(UTF_8));
        }
    }

    @Provide
    Arbitrary<List<String>> lines() {
        return Arbitraries.of("", "\tx = 1;", "// čvor", "puts(\"здраво\\r\"); // greet", "}")
                .list()
                .ofMaxSize(12);
    }

    @Property(seed = "4", tries = 300)
    void repairingTwiceChangesNothingMore(@ForAll byte[] content) {
        byte[] once = PlainText.of(content).content();
        assertThat(PlainText.of(once).content()).isEqualTo(once);
    }

    @Property(seed = "5", tries = 400)
    void anyNameGivesASafeIdAndAHarmlessGate(@ForAll("names") String fileName) {
        SubmissionName name = SubmissionName.of(fileName, SubmissionNameTest.RULE);
        assertThat(name.id()).matches("[a-z0-9][a-z0-9_-]{0,63}");
        assertThat(String.valueOf(name.gate(Submission.Kind.ZIP).evidence())).doesNotContain("\033");
    }

    @Provide
    Arbitrary<String> names() {
        Arbitrary<String> parts = Arbitraries.of(
                "os_2022_d3_",
                "a_",
                "rn0101",
                " - ",
                "(1)",
                ".zip",
                "..",
                "/",
                "\033",
                "ђ",
                "https://",
                "git@h:",
                "#",
                "_1".repeat(90));
        return Arbitraries.oneOf(parts, parts, Arbitraries.strings().ofMaxLength(3))
                .list()
                .ofMaxSize(9)
                .map(list -> String.join("", list));
    }
}
