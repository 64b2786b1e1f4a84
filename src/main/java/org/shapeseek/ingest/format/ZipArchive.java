package org.shapeseek.ingest.format;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.lucene.util.IOFunction;
import org.apache.lucene.util.IOUtils;
import org.shapeseek.series.ShapeseekException;

/**
 * An open zip file. The JDK's reader is the stricter about damage, so Commons Compress is only used where a member is
 * packed by a method that the JDK lacks, such as the Deflate64 that Windows uses for large files.
 */
public final class ZipArchive implements Closeable {
    /** The names' encoding before UTF-8. */
    private static final Charset OLD_NAMES = Charset.forName("IBM437");

    /** Deflate64, bzip2 and zstd. */
    private static final Set<Integer> OTHER_METHODS = Set.of(9, 12, 93);

    /** LZMA, xz and PPMd. */
    private static final Set<Integer> UNREAD_METHODS = Set.of(14, 95, 98);

    private static final int END_RECORD_BYTES = 22;

    private final Closeable file;
    private final List<ZipEntry> members;
    private final IOFunction<ZipEntry, InputStream> opener;

    private ZipArchive(Closeable file, List<? extends ZipEntry> entries, IOFunction<ZipEntry, InputStream> opener) {
        this.file = file;
        this.members = entries.stream()
                .filter(entry -> !entry.isDirectory())
                .map(ZipEntry.class::cast)
                .toList();
        this.opener = opener;
    }

    public static ZipArchive open(Path path) throws IOException {
        try {
            ZipFile zip = openWithJdk(path);
            return new ZipArchive(zip, zip.stream().toList(), zip::getInputStream);
        } catch (ZipException refusal) {
            return openWithOtherMethods(path, refusal);
        }
    }

    private static ZipFile openWithJdk(Path path) throws IOException {
        try {
            return new ZipFile(path.toFile());
        } catch (ZipException e) {
            return new ZipFile(path.toFile(), OLD_NAMES);
        }
    }

    private static ZipArchive openWithOtherMethods(Path path, ZipException refusal) throws IOException {
        int counted = countedEntries(path);
        if (counted < 0) {
            throw refusal;
        }
        var zip = org.apache.commons.compress.archivers.zip.ZipFile.builder()
                .setPath(path)
                .setCharset(OLD_NAMES)
                .get();
        List<ZipArchiveEntry> entries = Collections.list(zip.getEntries());
        if (entries.stream()
                .anyMatch(entry ->
                        entry.getGeneralPurposeBit().usesEncryption() || UNREAD_METHODS.contains(entry.getMethod()))) {
            IOUtils.closeWhileHandlingException(zip);
            throw ShapeseekException.badInput(
                    "it is a zip file that has a password or is packed with LZMA, xz or PPMd; unpack it first");
        }
        // Commons Compress takes a damaged entry for the end of the list.
        if ((counted != 0xFFFF && counted != (entries.size() & 0xFFFF))
                || entries.stream().noneMatch(entry -> OTHER_METHODS.contains(entry.getMethod()))) {
            IOUtils.closeWhileHandlingException(zip);
            throw refusal;
        }
        return new ZipArchive(zip, entries, entry -> zip.getInputStream((ZipArchiveEntry) entry));
    }

    /** The number of entries that the record at the file's end gives in 16 bits, or -1 if that record is not whole. */
    private static int countedEntries(Path path) throws IOException {
        try (RandomAccessFile file = new RandomAccessFile(path.toFile(), "r")) {
            byte[] tail = new byte[(int) Math.min(file.length(), END_RECORD_BYTES + 0xFFFF)];
            file.seek(file.length() - tail.length);
            file.readFully(tail);
            int at = new String(tail, ISO_8859_1).lastIndexOf("PK\5\6", tail.length - END_RECORD_BYTES);
            return at < 0 ? -1 : (tail[at + 10] & 0xFF) | ((tail[at + 11] & 0xFF) << 8);
        }
    }

    /** The entries that are not folders. */
    public List<ZipEntry> members() {
        return members;
    }

    public boolean has(String name) {
        return members.stream().anyMatch(member -> member.getName().equals(name));
    }

    /** Opens a member, whose stream fails at its end if the checksum is wrong. */
    public InputStream open(ZipEntry member) throws IOException {
        return ZipIntegrityChecks.checked(opener.apply(member), member);
    }

    @Override
    public void close() throws IOException {
        file.close();
    }
}
