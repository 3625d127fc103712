package grade.review;

import static org.assertj.core.api.Assertions.assertThat;

import grade.report.Browser;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;

/** Uses the served pages in Chromium, by their keys. */
public final class KeyboardTeacher implements AutoCloseable {
    private final Browser browser = new Browser();

    public void open(URI address, int width) {
        browser.open(address, width);
    }

    /** Types the keys, the last of which must lead to a new page. */
    public KeyboardTeacher press(CharSequence... keys) throws InterruptedException {
        browser.evaluate("delete document.documentElement.dataset.ready");
        browser.type(keys);
        await("'ready' in (document.documentElement?.dataset ?? {})");
        assertThat(browser.complaints()).isEmpty();
        assertThat(browser.scrollsSideways()).isFalse();
        return this;
    }

    /** Steps through the queue to the student's entry with this id. */
    public KeyboardTeacher goTo(String student, String id) throws InterruptedException {
        int left = browser.texts(".entries > a").size();
        while (!read(".entries [aria-current]").matches(student + " .* " + id)) {
            assertThat(--left)
                    .as("entries left in which to find %s %s", student, id)
                    .isPositive();
            press("j");
        }
        return this;
    }

    /** Waits for the element, and returns its text. */
    public String read(String selector) throws InterruptedException {
        await("document.querySelector('" + selector + "') !== null");
        return browser.texts(selector).get(0);
    }

    public void click(String selector) {
        browser.find(selector).click();
    }

    private void await(String condition) throws InterruptedException {
        Instant end = Instant.now().plus(Duration.ofMinutes(1));
        while (!Boolean.TRUE.equals(browser.evaluate(condition))) {
            assertThat(browser.texts("#message.bad")).isEmpty();
            assertThat(Instant.now()).as(condition).isBefore(end);
            Thread.sleep(20);
        }
    }

    @Override
    public void close() {
        browser.close();
    }
}
