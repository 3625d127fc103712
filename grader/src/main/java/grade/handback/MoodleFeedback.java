package grade.handback;

import grade.course.sheet.PersonName;
import grade.course.sheet.Words;
import grade.intake.name.PlatformName;
import grade.support.AtomicFiles;
import grade.support.InputException;
import grade.support.Internal;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** The zip that Moodle takes as feedback files. It gives each file to the account that the download named it after. */
@Internal
public final class MoodleFeedback {
    private MoodleFeedback() {}

    /** Returns how many reports the zip holds. Each that it cannot hold is logged. */
    public static int write(StudentReports all, Path file, Consumer<String> log) {
        if (all.reports().stream().noneMatch(report -> upload(report).isPresent())) {
            throw new InputException(
                    "--moodle needs a class that was graded from Moodle's download, whose names say where each report goes");
        }
        Map<String, List<StudentReport>> byPlace = new TreeMap<>();
        for (StudentReport report : all.reports()) {
            PlatformName upload = upload(report).orElse(null);
            String left = "Not in Moodle's zip: the file of " + report.student().id();
            if (upload == null) {
                log.accept(left + " did not come from Moodle.");
            } else if (!isOwnAccount(upload.account(), report.student(), all.everyone())) {
                log.accept(left + " came from the account of " + upload.account() + ".");
            } else {
                boolean inFolder = upload.ownName().isEmpty() || report.upload().contains("/");
                byPlace.computeIfAbsent(upload.prefix() + (inFolder ? "/" : ""), place -> new ArrayList<>())
                        .add(report);
            }
        }
        byPlace.values().stream()
                .filter(reports -> reports.size() > 1)
                .flatMap(List::stream)
                .forEach(report -> log.accept("Not in Moodle's zip: the file of "
                        + report.student().id() + " came from one account with another student's."));
        byPlace.values().removeIf(reports -> reports.size() > 1);
        AtomicFiles.write(file, zip(byPlace));
        return byPlace.size();
    }

    private static Optional<PlatformName> upload(StudentReport report) {
        return PlatformName.parse(report.upload()).filter(name -> name.platform() == PlatformName.Platform.MOODLE);
    }

    /** Moodle may know a middle name that the roster does not. */
    private static boolean isOwnAccount(String account, Recipient student, List<Recipient> everyone) {
        if (student.name().isEmpty() || new PersonName(student.name()).isAccount(account)) {
            return true;
        }
        return Words.of(student.name()).stream()
                                .filter(Words.of(account)::contains)
                                .count()
                        > 1
                && everyone.stream().noneMatch(other -> new PersonName(other.name()).isAccount(account));
    }

    private static byte[] zip(Map<String, List<StudentReport>> byPlace) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (Map.Entry<String, List<StudentReport>> place : byPlace.entrySet()) {
                zip.putNextEntry(new ZipEntry(place.getKey() + StudentReport.FILE));
                zip.write(place.getValue().get(0).html().getBytes(StandardCharsets.UTF_8));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }
}
