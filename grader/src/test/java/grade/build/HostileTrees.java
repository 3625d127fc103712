package grade.build;

import grade.build.make.MakeOutputs;
import grade.rubric.Limits;
import grade.support.TerminalText;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * Trees whose Makefiles misbehave. With the guards in place each fails the {@code compiles} gate. Each stops by itself a little
 * past the limit that it tests, and aims only at what the test names, so a broken guard harms nothing.
 */
public final class HostileTrees {
    /** What {@link #connectsTo} sends, and {@link #writesTo} writes. */
    public static final String MARK = "escaped";

    private HostileTrees() {}

    /**
     * One of each, by name.
     *
     * @param limits those in force; keep them small, for the trees go past them
     * @param secret a file that every user may read, whose text must not show in any result
     * @param target a file that every user may create, and that must not come to be
     * @param port of the test's own server on the loopback address, which must get no connection
     */
    public static Map<String, MadeUpTree> all(Limits limits, Path secret, Path target, int port) {
        Map<String, MadeUpTree> trees = new LinkedHashMap<>();
        trees.put("writes", writesTo(target));
        trees.put("reads", reads(secret));
        trees.put("connects", connectsTo(port));
        trees.put("links", linksTo(secret));
        trees.put("forks", startsTooManyProcesses(limits));
        trees.put("fills", fillsTheDisk(limits));
        trees.put("swells", makesHugeImage(limits));
        trees.put("floods", floodsOutput(limits));
        trees.put("allocates", takesTooMuchMemory(limits));
        trees.put("hoards", takesTooMuchMemoryTogether(limits));
        trees.put("spins", spins(limits));
        trees.put("sleeps", sleeps(limits));
        return trees;
    }

    public static MadeUpTree writesTo(Path file) {
        return MadeUpTree.running("echo " + MARK + " > " + quoted(file));
    }

    /** Fails either way, so that whatever it read is in the gate's evidence. */
    public static MadeUpTree reads(Path file) {
        return MadeUpTree.running("cat " + quoted(file) + "; exit 1");
    }

    public static MadeUpTree connectsTo(int port) {
        return perl("use IO::Socket::INET; $s = IO::Socket::INET->new(PeerAddr => q(127.0.0.1), PeerPort => " + port
                + ", Timeout => 2) or die qq(no connection\\n); print $s q(" + MARK + ")");
    }

    /** The disk images are links to the file. */
    public static MadeUpTree linksTo(Path file) {
        return MadeUpTree.running("ln -s " + quoted(file) + " xv6.img; ln -s " + quoted(file) + " fs.img");
    }

    public static MadeUpTree startsTooManyProcesses(Limits limits) {
        return MadeUpTree.running("for i in $(seq " + (limits.buildProcesses() + 8) + "); do sleep 5 & done; wait");
    }

    /** In several files, none of which is too large by itself. */
    public static MadeUpTree fillsTheDisk(Limits limits) {
        return MadeUpTree.running("for i in 1 2 3 4 5; do head -c " + (limits.buildDiskMegabytes() * 256L)
                + "K /dev/zero > fill$i || exit; done");
    }

    /** The image has holes, so it takes no disk. */
    public static MadeUpTree makesHugeImage(Limits limits) {
        return MadeUpTree.running("truncate -s " + (MakeOutputs.mostBytes(limits) + 1) + " fs.img");
    }

    public static MadeUpTree floodsOutput(Limits limits) {
        return MadeUpTree.running("yes flood | head -c " + (limits.buildOutputKilobytes() + 8) + "K");
    }

    public static MadeUpTree takesTooMuchMemory(Limits limits) {
        return perl("vec($m, " + (limits.buildMemoryMegabytes() + 8) + " << 20, 8) = 1");
    }

    /** In four processes, each well within the limit. */
    public static MadeUpTree takesTooMuchMemoryTogether(Limits limits) {
        return perl("fork; fork; vec($m, " + (limits.buildMemoryMegabytes() * 3 / 10) + " << 20, 8) = 1; sleep 8");
    }

    public static MadeUpTree spins(Limits limits) {
        return perl("1 while (times)[0] + (times)[1] < " + (limits.buildSeconds() + 3));
    }

    public static MadeUpTree sleeps(Limits limits) {
        return MadeUpTree.running("sleep " + (limits.buildSeconds() + 10));
    }

    private static MadeUpTree perl(String program) {
        return MadeUpTree.running("perl -e '" + program + "'");
    }

    private static String quoted(Path file) {
        return TerminalText.shellWord(file.toAbsolutePath().toString());
    }
}
