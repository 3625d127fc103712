package grade.homework.sharedmemory.judge;

import grade.guest.Boot;
import grade.guest.image.DiskFile;
import grade.homework.sharedmemory.driver.FullReading;
import grade.homework.sharedmemory.driver.GeneratedText;
import grade.homework.sharedmemory.driver.InputTexts;
import grade.homework.sharedmemory.driver.InstalledPrograms;
import grade.homework.sharedmemory.driver.ProcessRecord;
import grade.homework.sharedmemory.driver.ProgramsSession;
import grade.probe.Verdict;
import java.util.List;
import java.util.Optional;

/**
 * One run on the submission's own default file, which is what a teacher would try. Our texts are short, so that small
 * buffers cost nothing; this shows whether liSa survives a real one. No answer is known for it, so it moves no points.
 */
final class RealTextCheck {
    private static final int READING_TICKS = 500;
    private static final int FINISHING_TICKS = 100;

    private RealTextCheck() {}

    static Optional<String> trouble(InstalledPrograms stage, FullReading reading) {
        DiskFile file = stage.programs().file(InputTexts.DEFAULT_FILE).orElse(null);
        if (file == null
                || file.content().length <= reading.text().bytes(GeneratedText.Layout.FLOWING).length
                || !(stage.host().bootWith(List.of(file)) instanceof Boot.Ready system)) {
            return Optional.empty();
        }
        try (ProgramsSession session =
                new ProgramsSession(stage, system, reading.launch(), List.of(), reading.dialect())) {
            session.hurry();
            if (!session.start()) {
                return Optional.empty();
            }
            ProcessRecord lisa = session.cast.lisa().orElseThrow();
            int size = file.content().length;
            session.await(() -> session.lisaEnded() || lisa.bytesRequested >= size, READING_TICKS);
            session.await(session::lisaEnded, FINISHING_TICKS);
            String opening =
                    "The points are for a short text. On the submission's own " + InputTexts.DEFAULT_FILE + ", ";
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
