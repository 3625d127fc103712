package grade.homework;

import grade.guest.Boot;
import grade.guest.image.DiskFile;
import grade.probe.Verdict;
import java.util.List;
import java.util.Optional;

/**
 * One run on the submission's own default file, which is what a teacher would try. Our texts are short, so that small
 * buffers cost nothing; this shows whether liSa survives a real one. No answer is known for it, so it moves no points.
 */
final class OwnText {
    private static final int READING_TICKS = 500;
    private static final int FINISHING_TICKS = 100;

    private OwnText() {}

    static Optional<String> trouble(Stage stage, Reading reading) {
        DiskFile file = stage.programs().file(Texts.DEFAULT_FILE).orElse(null);
        if (file == null
                || file.content().length <= reading.text().bytes(Text.Layout.FLOWING).length
                || !(stage.host().bootWith(List.of(file)) instanceof Boot.Ready system)) {
            return Optional.empty();
        }
        try (Session session = new Session(stage, system, reading.launch(), List.of(), reading.dialect())) {
            session.hurry();
            if (!session.start()) {
                return Optional.empty();
            }
            Actor lisa = session.cast.lisa().orElseThrow();
            int size = file.content().length;
            session.await(() -> session.lisaEnded() || lisa.bytesRequested >= size, READING_TICKS);
            session.await(session::lisaEnded, FINISHING_TICKS);
            String opening = "The points are for a short text. On the submission's own " + Texts.DEFAULT_FILE + ", ";
            if (lisa.exited && lisa.bytesRequested < size) {
                return Optional.of(
                        opening + "liSa ends after at most " + lisa.bytesRequested + " of " + size + " bytes.");
            }
            return session.breakdown()
                    .filter(fault -> session.lisaEnded()
                            && !lisa.exited
                            && reading.scene().breakdown() == null)
                    .map(Verdict::observed)
                    .map(fault -> opening + "liSa crashes, as with a buffer that is too small. " + fault);
        }
    }
}
