package grade.course.download;

import grade.intake.SubmissionName;
import grade.intake.name.PlatformName;
import grade.rubric.Limits;
import grade.rubric.Rubric;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Collects uploads and remarks, and tells by its name what a file is. */
final class UploadCollector {
    private static final Pattern ARCHIVE =
            Pattern.compile("(?is).*\\.(zip|zipx|rar|7z|tar|tgz|txz|tbz2|gz|bz2|xz|zst)");
    private static final Pattern LITTER =
            Pattern.compile("(?is)(.*/)?(__MACOSX(/.*)?|\\.git|\\.DS_Store|\\._[^/]*|Thumbs\\.db|desktop\\.ini)");

    private final Rubric rubric;
    private final Map<String, String> contentByStamp = new HashMap<>();
    private final Set<String> inputs = new LinkedHashSet<>();
    private final Map<String, Upload> uploads = new LinkedHashMap<>();
    private final Map<String, Source> sources = new HashMap<>();
    private final List<Remark> remarks = new ArrayList<>();

    UploadCollector(Rubric rubric, Collection<Upload> known) {
        this.rubric = rubric;
        known.stream()
                .filter(upload -> upload.stamp() != null)
                .forEach(upload -> contentByStamp.put(upload.stamp(), upload.content()));
    }

    Limits limits() {
        return rubric.limits();
    }

    long largestUpload() {
        return (long) limits().archiveMegabytes() << 20;
    }

    static boolean isLitter(String path) {
        return LITTER.matcher(path).matches();
    }

    static boolean isArchive(String name) {
        return ARCHIVE.matcher(name).matches();
    }

    static boolean isMoodleFolder(String name) {
        return PlatformName.parse(name)
                .filter(parsed -> parsed.ownName().isEmpty())
                .isPresent();
    }

    /** Whether the name says who handed the file in. */
    boolean hasAuthor(String name) {
        return hasIndex(name) || parse(name).account().isPresent();
    }

    boolean isFromPlatform(String name) {
        return parse(name).platform().isPresent();
    }

    boolean hasIndex(String name) {
        return parse(name).index().isPresent();
    }

    /** Whether a student may have meant this file as their homework, whatever its kind. */
    boolean isHandedIn(String name) {
        return isArchive(name) || hasAuthor(name);
    }

    String input(String input) {
        inputs.add(input);
        return input;
    }

    String content(String stamp, Supplier<String> digest) {
        String known = contentByStamp.get(stamp);
        return known == null ? digest.get() : known;
    }

    /** One file found twice is one upload. Where its name does not say whose it is, it could be two students'. */
    void add(Upload upload, Source source) {
        String key = upload.key();
        String name = upload.name();
        sources.putIfAbsent(key, source);
        if (uploads.putIfAbsent(key, upload) != null && !hasAuthor(name)) {
            remark(
                    upload.input(),
                    "found_twice",
                    name,
                    name + " was found more than once with the same content, and has one row. If two students handed"
                            + " it in, rename each copy after its student.");
        }
    }

    void stray(String input, String place, String cause) {
        remark(input, Remark.NOT_A_SUBMISSION, place.substring(place.lastIndexOf('/') + 1), place + ": " + cause);
    }

    void remark(String input, String id, String file, String text) {
        remarks.add(new Remark(input, id, file, text));
    }

    /** Notes and reports that came beside an archive are no second submission. */
    private void setAttachmentsAside() {
        Set<String> withArchive = uploads.values().stream()
                .filter(upload -> isArchive(upload.name()))
                .flatMap(upload -> parse(upload.name()).platform().stream())
                .map(PlatformName::uploader)
                .collect(Collectors.toSet());
        for (Upload upload : List.copyOf(uploads.values())) {
            if (!isArchive(upload.name())
                    && parse(upload.name())
                            .platform()
                            .filter(name -> withArchive.contains(name.uploader()))
                            .isPresent()) {
                uploads.remove(upload.key());
                stray(upload.input(), upload.name(), "it came beside an archive, which was graded");
            }
        }
    }

    Downloads downloads() {
        setAttachmentsAside();
        return new Downloads(
                inputs,
                List.copyOf(uploads.values()),
                sources,
                remarks.stream().distinct().toList());
    }

    private SubmissionName parse(String name) {
        return SubmissionName.of(name, rubric.gates().nameRule());
    }
}
