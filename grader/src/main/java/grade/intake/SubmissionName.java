package grade.intake;

import grade.intake.entry.EntryPaths;
import grade.intake.entry.RefusedException;
import grade.intake.git.GitUrl;
import grade.intake.name.NameRule;
import grade.intake.name.PlatformName;
import grade.intake.name.Slug;
import grade.result.GateResult;
import grade.result.GateResult.Status;
import grade.result.Note;
import grade.rubric.Gates;
import grade.support.Internal;
import java.text.Normalizer;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What a submission's name says: whose it is, and whether it passes the gate {@code name}. */
public final class SubmissionName {
    private static final String GATE = "name";
    private static final String ZIP = ".zip";
    private static final String BEFORE_ACCOUNT = " - ";
    private static final int LONGEST = 255;
    private static final Pattern EXTENSION = Pattern.compile("(?i)\\.(zip|rar|7z|tar|tgz|tar\\.[a-z0-9]{2,3})\\z");
    private static final Pattern COPY_NUMBER = Pattern.compile("( ?\\([0-9]+\\))+\\z");
    private static final Pattern SECOND_ZIP = Pattern.compile("(?i)\\.zip\\z");

    private final NameRule rule;
    private final String example;
    private final String stem;
    private final String extension;
    private final String account;
    private final @Nullable PlatformName platform;

    private SubmissionName(
            Gates.Name rule, String stem, String extension, String account, @Nullable PlatformName platform) {
        this.platform = platform;
        this.rule = new NameRule(rule);
        this.example = rule.example();
        this.stem = stem;
        this.extension = extension;
        this.account = account;
    }

    /** Reads the name of a zip or folder, or a git URL, as {@link Intake#nameOf} gives it. */
    public static SubmissionName of(String fileName, Gates.Name rule) {
        NameRule asked = new NameRule(rule);
        Optional<GitUrl> url = GitUrl.parse(fileName);
        if (url.isPresent()) {
            return new SubmissionName(rule, stemOf(url.get(), asked), "", "", null);
        }
        String given = Normalizer.normalize(ending(fileName, 2 * LONGEST), Normalizer.Form.NFC);
        PlatformName platform = PlatformName.parse(given).orElse(null);
        if (platform != null && platform.platform() == PlatformName.Platform.CANVAS && startsAsAsked(given, rule)) {
            platform = null;
        }
        String name = ending(platform == null ? given : EntryPaths.name(platform.ownName()), LONGEST);
        Matcher found = EXTENSION.matcher(name);
        String extension = found.find() ? found.group() : "";
        String whole = name.substring(0, name.length() - extension.length());
        int cut = platform == null ? startOfAccount(whole, asked) : 0;
        if (cut <= 0) {
            String account = platform == null ? "" : platform.account();
            return new SubmissionName(rule, asked.withoutUploadNumber(whole), extension, account, platform);
        }
        String account = COPY_NUMBER
                .matcher(whole.substring(cut + BEFORE_ACCOUNT.length()))
                .replaceFirst("");
        return new SubmissionName(rule, whole.substring(0, cut), extension, account.strip(), null);
    }

    private static String ending(String text, int length) {
        return text.substring(Math.max(0, text.length() - length));
    }

    /** A course may ask for names such as {@code hw_3_1234_ana}, which only look like Canvas's. */
    private static boolean startsAsAsked(String name, Gates.Name rule) {
        return PlatformName.parse(rule.example()).isPresent()
                && PlatformName.parse(name)
                        .flatMap(outer -> PlatformName.parse(outer.ownName()))
                        .isEmpty();
    }

    /** Whole classes call their repositories alike, so the owner and the branch are part of the name. */
    private static String stemOf(GitUrl url, NameRule rule) {
        String stem = url.isLocal() || rule.matchesInAnyCase(url.repository()) ? url.repository() : url.path();
        String whole = url.revision().isEmpty() || rule.matchesInAnyCase(stem) ? stem : stem + "/" + url.revision();
        return whole.substring(0, Math.min(whole.length(), LONGEST));
    }

    /** Google Forms adds the account after the last dash, unless the account has a dash of its own. */
    private static int startOfAccount(String whole, NameRule rule) {
        int first = whole.indexOf(BEFORE_ACCOUNT);
        return first > 0 && rule.matchesInAnyCase(tidied(whole.substring(0, first)))
                ? first
                : whole.lastIndexOf(BEFORE_ACCOUNT);
    }

    /** Without what a browser adds to a second download, and the extension that Windows hid from whoever typed it again. */
    private static String tidied(String stem) {
        return SECOND_ZIP
                .matcher(COPY_NUMBER.matcher(stem).replaceFirst(""))
                .replaceFirst("")
                .strip();
    }

    /** The index, or else a slug of the name. Always safe as one folder name. */
    public String id() {
        return Slug.of(index().orElseGet(() -> account.isEmpty() ? stem : stem + BEFORE_ACCOUNT + account));
    }

    /** The student's index in lower case, if the name holds one; a nearly right name may. */
    public Optional<String> index() {
        return rule.index(tidied(stem));
    }

    /** What the student called the file, extension included: its name without what Forms, Moodle or Canvas added. */
    public String ownName() {
        return stem + extension;
    }

    /** The name of the account that uploaded it through Google Forms, Moodle or Canvas. */
    public Optional<String> account() {
        return Optional.of(account).filter(name -> !name.isEmpty());
    }

    /** What Moodle or Canvas put before the name. */
    @Internal
    public Optional<PlatformName> platform() {
        return Optional.ofNullable(platform);
    }

    public GateResult gate(Submission.Kind kind) {
        if (platform != null && platform.ownName().isEmpty()) {
            return new GateResult(GATE, Status.REVIEW, "Moodle was given loose files, not a zip.", null);
        }
        if (kind != Submission.Kind.ZIP) {
            String given = kind == Submission.Kind.GIT ? "A git URL" : "A folder";
            return new GateResult(
                    GATE, Status.NOT_CHECKED, given + " was given, so there is no zip name to check.", null);
        }
        if (extension.equals(ZIP) && rule.matches(stem)) {
            return new GateResult(GATE, Status.PASSED, "The zip is named as asked.", null);
        }
        String evidence =
                "named:   " + RefusedException.quote(ownName()) + "\nexample: " + RefusedException.quote(example);
        return doubt().map(reason -> new GateResult(GATE, Status.REVIEW, reason, evidence))
                .orElseGet(() -> new GateResult(
                        GATE,
                        Status.FAILED,
                        "The zip is not named as asked, in the form of " + example + ".",
                        evidence));
    }

    private Optional<String> doubt() {
        if (!extension.equalsIgnoreCase(ZIP)) {
            return Optional.empty();
        }
        if (rule.matchesInAnyCase(stem)) {
            return Optional.of("The name is as asked but for its letter case.");
        }
        if (rule.matchesInAnyCase(tidied(stem))) {
            return Optional.of(
                    "The name is as asked but for a stray space, or an ending that a browser or a file manager adds.");
        }
        return Optional.of("The name is as asked, but its index is not written as in the example.")
                .filter(reason -> rule.matchesWithAnyIndex(tidied(stem)));
    }

    /** Advice on the name of the folder inside a zip. */
    public List<Note> advice(Submission submission) {
        if (submission.kind() != Submission.Kind.ZIP || rule.matchesInAnyCase(submission.folder())) {
            return List.of();
        }
        String found = submission.folder().isEmpty()
                ? "The zip holds the sources without a folder around them."
                : "The folder in the zip is called " + RefusedException.quote(submission.folder()) + ".";
        String asked = SECOND_ZIP.matcher(example).replaceFirst("");
        return List.of(Note.of("folder_name", found + " It should be named like the zip, as in " + asked + "."));
    }
}
