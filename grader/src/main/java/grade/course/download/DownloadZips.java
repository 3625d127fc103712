package grade.course.download;

import grade.support.Digest;
import grade.support.GraderException;
import grade.support.InputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipException;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveOutputStream;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.io.input.BoundedInputStream;

/** Finds the uploads in a zip from Drive, Moodle or Canvas. One is unpacked at a time, while it is graded, and never under its own name. */
final class DownloadZips {
    private static final Pattern PART =
            Pattern.compile("(?is)(.*-\\d{8}T\\d{6}Z(?:-\\d+)?)-(\\d{3})(?: ?\\(\\d+\\))?\\.zip");
    /** Zips hardly shrink when zipped again, so a download that swells more than this is a bomb. */
    private static final int MOST_SWELLING = 20;

    private final UploadCollector findings;
    /** For each download, the input of each part, by its number. */
    private final Map<String, NavigableMap<Integer, String>> parts = new TreeMap<>();

    DownloadZips(UploadCollector findings) {
        this.findings = findings;
    }

    static boolean isNamedAsDownload(String name) {
        return PART.matcher(name).matches();
    }

    /** Whether this is a zip of submissions, and not one itself. */
    boolean holdsUploads(Path file) {
        String name = file.getFileName().toString();
        if (isNamedAsDownload(name) || isFromPlatform(file)) {
            return true;
        }
        if (findings.hasIndex(name)) {
            return false;
        }
        try (ZipFile zip = open(file)) {
            List<String> names = entries(zip).stream().map(DownloadZips::place).toList();
            return names.stream().anyMatch(UploadCollector::isArchive)
                    && names.stream().noneMatch(entry -> entry.endsWith(".c"));
        } catch (IOException e) {
            return false;
        }
    }

    /** Whether Moodle or Canvas made it. They name it after the course, so only what it holds can tell. */
    boolean isFromPlatform(Path file) {
        if (findings.isFromPlatform(file.getFileName().toString())) {
            return false;
        }
        try (ZipFile zip = open(file)) {
            List<String> names =
                    entries(zip).stream().map(DownloadZips::uploadName).toList();
            return !names.isEmpty()
                    && names.stream().allMatch(findings::isFromPlatform)
                    && (names.stream().anyMatch(UploadCollector::isArchive)
                            || moodleFolder(names.get(0)).isPresent());
        } catch (IOException e) {
            return false;
        }
    }

    void addAll(String input, Path file) {
        try (ZipFile zip = open(file)) {
            List<ZipArchiveEntry> entries = entries(zip);
            refuseBomb(file, entries);
            String stamp = ContentDigests.stamp(file);
            Set<String> withArchive = entries.stream()
                    .map(DownloadZips::uploadName)
                    .filter(UploadCollector::isArchive)
                    .flatMap(name -> moodleFolder(name).stream())
                    .collect(Collectors.toSet());
            Map<String, List<Integer>> unpacked = new LinkedHashMap<>();
            for (int position = 0; position < entries.size(); position++) {
                Optional<String> folder =
                        moodleFolder(uploadName(entries.get(position))).filter(it -> !withArchive.contains(it));
                if (folder.isPresent()) {
                    unpacked.computeIfAbsent(folder.get(), unused -> new ArrayList<>())
                            .add(position);
                } else {
                    add(input, file, stamp, zip, entries.get(position), position);
                }
            }
            unpacked.forEach((folder, positions) -> addUnpacked(input, file, stamp, folder, entries, positions));
        } catch (IOException e) {
            throw new InputException(file + " is not a whole zip; download it again (" + e.getMessage() + ")", e);
        }
        Matcher part = PART.matcher(file.getFileName().toString());
        if (part.matches()) {
            parts.computeIfAbsent(part.group(1), download -> new TreeMap<>())
                    .put(Integer.parseInt(part.group(2)), input);
        }
    }

    /** Nothing in a part says how many there are: a gap shows, and so does a next part that lies beside the last. */
    void remarkOnMissingParts() {
        parts.forEach((download, given) -> {
            String input = given.lastEntry().getValue();
            for (int number = 1; number <= given.lastKey() + 1; number++) {
                String name = download + "-" + Integer.toString(1000 + number).substring(1) + ".zip";
                if (!given.containsKey(number)
                        && (number < given.lastKey()
                                || Files.exists(Path.of(input).resolveSibling(name)))) {
                    findings.remark(
                            input,
                            Remark.MISSING_PART,
                            name,
                            name + ", a part of the download, was not given. Its students are shown as absent.");
                }
            }
        });
    }

    private void add(String input, Path file, String fileStamp, ZipFile zip, ZipArchiveEntry entry, int position) {
        String place = place(entry);
        String name = uploadName(entry);
        if (!findings.isHandedIn(name)) {
            findings.stray(input, file.getFileName() + "/" + place, "not an archive, and its name holds no index");
            return;
        }
        String stamp = new Digest()
                .add(fileStamp + " " + position + " " + findings.largestUpload())
                .hex();
        String content = findings.content(stamp, () -> content(zip, entry));
        findings.add(
                new Upload(name, content, input, null, entry.getTime() / 1000, stamp),
                scratch -> unpack(file, fileStamp, position, scratch.resolve("submission.zip")));
    }

    /** A student who gave Moodle loose files has a folder of them, which is one submission. */
    private void addUnpacked(
            String input,
            Path file,
            String fileStamp,
            String folder,
            List<ZipArchiveEntry> entries,
            List<Integer> positions) {
        Digest content = new Digest();
        positions.stream()
                .map(entries::get)
                .forEach(entry -> content.add(place(entry) + " " + entry.getSize() + " " + entry.getCrc()));
        findings.add(new Upload(folder, content.hex(), input, null, null, null), scratch -> {
            Path copy = scratch.resolve("submission.zip");
            try (ZipFile zip = reopen(file, fileStamp);
                    ZipArchiveOutputStream out = new ZipArchiveOutputStream(copy)) {
                List<ZipArchiveEntry> all = entries(zip);
                Set<ZipArchiveEntry> own = positions.stream().map(all::get).collect(Collectors.toSet());
                zip.copyRawEntries(out, own::contains);
                return copy.toString();
            } catch (IOException e) {
                throw cannotUnpack(file, e);
            }
        });
    }

    /** The file's own name, behind Moodle's folder if it lies in one: only that says whose it is. */
    private static String uploadName(ZipArchiveEntry entry) {
        List<String> names = List.of(place(entry).split("/", -1));
        int first = IntStream.range(0, names.size())
                .filter(at -> UploadCollector.isMoodleFolder(names.get(at)))
                .findFirst()
                .orElse(names.size() - 1);
        return String.join("/", names.subList(first, names.size()));
    }

    private static Optional<String> moodleFolder(String uploadName) {
        return Optional.of(uploadName.replaceFirst("(?s)/.*", "")).filter(UploadCollector::isMoodleFolder);
    }

    private void refuseBomb(Path file, List<ZipArchiveEntry> entries) throws IOException {
        if (entries.size() > findings.limits().entries()) {
            throw new InputException(file + " holds " + entries.size() + " files, and the limit 'entries' is "
                    + findings.limits().entries());
        }
        long total = entries.stream()
                .mapToLong(ZipArchiveEntry::getSize)
                .filter(size -> size > 0 && size <= findings.largestUpload())
                .sum();
        long allowed = (long) findings.limits().unpackedMegabytes() << 20;
        if (total > Math.max(allowed, MOST_SWELLING * Files.size(file))) {
            throw new InputException(file + " unpacks to " + (total >> 20) + " MB, over " + MOST_SWELLING
                    + " times its size and past the limit 'unpacked_megabytes', "
                    + findings.limits().unpackedMegabytes());
        }
    }

    private String content(ZipFile zip, ZipArchiveEntry entry) {
        try (CheckedInputStream in = read(zip, entry)) {
            String content = ContentDigests.of(in);
            verify(in, entry);
            return content;
        } catch (IOException | InputException e) {
            // Unpacking it will fail in the same way, and give it a row with the cause.
            return "refused " + entry.getSize() + " " + entry.getCrc();
        }
    }

    private String unpack(Path file, String fileStamp, int position, Path copy) {
        try (ZipFile zip = reopen(file, fileStamp)) {
            ZipArchiveEntry entry = entries(zip).get(position);
            if (content(zip, entry).startsWith("refused") && entry.getSize() <= findings.largestUpload()) {
                throw new InputException("the file is damaged or encrypted inside the download; download it again");
            }
            try (InputStream in = read(zip, entry)) {
                Files.copy(in, copy);
            }
            return copy.toString();
        } catch (IOException e) {
            throw cannotUnpack(file, e);
        }
    }

    private static ZipFile reopen(Path file, String fileStamp) throws IOException {
        if (!ContentDigests.stamp(file).equals(fileStamp)) {
            throw new GraderException(file + " changed during the run");
        }
        return open(file);
    }

    private static GraderException cannotUnpack(Path file, IOException cause) {
        return new GraderException("cannot unpack from " + file.getFileName() + ": " + cause.getMessage(), cause);
    }

    /** Gives no more than the entry declares, which is what the limits were checked against. */
    private CheckedInputStream read(ZipFile zip, ZipArchiveEntry entry) throws IOException {
        if (entry.getSize() < 0 || entry.getSize() > findings.largestUpload()) {
            throw new InputException("the file is " + (entry.getSize() >> 20) + " MB, and the limit"
                    + " 'archive_megabytes' is " + findings.limits().archiveMegabytes());
        }
        return new CheckedInputStream(
                BoundedInputStream.builder()
                        .setInputStream(zip.getInputStream(entry))
                        .setMaxCount(entry.getSize())
                        .get(),
                new CRC32());
    }

    private static void verify(CheckedInputStream in, ZipArchiveEntry entry) throws ZipException {
        if (in.getChecksum().getValue() != entry.getCrc()) {
            throw new ZipException("wrong checksum");
        }
    }

    private static ZipFile open(Path file) throws IOException {
        return ZipFile.builder().setPath(file).setIgnoreLocalFileHeader(true).get();
    }

    private static List<ZipArchiveEntry> entries(ZipFile zip) {
        return Collections.list(zip.getEntries()).stream()
                .filter(entry -> !entry.isDirectory() && !UploadCollector.isLitter(place(entry)))
                .toList();
    }

    private static String place(ZipArchiveEntry entry) {
        return entry.getName().replace('\\', '/');
    }
}
