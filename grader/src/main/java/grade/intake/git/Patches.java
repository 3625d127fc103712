package grade.intake.git;

import grade.support.InputException;
import grade.support.Internal;
import grade.support.Scratch;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.eclipse.jgit.api.Git;
import org.eclipse.jgit.api.errors.GitAPIException;
import org.eclipse.jgit.api.errors.JGitInternalException;
import org.eclipse.jgit.lib.Repository;
import org.eclipse.jgit.storage.file.FileRepositoryBuilder;

/** Applies what {@code git diff} writes to a folder that need not be a repository. */
@Internal
public final class Patches {
    private static final String START = "diff --git ";

    private Patches() {}

    /** Text before the first file's diff is a comment. Throws {@link InputException} if the patch does not fit. */
    public static void apply(Path patch, Path tree) {
        GitSettings.install();
        try (Scratch scratch = Scratch.create();
                Repository repository = new FileRepositoryBuilder()
                        .setGitDir(scratch.path().resolve("git").toFile())
                        .setWorkTree(tree.toFile())
                        .build();
                Git git = new Git(repository)) {
            String text = Files.readString(patch, StandardCharsets.ISO_8859_1);
            if (text.contains("\r\n") && !text.replace("\r\n", "").contains("\n")) {
                text = text.replace("\r\n", "\n");
            }
            int start = ("\n" + text).indexOf("\n" + START);
            if (start < 0) {
                throw new InputException(
                        patch + " has no line that starts with '" + START.strip() + "'; write it with git diff");
            }
            repository.create(true);
            git.apply()
                    .setPatch(new ByteArrayInputStream(text.substring(start).getBytes(StandardCharsets.ISO_8859_1)))
                    .call();
        } catch (IOException | GitAPIException | JGitInternalException e) {
            throw new InputException(patch + " does not apply: " + e.getMessage(), e);
        }
    }
}
