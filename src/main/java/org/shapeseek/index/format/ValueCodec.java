package org.shapeseek.index.format;

import it.unimi.dsi.fastutil.doubles.Double2IntOpenHashMap;
import java.io.IOException;
import java.util.Arrays;
import org.apache.lucene.store.DataOutput;
import org.apache.lucene.util.MathUtil;
import org.shapeseek.sweep.PointBlock;
import org.shapeseek.text.Decimals;

/**
 * Turns a chunk's values into 16-bit codes that keep order and equality, and says what each code stands for.
 *
 * <p>Prices in cents and readings of a converter lie on a grid. Where the chunk spans few enough steps of it, a code
 * counts steps from the lowest value: that needs no sort and no dictionary, and differences of codes are differences of
 * values. Elsewhere a code is a place in the chunk's sorted distinct values.
 */
final class ValueCodec {
    static final byte GRID = 0;
    static final byte DICTIONARY = 1;

    private ValueCodec() {}

    /** Fills {@code codes}, and writes what {@link ValueTable} reads. */
    static void write(double[] values, int count, short[] codes, DataOutput out) throws IOException {
        if (!writeGrid(values, count, codes, out)) {
            writeDictionary(values, count, codes, out);
        }
    }

    private static boolean writeGrid(double[] values, int count, short[] codes, DataOutput out) throws IOException {
        int scale = Decimals.scale(values, 0, count, 0);
        if (scale < 0) {
            return false;
        }
        long[] units = new long[count];
        long lowest = Long.MAX_VALUE;
        long highest = Long.MIN_VALUE;
        long step = 0;
        for (int i = 0; i < count; i++) {
            units[i] = Decimals.units(values[i], scale);
            lowest = Math.min(lowest, units[i]);
            highest = Math.max(highest, units[i]);
            long move = units[i] - units[0];
            step = step == 1 || (step > 0 && move % step == 0) ? step : MathUtil.gcd(step, move);
        }
        step = Math.max(step, 1);
        if ((highest - lowest) / step > PointBlock.MAX_CODE) {
            return false;
        }
        for (int i = 0; i < count; i++) {
            codes[i] = (short) (step == 1 ? units[i] - lowest : (units[i] - lowest) / step);
        }
        out.writeByte(GRID);
        out.writeByte((byte) scale);
        out.writeZLong(lowest);
        out.writeVLong(step);
        return true;
    }

    private static void writeDictionary(double[] values, int count, short[] codes, DataOutput out) throws IOException {
        double[] sorted = new double[count];
        for (int i = 0; i < count; i++) {
            sorted[i] = values[i] + 0.0; // -0.0 is stored as 0.0.
        }
        Arrays.sort(sorted);
        Double2IntOpenHashMap codeOf = new Double2IntOpenHashMap(count);
        int distinct = 0;
        for (int i = 0; i < count; i++) {
            if (distinct == 0 || sorted[i] != sorted[distinct - 1]) {
                codeOf.put(sorted[i], distinct);
                sorted[distinct++] = sorted[i];
            }
        }
        for (int i = 0; i < count; i++) {
            codes[i] = (short) codeOf.get(values[i] + 0.0);
        }
        out.writeByte(DICTIONARY);
        out.writeVInt(distinct);
        DoubleCodec.write(sorted, distinct, out);
    }
}
