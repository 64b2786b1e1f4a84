package org.shapeseek.collect;

import java.io.IOException;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import org.shapeseek.query.Example;
import org.shapeseek.query.QueryFields;
import org.shapeseek.query.SearchSpec;
import org.shapeseek.query.SeriesSelection;
import org.shapeseek.series.SeriesPoints;
import org.shapeseek.series.TimeSpan;
import org.shapeseek.sweep.WindowSet;
import org.shapeseek.view.MaxGap;

/** Chooses the windows of a series that lie within a search's times and values, span no long gap, and do not overlap its example. */
public final class WindowFilter {
    private final SeriesSelection selection;
    private final Example.@Nullable At example;
    private final double minValue;
    private final double maxValue;

    public WindowFilter(SearchSpec spec) {
        this(
                spec.where(),
                spec.source(),
                spec.fields().get(QueryFields.MIN_VALUE, Double.NEGATIVE_INFINITY),
                spec.fields().get(QueryFields.MAX_VALUE, Double.POSITIVE_INFINITY));
    }

    private WindowFilter(SeriesSelection selection, Example.@Nullable At example, double minValue, double maxValue) {
        this.selection = selection;
        this.example = example;
        this.minValue = minValue;
        this.maxValue = maxValue;
    }

    /** The filter that looks at nothing but a search's times. */
    public static WindowFilter ofTimes(SearchSpec spec) {
        return new WindowFilter(spec.where(), null, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    }

    public boolean looksAtValues() {
        return minValue > Double.NEGATIVE_INFINITY || maxValue < Double.POSITIVE_INFINITY;
    }

    /** Whether the points of a series from offset {@code start} up to {@code end} are clear of the example. */
    public boolean avoidsExample(String series, long start, long end) {
        return example == null
                || end <= example.start()
                || start >= example.start() + example.length()
                || !series.equals(example.series());
    }

    /** Whether every value from {@code low} to {@code high} is allowed. */
    public boolean allowsValues(double low, double high) {
        return low >= minValue && high <= maxValue;
    }

    /** Removes the windows of this length that have a value out of bounds. Unlike {@link #narrowByPlace}, it reads the values. */
    public void narrowByValue(SeriesPoints block, int length, WindowSet windows) throws IOException {
        if (looksAtValues() && !windows.isEmpty()) {
            double[] values = block.values(windows.next(0), windows.last() + length);
            removeAround(i -> !allowsValues(values[i], values[i]), 0, length, windows);
        }
    }

    /** Removes the windows that have a faulty point, not counting their first {@code spared} points. */
    private static void removeAround(IntPredicate isFaulty, int spared, int length, WindowSet windows) {
        int from = windows.next(0);
        int[] faultsBefore = new int[windows.last() + length - from + 1];
        for (int i = spared; i < faultsBefore.length - 1; i++) {
            faultsBefore[i + 1] = faultsBefore[i] + (isFaulty.test(from + i) ? 1 : 0);
        }
        windows.keepIf(start -> faultsBefore[start - from + spared] == faultsBefore[start - from + length]);
    }

    /** Removes the windows of this length that overlap the example, lie outside the times, or span a gap. */
    public void narrowByPlace(SeriesPoints block, int length, WindowSet windows) throws IOException {
        if (example != null && block.compareSeries(example.series()) == 0) {
            windows.remove(
                    example.start() - length + 1 - block.start(), example.start() + example.length() - block.start());
        }
        if (selection.isTimed() && !windows.isEmpty()) {
            narrowByTime(block, length, windows);
        }
    }

    private void narrowByTime(SeriesPoints block, int length, WindowSet windows) throws IOException {
        TimeSpan span = block.span();
        MaxGap gap = selection.maxGap();
        long first = selection.firstKey();
        long last = selection.lastKey();
        int from = windows.next(0);
        int to = windows.last() + length;
        if (span.first() < first || span.last() > last) {
            long[] times = block.times(from, to);
            windows.remove(firstWhere(i -> times[i] > last, from, to) - length + 1L, Integer.MAX_VALUE);
            windows.remove(0, firstWhere(i -> times[i] >= first, from, to));
        }
        if (gap != null && span.longestStep() > gap.amount() && !windows.isEmpty()) {
            long[] times = block.times(from, to);
            removeAround(i -> !gap.allows(times[i - 1], times[i]), 1, length, windows);
        }
    }

    /** The first index from which on a test holds, or {@code to}. */
    private static int firstWhere(IntPredicate test, int from, int to) {
        int low = from;
        for (int high = to; low < high; ) {
            int middle = (low + high) >>> 1;
            if (test.test(middle)) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        return low;
    }
}
