package grade.released;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import grade.intake.git.GitSettings;
import grade.support.AtomicFiles;
import grade.support.Installation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.eclipse.jgit.api.Git;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.Repository;
import org.eclipse.jgit.treewalk.TreeWalk;

/** The files of the first release, out of the repository's history. */
final class Release {
    private static final String COMMIT = "b0b4c8c";

    private Release() {}

    /** Writes those whose paths match under the folder, and lists them. */
    static List<Path> extract(String regex, Path folder) throws IOException {
        Path home = Installation.current().home();
        assumeTrue(Files.isDirectory(home.resolve(".git")), "this is no clone, so the release cannot be read");
        GitSettings.install();
        List<Path> written = new ArrayList<>();
        try (Git git = Git.open(home.toFile());
                TreeWalk walk = new TreeWalk(git.getRepository())) {
            Repository repository = git.getRepository();
            ObjectId tree = repository.resolve(COMMIT + "^{tree}");
            assumeTrue(tree != null, "the clone lacks " + COMMIT + "; run git fetch --unshallow");
            walk.addTree(tree);
            walk.setRecursive(true);
            while (walk.next()) {
                if (walk.getPathString().matches(regex)) {
                    Path file = folder.resolve(walk.getPathString());
                    AtomicFiles.write(file, repository.open(walk.getObjectId(0)).getBytes());
                    written.add(file);
                }
            }
        }
        return written;
    }
}
