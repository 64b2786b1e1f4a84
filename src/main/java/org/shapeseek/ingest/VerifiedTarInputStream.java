package org.shapeseek.ingest;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.EOFException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.apache.commons.compress.archivers.tar.TarConstants;
import org.apache.commons.compress.archivers.tar.TarUtils;
import org.jspecify.annotations.Nullable;

/**
 * Reads a tar file, and checks each header's checksum, also that of a long name or a PAX header. Commons Compress alone
 * accepts a wrong checksum, and takes a header that is cut short or zeroed for the end of the archive.
 */
final class VerifiedTarInputStream extends TarArchiveInputStream {
    private static final int TYPE_OFFSET = 156;

    /** Where a GNU sparse header, and each block that continues it, says that another block follows. */
    private static final int HEADER_CONTINUES_OFFSET = 482;

    private static final int BLOCK_CONTINUES_OFFSET = 504;

    private boolean ended;

    /** Whether the next record continues a sparse header, and so has no checksum. */
    private boolean continues;

    VerifiedTarInputStream(InputStream in) {
        super(withFullReads(in), UTF_8.name());
    }

    /** In a sparse member, Commons Compress takes a short read for the end of a stretch of data. */
    private static InputStream withFullReads(InputStream source) {
        return new FilterInputStream(source) {
            @Override
            public int read(byte[] bytes, int offset, int length) throws IOException {
                int count = in.readNBytes(bytes, offset, length);
                return count == 0 && length > 0 ? -1 : count;
            }
        };
    }

    @Override
    protected byte @Nullable [] readRecord() throws IOException {
        byte[] record = super.readRecord();
        if (record == null) {
            if (!ended) {
                throw new EOFException("the tar file has no end marker");
            }
        } else if (continues) {
            continues = record[BLOCK_CONTINUES_OFFSET] != 0;
        } else if (isEOFRecord(record)) {
            ended = true;
        } else if (ended) {
            throw new IOException("a tar header is blank");
        } else if (TarUtils.verifyCheckSum(record)) {
            continues = record[TYPE_OFFSET] == TarConstants.LF_GNUTYPE_SPARSE && record[HEADER_CONTINUES_OFFSET] != 0;
        } else {
            throw new IOException("a tar header's checksum is wrong");
        }
        return record;
    }
}
