package org.shapeseek.ingest;

import java.io.BufferedInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;
import org.jspecify.annotations.Nullable;

/**
 * Unpacks every member of a gzip file, and allows only zeros after the last, which some {@code tar} programs pad with.
 * The JDK's reader takes a member with a damaged header for the end of the file, and Commons Compress refuses the zeros.
 */
final class GzipMembersInputStream extends InputStream {
    private final InputStream packed;
    private @Nullable InputStream member;

    GzipMembersInputStream(InputStream packed) {
        this.packed = new BufferedInputStream(packed, 1 << 16);
    }

    @Override
    public int read() throws IOException {
        byte[] one = new byte[1];
        return readNBytes(one, 0, 1) == 1 ? one[0] & 0xFF : -1;
    }

    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
        while (true) {
            if (member == null) {
                if (hasEnded()) {
                    return -1;
                }
                member = new GzipCompressorInputStream(new FilterInputStream(packed) {
                    @Override
                    public void close() {} // The next member follows.
                });
            }
            int count = member.read(bytes, offset, length);
            if (count >= 0) {
                return count;
            }
            member.close();
            member = null;
        }
    }

    private boolean hasEnded() throws IOException {
        packed.mark(1);
        int next = packed.read();
        if (next > 0) {
            packed.reset();
            return false;
        }
        while (next == 0) {
            next = packed.read();
        }
        if (next > 0) {
            throw new IOException("other bytes follow the gzip data");
        }
        return true;
    }

    @Override
    public void close() throws IOException {
        try (packed) {
            if (member != null) {
                member.close();
            }
        }
    }
}
