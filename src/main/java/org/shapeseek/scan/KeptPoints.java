package org.shapeseek.scan;

import it.unimi.dsi.fastutil.longs.LongList;
import java.util.Arrays;
import java.util.BitSet;
import org.shapeseek.collect.ValueRange;
import org.shapeseek.series.TimeKeys;

/**
 * What a scan still needs of a channel's points. Each entry is a point, or the range of several points within which no match
 * can start or end, so a long run or a long leg takes little memory.
 */
final class KeptPoints {
    /** The most entries that it keeps. */
    static final int MAX_ENTRIES = 2_000_000;

    private static final int ENTRY_BYTES = 2 * ScanMemory.POINT_BYTES;

    private long[] times = {};
    private long[] offsets = {};
    private double[] lows = {};
    private double[] highs = {};
    private int size;
    private long count;
    private long wholeFrom = Long.MIN_VALUE;

    boolean isFull() {
        return size == times.length;
    }

    /** Whether it has all that a match needs that starts at this time or later. */
    boolean isWholeFrom(long time) {
        return time >= wholeFrom;
    }

    /** The time of the point that is so many before the end, or the earliest of all times if it has no more. */
    long timeBack(int points) {
        return size <= points ? Long.MIN_VALUE : times[size - points];
    }

    /** Adds a point. It must not be {@link #isFull full}. */
    void add(long time, double value) {
        times[size] = time;
        offsets[size++] = count++;
        replaceLast(time, value);
    }

    /** Gives the last point another value, if it has this time. */
    boolean replaceLast(long time, double value) {
        if (size == 0 || times[size - 1] != time) {
            return false;
        }
        lows[size - 1] = highs[size - 1] = value + 0.0;
        return true;
    }

    /**
     * Drops what no match can need, and returns false if too much is left.
     *
     * @param horizon from this time on, a match may start or end anywhere
     * @param edges the earlier times at which one may
     * @param shown how many values a match needs from its start on
     */
    boolean makeRoom(long horizon, LongList edges, int shown, ScanMemory.Share share) {
        BitSet needed = new BitSet(size);
        needed.set(Math.max(0, entriesBefore(horizon) - 1), size);
        for (long edge : edges.toLongArray()) {
            int first = entriesBefore(edge);
            needed.set(Math.max(0, first - 1), Math.max(entriesBefore(edge + 1), entryOf(countBefore(edge) + shown)));
        }
        wholeFrom = needed.cardinality() < size ? Math.max(wholeFrom, horizon) : wholeFrom;
        int kept = 0;
        for (int at = Math.max(0, needed.nextSetBit(0)); at < size; at++) {
            if (needed.get(at) || needed.get(at - 1)) {
                times[kept] = times[at];
                offsets[kept] = offsets[at];
                lows[kept] = lows[at];
                highs[kept++] = highs[at];
            } else {
                lows[kept - 1] = Math.min(lows[kept - 1], lows[at]);
                highs[kept - 1] = Math.max(highs[kept - 1], highs[at]);
            }
        }
        size = kept;
        if (size > MAX_ENTRIES) {
            return false;
        }
        int capacity = Math.max(times.length, size + size / 2 + 4);
        share.add((long) ENTRY_BYTES * (capacity - times.length));
        if (capacity > times.length) {
            times = Arrays.copyOf(times, capacity);
            offsets = Arrays.copyOf(offsets, capacity);
            lows = Arrays.copyOf(lows, capacity);
            highs = Arrays.copyOf(highs, capacity);
        }
        return true;
    }

    private int entriesBefore(long time) {
        return TimeKeys.countBefore(times, size, time);
    }

    private int entryOf(long offset) {
        return TimeKeys.countBefore(offsets, size, offset);
    }

    long countBefore(long time) {
        int entry = entriesBefore(time);
        return entry == size ? count : offsets[entry];
    }

    double[] values(long from, long to) {
        return Arrays.copyOfRange(lows, entryOf(from), entryOf(to));
    }

    ValueRange range(long from, long to) {
        double low = Double.POSITIVE_INFINITY;
        double high = Double.NEGATIVE_INFINITY;
        for (int at = entryOf(from), end = entryOf(to); at < end; at++) {
            low = Math.min(low, lows[at]);
            high = Math.max(high, highs[at]);
        }
        return new ValueRange(low, high);
    }
}
