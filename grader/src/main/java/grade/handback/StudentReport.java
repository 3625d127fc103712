package grade.handback;

import grade.support.Internal;
import grade.translation.Translator;

/**
 * What one student gets.
 *
 * @param upload the name of the file that counts
 * @param headline the score, in a line
 * @param digest of what the page says, so that a mere change of its style sends no mail
 * @param translator into the language of the page
 */
@Internal
public record StudentReport(
        Recipient student, String upload, String headline, String html, String digest, Translator translator) {
    static final String FILE = "report.html";
}
