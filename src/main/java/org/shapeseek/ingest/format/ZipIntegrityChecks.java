package org.shapeseek.ingest.format;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.nio.file.Path;
import java.util.Collections;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.shapeseek.ingest.spool.DecompressionLimit;
import org.shapeseek.text.Text;

/** The checks for damage that neither the JDK's nor Commons Compress's {@code ZipFile} makes. */
public final class ZipIntegrityChecks {
    /** Where a member's own header has the name's length. The length of the extra fields and the name follow. */
    private static final int NAME_LENGTH_OFFSET = 26;

    private ZipIntegrityChecks() {}

    /** Passes on a member's bytes, and fails at their end if the checksum is wrong. */
    static InputStream checked(InputStream unpacked, ZipEntry entry) {
        InputStream member = DecompressionLimit.limited(unpacked, entry.getSize());
        return new CheckedInputStream(member, new CRC32()) {
            @Override
            public int read() throws IOException {
                return verified(super.read());
            }

            @Override
            public int read(byte[] bytes, int offset, int length) throws IOException {
                return verified(super.read(bytes, offset, length));
            }

            private int verified(int result) throws ZipException {
                if (result < 0 && getChecksum().getValue() != entry.getCrc()) {
                    throw new ZipException("the checksum of " + Text.quote(entry.getName()) + " is wrong");
                }
                return result;
            }
        };
    }

    /** No checksum covers the members' names, which name the series. But each is stored twice, and the two must agree. */
    public static void verifyNames(Path file) throws IOException {
        try (var zip = org.apache.commons.compress.archivers.zip.ZipFile.builder()
                        .setPath(file)
                        .setIgnoreLocalFileHeader(true)
                        .get();
                RandomAccessFile bytes = new RandomAccessFile(file.toFile(), "r")) {
            for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
                bytes.seek(entry.getLocalHeaderOffset() + NAME_LENGTH_OFFSET);
                byte[] name = new byte[Integer.reverseBytes(bytes.readInt()) & 0xFFFF];
                bytes.readFully(name);
                if (!withSlashes(name).equals(withSlashes(entry.getRawName()))) {
                    throw new ZipException("the two copies of the name " + Text.quote(entry.getName()) + " differ");
                }
            }
        }
    }

    private static String withSlashes(byte[] name) {
        return new String(name, ISO_8859_1).replace('\\', '/');
    }
}
