package org.shapeseek.mode.parameterized;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Numbers a window's distinct values from 0, in the order in which they first appear. */
final class WindowSymbols {
    private final short[] symbols;
    private final double[] valueOf;
    /** An open hash table of symbols. An entry counts only if it is at least {@link #base}, so it needs no clearing. */
    private final long[] table;

    private long base = 1;
    private int count;
    private int hash;

    WindowSymbols(int length) {
        symbols = new short[length];
        valueOf = new double[length];
        table = new long[Integer.highestOneBit(length) * 16];
    }

    void read(double[] values, int start) {
        base += count;
        count = 0;
        hash = 0;
        int mask = table.length - 1;
        for (int i = 0; i < symbols.length; i++) {
            double value = values[start + i] + 0.0;
            long bits = Double.doubleToRawLongBits(value);
            int slot = (int) (((bits ^ (bits >>> 32)) * 0x9E3779B97F4A7C15L) >>> 40) & mask;
            while (table[slot] >= base && valueOf[(int) (table[slot] - base)] != value) {
                slot = (slot + 1) & mask;
            }
            if (table[slot] < base) {
                table[slot] = base + count;
                valueOf[count++] = value;
            }
            symbols[i] = (short) (table[slot] - base);
            hash = (hash + symbols[i]) * 0x9E3779B1;
        }
    }

    /** How many distinct values the window has. */
    int count() {
        return count;
    }

    /** The symbol of point {@code i}. */
    int at(int i) {
        return symbols[i];
    }

    int hash() {
        return hash >>> 16;
    }

    boolean sameAs(short[] copy) {
        return Arrays.equals(symbols, copy);
    }

    /** Copies the symbols, into the given array if there is one. */
    short[] copyTo(short @Nullable [] reuse) {
        short[] copy = reuse == null ? new short[symbols.length] : reuse;
        System.arraycopy(symbols, 0, copy, 0, symbols.length);
        return copy;
    }
}
