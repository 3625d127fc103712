package grade.guest.image;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;

import grade.guest.machine.DiskWrite;
import grade.support.GraderException;
import grade.support.Installation;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class DiskTest {
    private final Disk disk = Disk.read(ReferenceImages.SYSTEM.dataDisk()).orElseThrow();

    private static Map<String, byte[]> contents(byte[] image) {
        return Disk.read(image).orElseThrow().files().stream()
                .filter(DiskFile::isRegular)
                .collect(Collectors.toMap(DiskFile::path, DiskFile::content));
    }

    private static byte[] noise(long seed, int size) {
        byte[] bytes = new byte[size];
        new Random(seed).nextBytes(bytes);
        return bytes;
    }

    @Test
    void readsWhatTheReferencesToolWrote() throws IOException {
        assertThat(contents(ReferenceImages.SYSTEM.dataDisk()))
                .contains(entry(
                        "/home/README",
                        Files.readAllBytes(Installation.current().reference().resolve("README"))))
                .containsKeys("/bin/sh", "/bin/dalle");
    }

    @Property(tries = 40, seed = "7")
    void anAddedFileCanBeReadBackAndOverwrittenInPlace(@ForAll long seed) {
        int size = new Random(seed).nextInt(Geometry.MAX_FILE_SIZE + 1);
        DiskImage image = disk.with(List.of(DiskFile.regular("/new/file", noise(seed, size))), file -> true);
        byte[] bytes = image.bytes();
        assertThat(contents(bytes).get("/new/file")).isEqualTo(noise(seed, size));

        for (DiskWrite write : image.overwrite(DiskFile.regular("/new/file", noise(seed + 1, size)))) {
            System.arraycopy(write.content(), 0, bytes, write.sector() * Geometry.BLOCK, Geometry.BLOCK);
        }

        assertThat(contents(bytes).get("/new/file")).isEqualTo(noise(seed + 1, size));
        assertThat(contents(bytes).get("/bin/sh"))
                .isEqualTo(ElfImage.of(ReferenceImages.program("sh")).loadable());
    }

    @Test
    void aFullDiskLosesItsLargestInessentialFiles() {
        List<DiskFile> ballast = IntStream.range(0, 6)
                .mapToObj(i -> DiskFile.regular("/home/big" + i, noise(i, 60_000 + i)))
                .toList();
        Disk full = Disk.read(disk.with(ballast, file -> true).bytes()).orElseThrow();
        List<DiskFile> probes =
                List.of(DiskFile.regular("/bin/a", noise(7, 70_000)), DiskFile.regular("/bin/b", noise(8, 70_000)));

        assertThat(contents(
                        full.with(probes, file -> file.name().equals("big5")).bytes()))
                .containsKeys("/bin/a", "/bin/b", "/bin/sh", "/home/big5", "/home/big0")
                .doesNotContainKey("/home/big4");
        assertThatThrownBy(() -> full.with(probes, file -> true))
                .isInstanceOf(GraderException.class)
                .hasMessageContaining("no room");
    }

    @Property(tries = 400, seed = "7")
    void aDamagedDiskIsRefusedOrCopiedWhole(@ForAll long seed) {
        Optional<Disk> read = Disk.read(ReferenceImages.damaged(ReferenceImages.SYSTEM.dataDisk(), seed, 2_500));
        if (read.isPresent()) {
            try {
                DiskImage copy = read.get().with(List.of(DiskFile.regular("/bin/zq", noise(seed, 600))), file -> false);
                assertThat(contents(copy.bytes()).get("/bin/zq")).isEqualTo(noise(seed, 600));
            } catch (GraderException e) {
                assertThat(e).hasMessageContaining("no room");
            }
        }
    }
}
