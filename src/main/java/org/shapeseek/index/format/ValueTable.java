package org.shapeseek.index.format;

import java.io.IOException;
import java.util.Arrays;
import org.apache.lucene.store.ByteArrayDataInput;
import org.apache.lucene.store.ByteBuffersDataOutput;
import org.apache.lucene.util.ArrayUtil;
import org.shapeseek.sweep.CodeReceiver;
import org.shapeseek.sweep.PointBlock;
import org.shapeseek.sweep.QuantizedValues;
import org.shapeseek.text.Decimals;

/** What each code of one chunk stands for, as {@link ValueCodec} wrote it. It is reused from chunk to chunk. */
public final class ValueTable {
    private final int capacity;
    private boolean grid;

    private int scale;
    private double power;
    private long lowest;
    private long step;

    private int distinct;
    private double[] dictionary = {};
    private long[] scratch = {};
    private short[] levelOfCode = {};
    private short[] levels = {};
    private double[] merged = {};
    private short[] movedTo = {};

    public ValueTable(int capacity) {
        this.capacity = capacity;
    }

    public void read(ByteArrayDataInput in) throws IOException {
        grid = in.readByte() == ValueCodec.GRID;
        if (grid) {
            scale = in.readByte();
            power = Decimals.power(scale);
            lowest = in.readZLong();
            step = in.readVLong();
        } else {
            distinct = in.readVInt();
            dictionary = ArrayUtil.grow(dictionary, distinct);
            scratch = ArrayUtil.growNoCopy(scratch, distinct);
            DoubleCodec.read(in, distinct, 0, distinct, scratch, dictionary);
        }
    }

    /** Fills in the codes of some values that are not stored, and becomes their table. */
    public void encode(double[] values, int count, short[] codes) throws IOException {
        ByteBuffersDataOutput out = new ByteBuffersDataOutput();
        ValueCodec.write(values, count, codes, out);
        read(new ByteArrayDataInput(out.toArrayCopy()));
    }

    /** Gives codes to {@code count} more values, after the first {@code stored} codes, which may change with the table. */
    public void extend(short[] codes, int stored, double[] more, int count) throws IOException {
        if (!grid) {
            extendDictionary(codes, stored, more, count);
        } else if (!extendGrid(codes, stored, more, count)) {
            double[] all = new double[stored + count];
            decode(codes, 0, stored, all);
            System.arraycopy(more, 0, all, stored, count);
            encode(all, all.length, codes);
        }
    }

    /** Returns false, with the first codes as they were, if the values leave the grid or span too much of it. */
    private boolean extendGrid(short[] codes, int stored, double[] more, int count) {
        scratch = ArrayUtil.growNoCopy(scratch, count);
        long least = 0;
        long most = 0;
        for (int i = 0; i < count; i++) {
            long move = Decimals.units(more[i], scale) - lowest;
            if (!Decimals.fits(more[i], scale) || (step != 1 && move % step != 0)) {
                return false;
            }
            scratch[i] = step == 1 ? move : move / step;
            least = Math.min(least, scratch[i]);
            most = Math.max(most, scratch[i]);
        }
        int highest = 0;
        for (int i = 0; least < 0 && i < stored; i++) {
            highest = Math.max(highest, codes[i]);
        }
        if (Math.max(most, highest) - least > PointBlock.MAX_CODE) {
            return false;
        }
        int shift = (int) -least;
        for (int i = 0; shift > 0 && i < stored; i++) {
            codes[i] = (short) (codes[i] + shift);
        }
        for (int i = 0; i < count; i++) {
            codes[stored + i] = (short) (scratch[i] + shift);
        }
        lowest += least * step;
        return true;
    }

    private void extendDictionary(short[] codes, int stored, double[] more, int count) {
        double[] added = Arrays.copyOf(more, count);
        Arrays.sort(added);
        merged = ArrayUtil.grow(merged, distinct + count);
        movedTo = ArrayUtil.grow(movedTo, distinct);
        int size = 0;
        for (int old = 0, next = 0; old < distinct || next < count; ) {
            while (old < distinct && (next == count || dictionary[old] <= added[next])) {
                movedTo[old] = (short) size;
                merged[size++] = dictionary[old++];
            }
            if (next < count) {
                if (size == 0 || merged[size - 1] != added[next]) {
                    merged[size++] = added[next];
                }
                next++;
            }
        }
        for (int i = 0; i < stored; i++) {
            codes[i] = movedTo[codes[i]];
        }
        for (int i = 0; i < count; i++) {
            codes[stored + i] = (short) Arrays.binarySearch(merged, 0, size, more[i]);
        }
        double[] spare = dictionary;
        dictionary = merged;
        merged = spare;
        distinct = size;
    }

    public void decode(short[] codes, int from, int to, double[] values) {
        if (grid) {
            // Units are small enough for doubles to be exact. The divisions have a loop of their own, which the JIT
            // vectorises.
            double first = (double) lowest;
            double size = (double) step;
            for (int i = from; i < to; i++) {
                values[i] = first + codes[i] * size;
            }
            double divisor = power;
            for (int i = from; i < to; i++) {
                values[i] /= divisor;
            }
        } else {
            for (int i = from; i < to; i++) {
                values[i] = dictionary[codes[i]];
            }
        }
    }

    /** Hands over the first {@code count} codes with their meaning, as the points from {@code at} on. */
    public void send(short[] codes, int at, int count, CodeReceiver receiver) {
        if (grid) {
            receiver.grid(codes, at, count, lowest / power, step / power);
        } else {
            receiver.dictionary(codes, at, count, dictionary, distinct);
        }
    }

    /** A grid's codes are levels already. A dictionary's values are rounded to a grid that spans them. */
    public QuantizedValues levels(short[] codes, int points) {
        if (grid) {
            double largest = (Math.abs(lowest) + (double) step * PointBlock.MAX_CODE) / power;
            return new QuantizedValues(codes, lowest / power, step / power, 4 * Math.ulp(largest));
        }
        double origin = dictionary[0];
        double top = dictionary[distinct - 1];
        double size = Math.max((top - origin) / (PointBlock.MAX_CODE - 1), Double.MIN_NORMAL);
        levelOfCode = ArrayUtil.grow(levelOfCode, distinct);
        levels = ArrayUtil.grow(levels, capacity);
        for (int code = 0; code < distinct; code++) {
            levelOfCode[code] = (short) (int) ((dictionary[code] - origin) / size);
        }
        for (int i = 0; i < points; i++) {
            levels[i] = levelOfCode[codes[i]];
        }
        return new QuantizedValues(levels, origin, size, size + 4 * Math.ulp(Math.abs(origin) + Math.abs(top)));
    }
}
