package grade.guest.image;

import grade.build.Builder;
import grade.build.BuiltSystem;
import grade.build.Sandbox;
import grade.intake.Intake;
import grade.intake.Submission;
import grade.rubric.Limits;
import grade.rubric.RubricFile;
import grade.support.Installation;
import grade.support.Scratch;
import java.util.Arrays;
import java.util.Random;

/** What the real toolchain makes of the reference, built once. */
final class ReferenceImages {
    static final BuiltSystem SYSTEM = build();

    private ReferenceImages() {}

    private static BuiltSystem build() {
        Installation installation = Installation.current();
        Limits limits =
                RubricFile.load(installation.rubric(), installation).rubric().limits();
        try (Scratch scratch = Scratch.create()) {
            Submission sources =
                    new Intake(limits).open(installation.reference().toString(), scratch.path());
            return new Builder(Sandbox.bubblewrap(), limits)
                    .buildCached(sources, 2, installation.cache())
                    .system();
        }
    }

    static byte[] program(String name) {
        return SYSTEM.programs().stream()
                .filter(program -> program.name().equals(name))
                .findFirst()
                .orElseThrow()
                .elf();
    }

    /** A copy with a few words changed, most of them within the first bytes given, where the structure is. */
    static byte[] damaged(byte[] original, long seed, int hotBytes) {
        Random random = new Random(seed);
        byte[] copy =
                Arrays.copyOf(original, random.nextInt(8) == 0 ? random.nextInt(original.length) : original.length);
        for (int changes = 1 + random.nextInt(12); changes > 0 && copy.length > 0; changes--) {
            int near = random.nextInt(Math.min(hotBytes, copy.length));
            int at = switch (random.nextInt(4)) {
                case 0 -> random.nextInt(copy.length);
                case 1 -> copy.length - 1 - near;
                default -> near;
            };
            copy[at] = (byte) (random.nextBoolean() ? random.nextInt() : random.nextInt(3) - 1);
        }
        return copy;
    }
}
