package grade.pipeline;

import grade.intake.Intake;
import grade.support.Installation;
import java.nio.file.Path;
import java.util.regex.Pattern;

/** Takes this machine's folders out of an error message, which goes into a result and so to a student. */
final class HostPaths {
    private HostPaths() {}

    static String hide(String message, String source, String name, Installation installation) {
        String temporary = Path.of(System.getProperty("java.io.tmpdir")).toString();
        String text = source.indexOf('/', 1) < 0 ? message : message.replace(source, name);
        // A file out of a download is unpacked under a name of ours.
        String unpackedAs = Intake.nameOf(source) + " ";
        text = text.startsWith(unpackedAs) && !text.startsWith(name)
                ? name + " " + text.substring(unpackedAs.length())
                : text;
        return text.replace(installation.cache() + "/", "<cache>/")
                .replace(installation.home() + "/", "<installation>/")
                .replaceAll(Pattern.quote(temporary) + "/grade-[\\w.-]+", "<temporary>");
    }
}
