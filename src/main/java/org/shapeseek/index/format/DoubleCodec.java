package org.shapeseek.index.format;

import java.io.IOException;
import org.apache.lucene.store.ByteArrayDataInput;
import org.apache.lucene.store.DataOutput;
import org.shapeseek.series.TimeKeys;
import org.shapeseek.text.Decimals;

/** Packs rising doubles without loss: as whole units where they are short decimals, and else by their bits. */
final class DoubleCodec {
    private DoubleCodec() {}

    static void write(double[] values, int count, DataOutput out) throws IOException {
        int scale = Decimals.scale(values, 0, count, 0);
        long[] longs = new long[count];
        for (int i = 0; i < count; i++) {
            longs[i] = scale < 0 ? TimeKeys.keyOf(values[i]) : Decimals.units(values[i], scale);
        }
        out.writeByte((byte) scale);
        LongCodec.write(longs, count, out);
    }

    /** Of {@code count} values, decodes those from {@code from} up to {@code to}, each into its own place. */
    static void read(ByteArrayDataInput in, int count, int from, int to, long[] scratch, double[] values)
            throws IOException {
        int scale = in.readByte();
        LongCodec.read(in, count, from, to, scratch);
        if (scale < 0) {
            for (int i = from; i < to; i++) {
                values[i] = TimeKeys.numberOf(scratch[i]);
            }
        } else {
            double power = Decimals.power(scale);
            for (int i = from; i < to; i++) {
                values[i] = scratch[i] / power;
            }
        }
    }
}
