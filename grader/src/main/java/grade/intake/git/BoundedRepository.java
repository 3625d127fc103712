package grade.intake.git;

import grade.intake.entry.SizeLimiter;
import grade.rubric.Limits;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import org.eclipse.jgit.internal.storage.file.FileRepository;
import org.eclipse.jgit.lib.ObjectInserter;
import org.eclipse.jgit.storage.file.FileRepositoryBuilder;
import org.eclipse.jgit.transport.PackParser;

/** A bare repository that takes no more from a fetch than a zip may hold. JGit has no setting for that. */
final class BoundedRepository extends FileRepository {
    /** JGit holds whole objects in memory while it applies deltas. */
    static final int LARGEST_OBJECT_MEGABYTES = 32;

    private final Limits limits;
    private final boolean fromLocal;
    private long received;

    BoundedRepository(Path folder, Limits limits, boolean fromLocal) throws IOException {
        super(new FileRepositoryBuilder().setGitDir(folder.toFile()).setBare().setup());
        this.limits = limits;
        this.fromLocal = fromLocal;
    }

    @Override
    public ObjectInserter newObjectInserter() {
        ObjectInserter inserter = super.newObjectInserter();
        return new ObjectInserter.Filter() {
            private InputStream incoming = InputStream.nullInputStream();

            @Override
            protected ObjectInserter delegate() {
                return inserter;
            }

            @Override
            public PackParser newPackParser(InputStream pack) throws IOException {
                incoming = pack;
                PackParser parser = inserter.newPackParser(counted(pack));
                parser.setMaxObjectSizeLimit((long) LARGEST_OBJECT_MEGABYTES << 20);
                return parser;
            }

            /** JGit serves a local repository from a thread that prints a stack trace if it is cut off. */
            @Override
            public void close() {
                try (inserter) {
                    if (fromLocal) {
                        incoming.transferTo(OutputStream.nullOutputStream());
                    }
                } catch (IOException e) {
                    // The sender has stopped already.
                }
            }
        };
    }

    private InputStream counted(InputStream pack) {
        return new FilterInputStream(pack) {
            @Override
            public int read(byte[] buffer, int offset, int length) throws IOException {
                int count = super.read(buffer, offset, length);
                received += count;
                if (received > SizeLimiter.archiveBytes(limits)) {
                    throw SizeLimiter.archiveTooLarge(limits);
                }
                return count;
            }
        };
    }
}
