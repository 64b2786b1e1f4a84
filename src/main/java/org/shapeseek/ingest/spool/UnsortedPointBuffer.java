package org.shapeseek.ingest.spool;

import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Arrays;

/** Points of any series, in the order in which they came, to be sorted into a {@link SortedRunCursor}. */
final class UnsortedPointBuffer {
    private int[] series = new int[1024];
    private long[] times = new long[series.length];
    private long[] values = new long[series.length];
    private int size;
    private int lowest = Integer.MAX_VALUE;
    private int highest;

    void add(int id, long time, double value) {
        if (size == series.length) {
            series = Arrays.copyOf(series, 2 * size);
            times = Arrays.copyOf(times, 2 * size);
            values = Arrays.copyOf(values, 2 * size);
        }
        series[size] = id;
        times[size] = time;
        values[size++] = Double.doubleToRawLongBits(value);
        lowest = Math.min(lowest, id);
        highest = Math.max(highest, id);
    }

    int size() {
        return size;
    }

    /** Empties the batch into the layout of a run. */
    long[] sort() {
        int[] next = new int[highest - lowest + 1];
        int groups = 0;
        for (int i = 0; i < size; i++) {
            groups += next[series[i] - lowest]++ == 0 ? 1 : 0;
        }
        long[] run = new long[2 * (size + groups)];
        for (int id = 0, at = 0; id < next.length; id++) {
            int count = next[id];
            if (count > 0) {
                run[at] = (long) lowest + id;
                run[at + 1] = count;
                next[id] = at + 2;
                at += 2 + 2 * count;
            }
        }
        for (int i = 0; i < size; i++) {
            int at = next[series[i] - lowest];
            run[at] = times[i];
            run[at + 1] = values[i];
            next[series[i] - lowest] = at + 2;
        }
        for (int at = 0; at < run.length; at += 2 + 2 * (int) run[at + 1]) {
            sortByTime(run, at + 2, (int) run[at + 1]);
        }
        size = highest = 0;
        lowest = Integer.MAX_VALUE;
        return run;
    }

    /** A stable sort, which is one pass for points that are in order or newest first. */
    private void sortByTime(long[] run, int first, int count) {
        boolean rising = true;
        boolean falling = true;
        for (int at = first + 2; at < first + 2 * count; at += 2) {
            rising &= run[at - 2] <= run[at];
            falling &= run[at - 2] > run[at];
        }
        if (rising) {
            return;
        }
        int[] order = series; // The batch's own arrays are free by now.
        for (int i = 0; i < count; i++) {
            order[i] = falling ? count - 1 - i : i;
            times[i] = run[first + 2 * i];
            values[i] = run[first + 2 * i + 1];
        }
        if (!falling) {
            LongArrays.radixSortIndirect(order, times, 0, count, true);
        }
        for (int i = 0; i < count; i++) {
            run[first + 2 * i] = times[order[i]];
            run[first + 2 * i + 1] = values[order[i]];
        }
    }
}
