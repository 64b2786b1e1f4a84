package org.shapeseek.index.maintenance;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.zip.CRC32;
import org.apache.lucene.codecs.CodecUtil;
import org.apache.lucene.store.ByteBuffersDataInput;
import org.apache.lucene.store.ByteBuffersIndexInput;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FilterDirectory;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexInput;

/**
 * Reads a folder, and puts right, in memory, a small file in which one bit has flipped. The difference between the file's
 * CRC-32 and the stored one tells which bit. That rescues the files without which nothing can be found, such as the commit.
 */
final class BitRepairingDirectory extends FilterDirectory {
    /** Up to this size, the chance that other damage looks like one flipped bit is below 1 in 8,000. */
    private static final int MAX_BYTES = 1 << 16;

    private static final int POLYNOMIAL = 0xEDB88320;

    BitRepairingDirectory(Directory in) {
        super(in);
    }

    @Override
    public IndexInput openInput(String name, IOContext context) throws IOException {
        long length = in.fileLength(name);
        if (length < CodecUtil.footerLength() || length > MAX_BYTES) {
            return in.openInput(name, context);
        }
        byte[] bytes = new byte[(int) length];
        try (IndexInput file = in.openInput(name, IOContext.READONCE)) {
            file.readBytes(bytes, 0, bytes.length);
        }
        repair(bytes);
        return new ByteBuffersIndexInput(new ByteBuffersDataInput(List.of(ByteBuffer.wrap(bytes))), name);
    }

    private static void repair(byte[] bytes) {
        int covered = bytes.length - Long.BYTES;
        CRC32 sum = new CRC32();
        sum.update(bytes, 0, covered);
        long difference = sum.getValue() ^ ByteBuffer.wrap(bytes).getLong(covered);
        if (Long.bitCount(difference) <= 1) { // If any bit has flipped, it is one of the checksum's own.
            ByteBuffer.wrap(bytes).putLong(covered, sum.getValue());
            return;
        }
        int effect = 1;
        for (int bit = covered * Byte.SIZE - 1; bit >= 0; bit--) {
            effect = (effect >>> 1) ^ (-(effect & 1) & POLYNOMIAL);
            if (Integer.toUnsignedLong(effect) == difference) {
                bytes[bit / Byte.SIZE] ^= (byte) (1 << (bit % Byte.SIZE));
                return;
            }
        }
    }
}
