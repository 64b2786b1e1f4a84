package org.shapeseek.ingest;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.compress.compressors.zstandard.ZstdCompressorInputStream;
import org.apache.lucene.util.IOUtils;
import org.jspecify.annotations.Nullable;
import org.shapeseek.ingest.format.InputFile;
import org.shapeseek.ingest.format.ZipArchive;
import org.shapeseek.ingest.format.ZipIntegrityChecks;
import org.shapeseek.ingest.spool.DecompressionLimit;
import org.shapeseek.ingest.spool.TemporaryFiles;
import org.shapeseek.series.ShapeseekException;
import org.shapeseek.text.Text;

/** Finds the files within folders, archives and compression. It holds archives open until it is closed. */
final class InputFinder implements Closeable {
    private static final Pattern LEADING_SLASHES = Pattern.compile("^(\\.?/)+");

    private static final int MAX_NESTING = 5;
    private static final Set<String> PACKED = Set.of("gz", "gzip", "bz2", "zst", "zstd");
    private static final Set<String> ARCHIVES = Set.of("zip", "npz", "tar", "tgz", "tbz2", "tbz", "tzst");

    /** Files that systems and editors leave beside the user's own. */
    private static final Pattern SYSTEM_FILES =
            Pattern.compile("(?s)(?:.*/)?(?:\\.[^./][^/]*|__MACOSX|~\\$[^/]*|Thumbs\\.db|desktop\\.ini)(?:/.*)?");

    private final List<InputFile> files = new ArrayList<>();
    private final List<FileReport> failures = new ArrayList<>();
    private final Deque<Closeable> held = new ArrayDeque<>();

    /** How many more bytes the current archive may unpack to. */
    private long room;

    /** Whether a file's name says that it is packed. If it could be neither unpacked nor read, it is damaged. */
    static boolean isNamedAsPacked(InputFile input) {
        return PACKED.contains(input.suffix()) || ARCHIVES.contains(input.suffix());
    }

    List<InputFile> files() {
        return WfdbRecordFinder.group(files);
    }

    List<FileReport> failures() {
        return failures;
    }

    void add(Origin origin) {
        try {
            switch (origin) {
                case Origin.Stream stream -> addFile(stream.name(), stream.name(), true, keep(stream.bytes()));
                case Origin.File(Path path) when Files.isDirectory(path) -> addFolder(path, path);
                case Origin.File(Path path)
                when Files.isRegularFile(path) ->
                    addFile(path.toString(), String.valueOf(path.getFileName()), true, path);
                case Origin.File(Path pipe) -> {
                    try (InputStream in = Files.newInputStream(pipe)) {
                        addFile(pipe.toString(), String.valueOf(pipe.getFileName()), true, keep(in));
                    }
                }
            }
        } catch (IOException e) {
            failures.add(FileReport.failed(origin.toString(), e));
        }
    }

    private void addFolder(Path top, Path folder) throws IOException {
        List<Path> children;
        try (Stream<Path> listing = Files.list(folder)) {
            children = listing.sorted().toList();
        }
        if (children.contains(folder.resolve("write.lock"))) {
            return; // An index, perhaps the very one that is being written.
        }
        for (Path child : children) {
            String name = top.relativize(child).toString().replace(File.separatorChar, '/');
            try {
                if (SYSTEM_FILES.matcher(name).matches()) {
                    continue;
                }
                if (!Files.isDirectory(child)) {
                    if (Files.isRegularFile(child) || !Files.exists(child)) {
                        addFile(child.toString(), name, false, child);
                    }
                } else if (!Files.isSymbolicLink(child) || !folder.toRealPath().startsWith(child.toRealPath())) {
                    addFolder(top, child);
                }
            } catch (IOException e) {
                failures.add(FileReport.failed(child.toString(), e));
            }
        }
    }

    private void addFile(String path, String name, boolean given, Path file) throws IOException {
        room = DecompressionLimit.limit(Files.size(file));
        unpack(InputFile.of(path, name, given, file), 0);
    }

    /** Adds the files within this one. If it turns out to be damaged, those found in it so far are dropped. */
    private void unpack(InputFile input, int depth) {
        int filesBefore = files.size();
        int failuresBefore = failures.size();
        try {
            String magic = new String(input.head(512), ISO_8859_1);
            boolean zip = magic.startsWith("PK\3\4") || magic.startsWith("PK\5\6");
            boolean tar = magic.startsWith("ustar", 257);
            InputFile.Bytes unpacked = decompressed(input.bytes(), magic);
            if (depth == MAX_NESTING && (zip || tar || unpacked != null)) {
                throw ShapeseekException.badInput(
                        "archives and compression are nested at most " + MAX_NESTING + " deep");
            }
            if (unpacked != null) {
                long limit = room;
                unpack(
                        new InputFile(
                                input.path(),
                                input.nameWithout(PACKED),
                                input.given(),
                                null,
                                () -> DecompressionLimit.limited(unpacked.open(), limit)),
                        depth + 1);
            } else if (tar) {
                addTar(input, depth);
            } else if (!zip || !addZip(input, depth)) {
                files.add(input);
            }
        } catch (IOException | RuntimeException e) {
            files.subList(filesBefore, files.size()).clear();
            failures.subList(failuresBefore, failures.size()).clear();
            failures.add(FileReport.failed(input.path(), e));
        }
    }

    private static InputFile.@Nullable Bytes decompressed(InputFile.Bytes packed, String magic) {
        if (magic.startsWith("\u001F\u008B")) {
            return () -> new GzipMembersInputStream(packed.open());
        }
        if (magic.startsWith("BZh") && (magic.startsWith("1AY&SY", 4) || magic.startsWith("\u0017rE8P", 4))) {
            return () -> new BZip2CompressorInputStream(new BufferedInputStream(packed.open()), true);
        }
        return magic.startsWith("(\u00B5/\u00FD") || magic.startsWith("*M\u0018", 1)
                ? () -> new ZstdCompressorInputStream(packed.open())
                : null;
    }

    /** A tar file can only be read from the front, so its members are copied out. */
    private void addTar(InputFile archive, int depth) throws IOException {
        try (InputStream in = new BufferedInputStream(archive.bytes().open());
                VerifiedTarInputStream tar = new VerifiedTarInputStream(in)) {
            Map<String, Path> copies = new HashMap<>();
            for (TarArchiveEntry entry; (entry = tar.getNextEntry()) != null; ) {
                if (!entry.isFile() || SYSTEM_FILES.matcher(entry.getName()).matches()) {
                    continue;
                }
                String path = archive.path() + "/" + entry.getName();
                String name = memberName(archive, entry.getName());
                Path copy;
                if (entry.isLink() || entry.isSymbolicLink()) {
                    // A hard link has no bytes of its own, and names an earlier member.
                    copy = entry.isLink() ? copies.get(memberName(archive, entry.getLinkName())) : null;
                    if (copy == null) {
                        failures.add(FileReport.skipped(path, "it is a link to " + Text.quote(entry.getLinkName())));
                        continue;
                    }
                    spend(Files.size(copy));
                } else {
                    spend(entry.getRealSize());
                    copy = keep(tar);
                }
                copies.put(name, copy);
                unpack(InputFile.of(path, name, false, copy), depth + 1);
            }
            // The checksum of whatever the tar file is packed in comes after the tar file's end marker.
            in.transferTo(OutputStream.nullOutputStream());
        }
    }

    /** Adds a zip file's members, unless it is an office document or a score, which is one file. */
    private boolean addZip(InputFile archive, int depth) throws IOException {
        Path file = archive.file();
        if (file == null) {
            try (InputStream in = archive.bytes().open()) {
                file = keep(in);
            }
        }
        ZipArchive zip = ZipArchive.open(file);
        held.push(zip);
        ZipIntegrityChecks.verifyNames(file);
        if (zip.has("[Content_Types].xml")
                || zip.has("mimetype")
                || archive.suffix().equals("mxl")) {
            zip.close();
            return false;
        }
        List<ZipEntry> entries = zip.members();
        entries.forEach(entry -> spend(entry.getSize()));
        for (ZipEntry entry : entries) {
            InputFile member = new InputFile(
                    archive.path() + "/" + entry.getName(),
                    memberName(archive, entry.getName()),
                    false,
                    null,
                    () -> zip.open(entry));
            if (SYSTEM_FILES.matcher(entry.getName()).matches()) {
                verifySkipped(member);
            } else {
                unpack(member, depth + 1);
            }
        }
        return true;
    }

    private void verifySkipped(InputFile member) {
        try {
            new ChecksumTrackingBytes(member.bytes()).verify();
        } catch (IOException | RuntimeException e) {
            failures.add(FileReport.failed(member.path(), e));
        }
    }

    private void spend(long bytes) {
        if (bytes < 0 || bytes > room) {
            throw DecompressionLimit.tooLarge();
        }
        room -= bytes;
    }

    private static String memberName(InputFile archive, String member) {
        return (archive.given() ? "" : archive.nameWithout(ARCHIVES) + "/")
                + LEADING_SLASHES.matcher(member.replace('\\', '/')).replaceFirst("");
    }

    /** Copies a stream to a temporary file, so that it can be read more than once. */
    private Path keep(InputStream in) throws IOException {
        Path copy = TemporaryFiles.copy(in);
        held.push(() -> TemporaryFiles.delete(copy));
        return copy;
    }

    @Override
    public void close() throws IOException {
        IOUtils.close(held);
    }
}
