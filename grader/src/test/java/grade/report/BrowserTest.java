package grade.report;

import static org.assertj.core.api.Assertions.assertThat;

import grade.result.ClassResults;
import grade.result.Result;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;
import org.openqa.selenium.Rectangle;

/** The pages as people meet them. */
class BrowserTest {
    private static final int WIDE = 1280;
    private static final int PHONE = 360;
    private static final String IDS = "tbody td:nth-child(1)";
    private static final String SCORES = "tbody td:nth-child(4)";
    private static final String SORT_BY_SCORE = "th:nth-child(4) button";
    private static Browser browser;

    @TempDir
    Path out;

    @BeforeAll
    static void start() {
        browser = new Browser();
    }

    @AfterAll
    static void stop() {
        browser.close();
    }

    @Test
    void aStudentGoesFromTheScoreToTheEvidence() {
        openReport(WIDE);
        assertThat(browser.find(".figure").getText()).isEqualTo("21.25 / 25");

        browser.find(".bar a[title='exec.pages: blocked']").click();
        assertThat(browser.find(":target h3").getText()).contains("straddles a page boundary");
        assertThat(browser.find(":target .waiting li").isDisplayed()).isFalse();
        browser.find(":target .waiting summary").click();
        assertThat(browser.find(":target .waiting li").getText()).contains("exec.pages");

        Rectangle expected = browser.find(".expected svg").getRect();
        Rectangle actual = browser.find(".actual svg").getRect();
        assertThat(actual.y).isEqualTo(expected.y);
        assertThat(actual.x).isGreaterThan(expected.x + expected.width);
        assertThat(browser.find(".actual svg").getAccessibleName()).contains("0x40003000 is not mapped");
        assertThat(browser.complaints()).isEmpty();
    }

    @Test
    void theReportFitsAPhone() {
        openReport(PHONE);
        unfoldEverything();

        assertThat(browser.scrollsSideways()).isFalse();
        Rectangle expected = browser.find(".expected svg").getRect();
        assertThat(browser.find(".actual svg").getRect().y).isGreaterThan(expected.y + expected.height);
        assertThat(expected.width).isGreaterThan(PHONE * 2 / 3);
    }

    @Test
    void darkScreensGetADarkPageAndPaperGetsTheEvidence() {
        openReport(WIDE);
        String ink = "getComputedStyle(document.querySelector('svg .address')).fill";
        String console = "document.querySelector('.fault details:not([open]) pre').checkVisibility()";
        Object lightInk = browser.evaluate(ink);

        browser.media("screen", "dark");
        assertThat(browser.evaluate(ink)).isNotEqualTo(lightInk);
        assertThat(browser.evaluate(console)).isEqualTo(false);

        browser.media("print", "dark");
        assertThat(browser.evaluate(ink)).isEqualTo(lightInk);
        assertThat(browser.evaluate(console)).isEqualTo(true);
    }

    @Test
    void hostileTextIsShownAndDoesNothing() {
        Result result = HostileResult.with(HostileResult.TEXT);
        StudentPages.write(result, out);
        ClassPages.write(new ClassResults(HostileResult.TEXT, List.of(result), List.of(), result.review()), out);

        for (String page : List.of("report.html", "defence.html", "index.html")) {
            browser.open(out.resolve(page), PHONE);
            unfoldEverything();
            assertThat(browser.texts("h1").get(0)).contains("<script>", "&amp;\\x1b[2J", "\\u202egpj");
            assertThat(browser.texts("img, main script")).as(page).isEmpty();
            assertThat(browser.complaints()).as(page).isEmpty();
            assertThat(browser.scrollsSideways()).as(page).isFalse();
        }
    }

    @Test
    void thePolicyStopsAScriptThatGotIn() {
        openReport(WIDE);
        browser.evaluate("document.body.append(Object.assign(document.createElement('script'),"
                + " {textContent: 'document.title = `ran`'}))");

        assertThat(browser.evaluate("document.title")).isNotEqualTo("ran");
        assertThat(browser.complaints()).anyMatch(message -> message.contains("Content Security Policy"));
    }

    @Test
    void theClassTableSortsNumbersAsNumbersWithEmptyCellsLast() {
        openClass(SampleClass.small());

        browser.find(SORT_BY_SCORE).click();
        assertThat(browser.texts(SCORES)).containsExactly("-5", "0", "10", "24.25", "24.25", "", "", "");
        browser.find(SORT_BY_SCORE).click();
        assertThat(browser.texts(SCORES)).containsExactly("24.25", "24.25", "10", "0", "-5", "", "", "");
        assertThat(browser.complaints()).isEmpty();
    }

    @Test
    void searchIgnoresAccentsAndAlphabetAndLeadsToTheReport() {
        ClassResults results = SampleClass.small();
        results.results().forEach(result -> StudentPages.write(result, out.resolve(result.id())));
        openClass(results);

        assertThat(search("djordje")).containsExactly("rn0101");
        assertThat(search("Đurđa")).containsExactly("rn0103");
        assertThat(search("nobody")).isEmpty();
        assertThat(search("deadline")).containsExactly("rn0102");
        browser.find("tbody a").click();
        assertThat(browser.find("h1").getText()).isEqualTo("Žaklina Probić");
    }

    @Test
    void threeThousandResultsAreAllSearchedAndSorted() {
        openClass(SampleClass.of(3000));
        assertThat(browser.find("output").getText()).isEqualTo("First 100 of 3000 in all");

        assertThat(search("rn12999")).containsExactly("rn12999");
        search("");
        browser.find("th:nth-child(1) button").click();
        browser.find("th:nth-child(1) button").click();
        assertThat(browser.texts(IDS)).hasSize(100).startsWith("rn12999");

        browser.find(SORT_BY_SCORE).click();
        browser.find(".tools button").click();
        assertThat(browser.texts(SCORES))
                .hasSize(3000)
                .isSortedAccordingTo(Comparator.comparingDouble(Double::parseDouble));
    }

    private void openReport(int width) {
        StudentPages.write(
                SampleResults.of("rn0101")
                        .failing("exec.straddle", "exit.intact")
                        .build(),
                out);
        browser.open(out.resolve("report.html"), width);
    }

    private void openClass(ClassResults results) {
        ClassPages.write(results, out);
        browser.open(out.resolve("index.html"), WIDE);
    }

    private static void unfoldEverything() {
        browser.evaluate("document.querySelectorAll('details').forEach(fold => fold.open = true)");
    }

    private static List<String> search(String words) {
        browser.find("input").sendKeys(Keys.chord(Keys.CONTROL, "a"), words.isEmpty() ? Keys.BACK_SPACE : words);
        return browser.texts(IDS);
    }
}
