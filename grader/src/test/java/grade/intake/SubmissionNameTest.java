package grade.intake;

import static org.assertj.core.api.Assertions.assertThat;

import grade.result.GateResult.Status;
import grade.rubric.Gates;
import grade.rubric.RubricFile;
import grade.support.Installation;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SubmissionNameTest {
    static final Gates.Name RULE = RubricFile.load(Installation.current().rubric(), Installation.current())
            .rubric()
            .gates()
            .name();

    private static SubmissionName name(String fileName) {
        return SubmissionName.of(fileName, RULE);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            os_2022_d3_student_studentic_rn0101.zip                          | PASSED | rn0101
            os_2022_d3_đak_đaković_mlađi_rn_1-21.zip                         | PASSED | rn_1-21
            os_2022_d3_student_studentic_rn0101 - Student Studentić(1).zip   | PASSED | rn0101
            os_2022_d3_student_studentic_rn0101 - Student - RN 9-99 (2).zip  | PASSED | rn0101
            os_2022_d3_student_studentic_rn0101 (1).zip                      | REVIEW | rn0101
            os_2022_d3_student_studentic_rn0101(1) - Student.zip             | REVIEW | rn0101
            os_2022_d3_student_studentic_rn0101.zip.zip                      | REVIEW | rn0101
            OS_2022_D3_Student_Studentic_RN0101.zip                          | REVIEW | rn0101
            os_2022_d3_student_studentic_rn0101.ZIP                          | REVIEW | rn0101
            os_2022_d3_student_studentic_1_21rn.zip                          | REVIEW |
            os_2023_d3_student_studentic_rn0101.zip                          | FAILED | rn0101
            os_2023_d3_student_studentic_rn_1_21.zip                         | FAILED | rn_1_21
            os-2022-d3-student-studentic-rn0101.zip                          | FAILED | rn0101
            os_2022_d3_student_studentic_rn0101_final.zip                    | FAILED | rn0101
            os_2022_d3_student_studentic_рн0101.zip                          | REVIEW | rn0101
            os_2022_d3_student_studentic_rn0101.rar                          | FAILED | rn0101
            os_2022_d3_studentic_rn0101.zip                                  | FAILED | rn0101
            domaci RN0101.zip                                                | FAILED | rn0101
            os_2022_d3_student_studentic.zip                                 | FAILED |
            student_studentic_os_2023.zip                                    | FAILED |
            xv6-2023.zip                                                     | FAILED |
            rn0101_rn0202.zip                                                | FAILED |
            """)
    void theGateAndTheIndex(String fileName, Status status, String index) {
        assertThat(name(fileName).gate(Submission.Kind.ZIP).status()).isEqualTo(status);
        assertThat(name(fileName).index()).isEqualTo(Optional.ofNullable(index));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            os_2022_d3_student_studentic_RN0101.zip                       | rn0101
            reference-kernel                                              | reference-kernel
            Domaći 3 - Ђак Ђаковић(1).zip                                 | domaci-3-djak-djakovic
            index.html                                                    | index-html
            https://host.invalid/student/xv6.git#homework                 | student-xv6-homework
            git@host.invalid:x/os_2022_d3_student_studentic_rn0101.git#a  | rn0101
            """)
    void theIdIsTheIndexOrASlug(String fileName, String id) {
        assertThat(name(fileName).id()).isEqualTo(id);
    }

    @Test
    void namesThatLoseTheirLettersStayApart() {
        assertThat(name("作业.zip").id()).isNotEqualTo(name("宿題.zip").id());
    }

    @Test
    void theSuffixOfFormsIsTakenApart() {
        SubmissionName name = name("my - work - Student Studentić(2).zip");
        assertThat(name.ownName()).isEqualTo("my - work.zip");
        assertThat(name.account()).contains("Student Studentić");
        assertThat(name("work.zip").account()).isEmpty();
    }

    @Test
    void onlyAZipHasANameToCheck() {
        assertThat(name("work").gate(Submission.Kind.FOLDER).status()).isEqualTo(Status.NOT_CHECKED);
        assertThat(name("work").gate(Submission.Kind.GIT).status()).isEqualTo(Status.NOT_CHECKED);
    }

    @Test
    void anotherRuleNeedsNoOtherCode() {
        Gates.Name rule = new Gates.Name("hw1-(?<index>(u|g)[0-9]{3})", "hw1-u123.zip");
        assertThat(SubmissionName.of("hw1-g777.zip", rule)
                        .gate(Submission.Kind.ZIP)
                        .status())
                .isEqualTo(Status.PASSED);
        assertThat(SubmissionName.of("homework G777.zip", rule).index()).contains("g777");
    }

    @Test
    void aWronglyNamedFolderIsAdvice() {
        SubmissionName name = name(RULE.example());
        try (Desk desk = new Desk()) {
            assertThat(name.advice(desk.open(Zips.tinyTree().in("os_2022_d3_student_studentic_rn0101"))))
                    .isEmpty();
            assertThat(name.advice(desk.open(Zips.tinyTree().in("domaci3")))
                            .get(0)
                            .text())
                    .contains("\"domaci3\"");
            assertThat(name.advice(desk.open(Zips.tinyTree())).get(0).text()).contains("without a folder");
        }
    }

    @ParameterizedTest
    @CsvSource({
        "os_2022_d3_ana_primeric_rn0101-1.zip, rn0101, PASSED",
        "os_2022_d3_ana_primeric_rn0101-12.zip, rn0101, PASSED",
        "os_2022_d3_ana_primeric_rn101-21.zip, rn101-21, PASSED",
        "primericana_1234_56789_os_2022_d3_ana_primeric_rn0101.zip, rn0101, PASSED",
        "primerić-probićana_LATE_1_56789_os_2022_d3_ana_primeric_rn0101-2.zip, rn0101, PASSED",
        "Ana Primerić_102_assignsubmission_file_os_2022_d3_ana_primeric_rn0101.zip, rn0101, PASSED",
        "Ana Primerić_102_assignsubmission_file/domaci3.zip, domaci3-ana-primeric, FAILED",
        "Ana Primerić_102_assignsubmission_file, ana-primeric, REVIEW",
        "rn_12_2021_os_2022_d3_ana_primeric_rn0101.zip, rn0101, FAILED",
        "os_2022_d3_ana_primeric_rn0101.7z, rn0101, FAILED",
        "os_2022_d3_ana_primeric_rn0101.tar.gz, rn0101, FAILED"
    })
    void whatAPlatformAddsIsNotTheStudents(String fileName, String id, Status status) {
        assertThat(name(fileName).id()).isEqualTo(id);
        assertThat(name(fileName).gate(Submission.Kind.ZIP).status()).isEqualTo(status);
    }
}
