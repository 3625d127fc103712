package grade.intake;

import grade.rubric.Limits;
import java.io.IOException;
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
final class GitEntries {
    private GitEntries() {}

    /** The entries can be read only while {@code use} runs. */
    static <T> T read(GitUrl url, Path clone, Limits limits, Function<List<Entry>, T> use) {
        GitSettings.install();
        try (BoundedRepository repository = new BoundedRepository(clone, limits, url.isLocal())) {
            repository.create(true);
            ObjectId commit = new GitFetch(url, repository, new SystemSsh("ssh", clone.resolve("ssh.log"))).fetch();
            try (ObjectReader reader = repository.newObjectReader()) {
                return use.apply(list(reader, commit, limits));
            }
        } catch (CorruptObjectException
                | IncorrectObjectTypeException
                | MissingObjectException
                | LargeObjectException e) {
            throw new Refusal("does not lead to a sound commit", e);
        } catch (IOException e) {
            throw DiskFailure.of(e);
        }
    }

    private static List<Entry> list(ObjectReader reader, ObjectId commit, Limits limits) throws IOException {
        List<Entry> entries = new ArrayList<>();
        Allowance allowance = new Allowance(limits);
        try (RevWalk commits = new RevWalk(reader);
                TreeWalk walk = new TreeWalk(reader)) {
            walk.addTree(commits.parseCommit(commit).getTree());
            while (walk.next()) {
                Entry entry = entry(reader, walk);
                allowance.charge(entry);
                entries.add(entry);
                if (walk.isSubtree() && !Junk.isJunk(entry.name())) {
                    walk.enterSubtree();
                }
            }
        }
        return entries;
    }

    private static Entry entry(ObjectReader reader, TreeWalk walk) throws IOException {
        String path = FileNames.decode(walk.getRawPath());
        if (!Listing.fitsOnDisk(path)) {
            throw Listing.tooLong(path);
        }
        FileMode mode = walk.getFileMode(0);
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
