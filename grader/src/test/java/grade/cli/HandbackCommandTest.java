package grade.cli;

import static grade.cli.Call.grade;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import grade.course.SmallClass;
import grade.course.sheet.file.Grid;
import grade.course.sheet.file.TableFiles;
import grade.handback.Recipient;
import grade.handback.StudentReport;
import grade.handback.StudentReports;
import grade.handback.TestMailServer;
import grade.handback.mail.MailTemplate;
import grade.handback.mail.ReportMailer;
import grade.handback.mail.SmtpServer;
import grade.translation.Translator;
import jakarta.mail.MessagingException;
import jakarta.mail.Multipart;
import jakarta.mail.internet.InternetAddress;
import jakarta.mail.internet.MimeMessage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HandbackCommandTest {
    private static final String ANA = "Ana Primerić_1_assignsubmission_file/os_2022_d3_ana_primeric_rn0101.zip";
    private static final String BORA = "Bora Uzorić_2_assignsubmission_file_domaci3.zip";
    private static final String DJURA_THROUGH_ANA =
            "Ana Primerić_1_assignsubmission_file/os_2022_d3_djura_probic_rn0301.zip";
    private static final String FROM = "Žarko Čičić <teacher@example.org>";

    private final TestMailServer server = new TestMailServer();

    @TempDir
    Path root;

    private SmallClass room;
    private Path out;

    @BeforeEach
    void gradeTheClass() {
        room = new SmallClass(root, ANA, BORA, DJURA_THROUGH_ANA, "nobodys.zip");
        out = root.resolve("back");
    }

    @AfterEach
    void stopTheServer() {
        server.close();
    }

    @Test
    void eachStudentGetsTheirOwnReportAndNothingOfOthers() throws IOException {
        room.decide("""
                waive: [{student: rn0201, gate: name, reason: "As for RN0101 and Ђура Пробић (djura@example.org)."}]
                comment: [{student: rn0201, text: "Well done, Bora Uzorić."}]
                """);
        Call call = handback().expect(0);
        assertThat(call.err()).contains("nobodys.zip matches nobody", "rn0201: the report named another student");
        assertThat(files()).containsExactly("rn0101/report.html", "rn0201/report.html", "rn0301/report.html");
        assertThat(report("rn0201"))
                .contains(
                        "Well done, Bora Uzorić.",
                        "As for [another student] and [another student] ([another student]).")
                .contains("student_studentic_rn0101.zip");
        assertThat(report("rn0301")).doesNotContain("Primerić");
        assertThat(report("rn0101")).contains("Ana Primerić").doesNotContain("another student", "defence.html");
    }

    @Test
    void aClassKeepsItsLanguageAndTheTeachersWordsStay() throws IOException {
        room.decide("comment: [{student: rn0201, text: The defence was passed.}]");
        assertThat(handback("--language", "xx").expect(2).err()).contains("no translation into 'xx'");
        grade("report", room.results(), "--language", "sr").expect(0);
        assertThat(handback("--smtp", server.address(), "--from", FROM)
                        .expect(0)
                        .out())
                .contains("Rezultat: ", "Vaš izveštaj je u prilogu");
        assertThat(report("rn0201")).contains("lang=\"sr\"", "Od nastavnika", "The defence was passed.");
        handback("--language", "en").expect(0);
        assertThat(report("rn0201")).contains("From the teacher");
    }

    @Test
    void aReportThatNoLongerStandsIsRemoved() throws IOException {
        handback().expect(0);
        room.decide("ignore: [{file: domaci3.zip, reason: Another course.}]");
        handback().expect(0);
        assertThat(files()).containsExactly("rn0101/report.html", "rn0301/report.html");
    }

    @Test
    void aWrongCallChangesNothing() {
        assertThat(grade("handback", room.results(), "--out", room.results())
                        .expect(2)
                        .err())
                .contains("a folder of its own");
        assertThat(handback("--send").expect(2).err()).contains("needs both --smtp and --from");
        assertThat(handback("--smtp", server.address(), "--from", "teacher")
                        .expect(2)
                        .err())
                .contains("is not an address");
        assertThat(handback("--smtp", "smtp://me:s3cret@localhost", "--from", FROM)
                        .expect(2)
                        .err())
                .contains("GRADE_SMTP_PASSWORD")
                .doesNotContain("s3cret");
        assertThat(out).doesNotExist();
    }

    @Test
    void moodleGetsAReportOnlyForTheAccountThatItIsAbout() throws IOException {
        assertThat(handback("--moodle").expect(0).err()).contains("rn0301 came from the account of Ana Primerić");
        try (ZipFile zip = new ZipFile(out.resolve("moodle-feedback.zip").toFile())) {
            List<? extends ZipEntry> entries = zip.stream().toList();
            assertThat(entries)
                    .extracting(ZipEntry::getName)
                    .containsExactly(
                            "Ana Primerić_1_assignsubmission_file/report.html",
                            "Bora Uzorić_2_assignsubmission_file_report.html");
            assertThat(zip.getInputStream(entries.get(0)))
                    .hasBinaryContent(report("rn0101").getBytes(UTF_8));
        }
    }

    @Test
    void theGradebookComesAsAWorkbookAndForCanvas() throws IOException {
        room.decide("defence: {failed: [rn0301]}");
        room.changeRoster("Ana Primerić", "=Ana Primerić");
        handback().expect(0);
        Path workbook = room.results().resolve("grades.xlsx");
        List<List<String>> rows = TableFiles.read(workbook).get(0).lines().stream()
                .map(Grid.Line::cells)
                .toList();
        assertThat(rows.get(2)).startsWith("rn0101", "=Ana Primerić", "ana@example.org", "205", "8");
        assertThat(rows.get(4)).startsWith("rn0301", "Đura Probić", "djura@example.org", "205", "-5", "6");
        assertThat(Files.readAllLines(room.results().resolve("grades-canvas.csv")))
                .contains(
                        "Points Possible,,,,,8",
                        "'=Ana Primerić,,rn0101,ana@example.org,205,8",
                        "Đura Probić,,rn0301,djura@example.org,205,-5",
                        "Ema Dvojnić,,rn0501,,205,")
                .first()
                .asString()
                .contains("Student,ID,SIS User ID,SIS Login ID,Section,");

        byte[] first = Files.readAllBytes(workbook);
        handback().expect(0);
        assertThat(workbook).hasBinaryContent(first);
    }

    @Test
    void mailIsPreviewedThenSentOnceAndAgainOnlyIfChanged() throws IOException, MessagingException {
        assertThat(handback("--smtp", server.address(), "--from", FROM)
                        .expect(0)
                        .out())
                .contains("3 to send", "Score: 8 / 8");
        assertThat(server.received).isEmpty();

        send().expect(0);
        assertThat(server.recipients).containsExactly("ana@example.org", "bora@example.org", "djura@example.org");
        MimeMessage message = server.received.get(2);
        assertThat(message.getSubject()).endsWith("(Đura Probić rn0301)");
        assertThat(((InternetAddress) message.getFrom()[0]).getPersonal()).isEqualTo("Žarko Čičić");
        assertThat(message.getAllRecipients()).hasSize(1);
        assertThat(((Multipart) message.getContent()).getBodyPart(1).getContent())
                .isEqualTo(report("rn0301"));

        assertThat(send().expect(0).out()).contains("0 sent, 3 sent before");
        room.decide("comment: [{student: rn0201, text: See me.}]");
        send().expect(0);
        assertThat(server.recipients).hasSize(4).endsWith("bora@example.org");
        assertThat(((Multipart) server.received.get(3).getContent())
                        .getBodyPart(0)
                        .getContent())
                .asString()
                .contains("replaces");
    }

    @Test
    void aRefusedAddressStopsNobodyElse() {
        server.refused.add("ana@example.org");
        assertThat(send().expect(2).out())
                .contains("Not sent to rn0101 <ana@example.org>: 550 No such mailbox", "2 sent");
        room.changeRoster("ana@", "ana.p@");
        send().expect(0);
        assertThat(server.recipients).containsExactly("bora@example.org", "djura@example.org", "ana.p@example.org");
    }

    @Test
    void aDroppedConnectionLosesAndRepeatsNothing() {
        server.dropped.add("bora@example.org");
        assertThat(send().expect(3).out()).contains("Not sent to rn0201", "1 left for the same command");
        server.dropsLeft.set(1);
        send().expect(0);
        assertThat(server.recipients).containsExactly("ana@example.org", "djura@example.org", "bora@example.org");
    }

    @Test
    void anAddressThatIsSharedOrIsSeveralGetsNothing() {
        room.changeRoster("bora@example.org", "ANA@example.org");
        assertThat(send().expect(2).out()).contains("another student has too");
        room.changeRoster("bora@example.org", "\"bora@example.org, ana@example.org\"");
        assertThat(send().expect(2).out()).contains("is not one address");
        assertThat(server.recipients).containsExactly("djura@example.org", "ana@example.org");
    }

    @Test
    void theLoginIsUsedAndAWrongOneIsNamed() {
        Recipient ana = new Recipient("rn0101", "Ana", "ana@example.org");
        StudentReports all = new StudentReports(
                "Title", List.of(new StudentReport(ana, "", "Score", "<p>", "1", Translator.NONE)), List.of(ana));
        assertThatThrownBy(() -> mailer("me", null).send(all, room.results()))
                .hasMessageContaining("needs its password");
        assertThatThrownBy(() -> mailer("me", "wr0ng").send(all, room.results()))
                .hasMessageContaining("refused the login me")
                .hasMessageNotContaining("wr0ng");
        assertThat(mailer(null, TestMailServer.PASSWORD)
                        .send(all, room.results())
                        .sent())
                .isOne();
        assertThat(server.logins).containsExactly("teacher@example.org");
    }

    private ReportMailer mailer(String user, String password) {
        return new ReportMailer(
                new SmtpServer(server.address(), user, password), new MailTemplate(FROM, null, ""), line -> {});
    }

    private Call send() {
        return handback("--smtp", server.address(), "--from", FROM, "--send");
    }

    private Call handback(String... options) {
        return grade(Stream.concat(Stream.of("handback", room.results(), "--out", out), Stream.of(options))
                .toArray());
    }

    private String report(String id) throws IOException {
        return Files.readString(out.resolve(id).resolve("report.html"));
    }

    private List<String> files() throws IOException {
        try (Stream<Path> files = Files.walk(out)) {
            return files.filter(Files::isRegularFile)
                    .map(file -> out.relativize(file).toString())
                    .filter(name -> !name.startsWith("."))
                    .sorted()
                    .toList();
        }
    }
}
