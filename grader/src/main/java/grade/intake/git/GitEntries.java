package grade.intake.git;

import grade.intake.entry.DiskFailure;
import grade.intake.entry.Entry;
import grade.intake.entry.EntryIndex;
import grade.intake.entry.FileNames;
import grade.intake.entry.IgnoredFiles;
import grade.intake.entry.RefusedException;
import grade.intake.entry.SizeLimiter;
import grade.rubric.Limits;
import grade.support.Internal;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.eclipse.jgit.errors.CorruptObjectException;
import org.eclipse.jgit.errors.IncorrectObjectTypeException;
import org.eclipse.jgit.errors.LargeObjectException;
import org.eclipse.jgit.errors.MissingObjectException;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.FileMode;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.ObjectReader;
import org.eclipse.jgit.revwalk.RevWalk;
import org.eclipse.jgit.treewalk.TreeWalk;

/** Lists one commit of a repository. Nothing is checked out, so no hook, filter or submodule of the student's acts. */
@Internal
public final class GitEntries {
    private GitEntries() {}

    /**
     * What a URL leads to.
     *
     * @param id changes with any of the files
     * @param folder the sub-folder that the URL names; empty for the top
     */
    public record Commit(String id, List<Entry> entries, String folder) {}

    /** The entries can be read only while {@code use} runs. */
    public static <T> T read(GitUrl url, Path clone, Limits limits, Function<Commit, T> use) {
        GitSettings.install();
        try (BoundedRepository repository = new BoundedRepository(clone, limits, url.isLocal())) {
            repository.create(true);
            GitFetch.Fetched fetched =
                    new GitFetch(url, repository, new SystemSsh("ssh", clone.resolve("ssh.log"))).fetch();
            try (ObjectReader reader = repository.newObjectReader();
                    RevWalk commits = new RevWalk(reader)) {
                ObjectId tree = commits.parseCommit(fetched.commit()).getTree();
                return use.apply(new Commit(tree.name(), list(reader, tree, limits), fetched.folder()));
            }
        } catch (CorruptObjectException
                | IncorrectObjectTypeException
                | MissingObjectException
                | LargeObjectException e) {
            throw new RefusedException("does not lead to a sound commit", e);
        } catch (IOException e) {
            throw DiskFailure.of(e);
        }
    }

    private static List<Entry> list(ObjectReader reader, ObjectId tree, Limits limits) throws IOException {
        List<Entry> entries = new ArrayList<>();
        SizeLimiter limiter = new SizeLimiter(limits);
        try (TreeWalk walk = new TreeWalk(reader)) {
            walk.addTree(tree);
            while (walk.next()) {
                Entry entry = entry(reader, walk);
                limiter.charge(entry);
                entries.add(entry);
                if (walk.isSubtree() && !IgnoredFiles.isJunk(entry.name())) {
                    walk.enterSubtree();
                }
            }
        }
        return entries;
    }

    private static Entry entry(ObjectReader reader, TreeWalk walk) throws IOException {
        String path = FileNames.decode(walk.getRawPath());
        if (!EntryIndex.fitsOnDisk(path)) {
            throw EntryIndex.tooLong(path);
        }
        FileMode mode = walk.getFileMode(0);
        if (FileMode.GITLINK.equals(mode.getBits())) {
            return new Entry(path, Entry.Type.SUBMODULE, 0, InputStream::nullInputStream);
        }
        if (mode.getObjectType() != Constants.OBJ_BLOB) {
            return Entry.folder(path);
        }
        Entry.Type file = FileMode.EXECUTABLE_FILE.equals(mode.getBits()) ? Entry.Type.EXECUTABLE : Entry.Type.FILE;
        Entry.Type type = FileMode.SYMLINK.equals(mode.getBits()) ? Entry.Type.LINK : file;
        ObjectId blob = walk.getObjectId(0);
        return new Entry(
                path,
                type,
                reader.getObjectSize(blob, Constants.OBJ_BLOB),
                () -> reader.open(blob).openStream());
    }
}
