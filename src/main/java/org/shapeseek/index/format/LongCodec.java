package org.shapeseek.index.format;

import java.io.IOException;
import org.apache.lucene.store.ByteArrayDataInput;
import org.apache.lucene.store.DataOutput;
import org.apache.lucene.util.MathUtil;

/**
 * Packs longs that mostly rise in small or regular steps. Runs of 128 are stored as a first value, a least step, a
 * common divisor and the bit-packed rest of each step, so evenly spaced times take no bits a point, and one run can be
 * read without decoding the others. Arithmetic wraps, so any longs come back as they were.
 */
final class LongCodec {
    static final int RUN = 128;

    private LongCodec() {}

    static void write(long[] values, int count, DataOutput out) throws IOException {
        for (int from = 0; from < count; from += RUN) {
            writeRun(values, from, Math.min(from + RUN, count), out);
        }
    }

    private static void writeRun(long[] values, int from, int to, DataOutput out) throws IOException {
        long least = to - from > 1 ? Long.MAX_VALUE : 0;
        for (int i = from + 1; i < to; i++) {
            least = Math.min(least, values[i] - values[i - 1]);
        }
        long all = 0;
        for (int i = from + 1; i < to; i++) {
            all |= values[i] - values[i - 1] - least;
        }
        long divisor = all > 0 ? 0 : 1;
        long most = all < 0 ? all : 0;
        for (int i = from + 1; i < to && all > 0; i++) {
            long rest = values[i] - values[i - 1] - least;
            divisor = divisor == 1 || rest == 0 || rest == divisor ? divisor : MathUtil.gcd(divisor, rest);
            most = Math.max(most, rest);
        }
        int bits = Long.SIZE - Long.numberOfLeadingZeros(most / divisor);
        out.writeByte((byte) bits);
        out.writeZLong(values[from]);
        out.writeZLong(least);
        out.writeVLong(divisor);
        long word = 0;
        int filled = 0;
        for (int i = from + 1; i < to && bits > 0; i++) {
            long rest = values[i] - values[i - 1] - least;
            long packed = divisor == 1 ? rest : rest / divisor;
            word |= packed << filled;
            filled += bits;
            if (filled >= Long.SIZE) {
                out.writeLong(word);
                filled -= Long.SIZE;
                word = filled == 0 ? 0 : packed >>> (bits - filled);
            }
        }
        if (filled > 0) {
            out.writeLong(word);
        }
    }

    /** Of {@code count} values, decodes at least those from {@code from} up to {@code to}, each into its own place. */
    static void read(ByteArrayDataInput in, int count, int from, int to, long[] values) throws IOException {
        for (int start = 0; start < to; start += RUN) {
            int end = Math.min(start + RUN, count);
            int bits = in.readByte();
            long value = in.readZLong();
            long least = in.readZLong();
            long divisor = in.readVLong();
            if (end <= from) {
                in.skipBytes((long) Math.ceilDiv((end - start - 1) * bits, Long.SIZE) * Long.BYTES);
                continue;
            }
            long mask = bits == 0 ? 0 : -1L >>> -bits;
            long word = 0;
            int left = 0;
            values[start] = value;
            for (int i = start + 1; i < end; i++) {
                long packed = word;
                if (left >= bits) {
                    word >>>= bits;
                    left -= bits;
                } else {
                    word = in.readLong();
                    packed |= word << left;
                    word = word >>> 1 >>> (bits - left - 1);
                    left += Long.SIZE - bits;
                }
                value += least + (packed & mask) * divisor;
                values[i] = value;
            }
        }
    }
}
