package grade.build.repair;

import grade.build.make.BuildSources;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** The disk image takes a README, which goes missing when a repository gets a README.md. */
final class ReadmeStandIn {
    private static final List<String> NAMES = List.of("README", "README.txt", "README.md");

    /** Well within xv6's largest file, and within what a disk with the homework's programs has free. */
    private static final int LARGEST = 8192;

    /** A title alone would leave the programs, which read this file by default, nothing to do. */
    private static final int FEWEST_SENTENCES = 12;

    private static final Pattern SENTENCE_END = Pattern.compile("[a-z][.!?]\\s");

    private static final String SUPPLIED = """
            This file stands in for one that was missing.
            The disk needs a short text to read.
            A small boat left the harbour at dawn.
            Two gulls followed it past the lighthouse.
            The wind came from the north all morning.
            Nobody on board was in a hurry.
            At noon the cook made soup and fresh bread.
            An island rose slowly out of the haze.
            They dropped the anchor near a quiet beach.
            The youngest sailor swam to the shore.
            Evening brought rain and a yellow moon.
            By midnight everyone was asleep.
            """;

    private ReadmeStandIn() {}

    static boolean standsFor(String path) {
        return NAMES.stream().anyMatch(path::equalsIgnoreCase);
    }

    static Repair.Change supply(String wanted, BuildSources sources) {
        Optional<String> renamed = NAMES.stream()
                .flatMap(name -> sources.inAnyCase(name).stream())
                .filter(path -> fits(sources.text(path)))
                .findFirst();
        sources.write(wanted, renamed.map(sources::text).orElse(SUPPLIED));
        return new Repair.Change(RepairKind.README, wanted + " <- " + renamed.orElse("twelve plain sentences"));
    }

    /** Prose in ASCII, with no link or rule long enough to overrun a student's buffer for a word. */
    private static boolean fits(String text) {
        return text.length() <= LARGEST
                && text.chars().allMatch(c -> c < 0x7f)
                && SENTENCE_END.matcher(text).results().count() >= FEWEST_SENTENCES
                && !Pattern.compile("\\S{20}").matcher(text).find();
    }
}
