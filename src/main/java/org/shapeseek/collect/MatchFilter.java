package org.shapeseek.collect;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.shapeseek.field.Amount;
import org.shapeseek.field.FieldValues;
import org.shapeseek.query.QueryFields;
import org.shapeseek.series.SeriesPoints;
import org.shapeseek.sweep.WindowSet;

/** Tests the height of matches, and how early in their series they start. It belongs to one thread. */
public final class MatchFilter {
    private static final long ANYWHERE = Long.MAX_VALUE / 2;

    private final @Nullable Amount minHeight;
    private final @Nullable Amount maxHeight;
    private final long startsWithin;

    private final SlidingExtremes extremes = new SlidingExtremes();

    public MatchFilter(FieldValues fields) {
        this.minHeight = fields.get(QueryFields.MIN_HEIGHT);
        this.maxHeight = fields.get(QueryFields.MAX_HEIGHT);
        this.startsWithin = fields.get(QueryFields.STARTS_WITHIN, ANYWHERE);
    }

    public boolean looksAtHeight() {
        return minHeight != null || maxHeight != null;
    }

    public boolean startsEarlyEnough(long start) {
        return start < startsWithin;
    }

    /** Whether a match that starts on this value and has these extremes is of the right height. */
    public boolean hasHeight(double first, double low, double high) {
        return (minHeight == null || minHeight.compareGap(high, low, first) >= 0)
                && (maxHeight == null || maxHeight.compareGap(high, low, first) <= 0);
    }

    /** Removes the windows that start too late. */
    public void narrowByStart(SeriesPoints block, WindowSet windows) throws IOException {
        if (startsWithin != ANYWHERE) {
            windows.remove(startsWithin - block.start(), Integer.MAX_VALUE);
        }
    }

    /** Removes the windows of this length that are too low or too high. */
    public void narrowByHeight(SeriesPoints block, int length, WindowSet windows) throws IOException {
        if (!looksAtHeight() || windows.isEmpty()) {
            return;
        }
        int from = windows.next(0);
        int to = windows.last() + length;
        double[] values = block.values(from, to);
        if ((long) windows.size() * length < 2L * (to - from)) {
            windows.keepIf(start -> {
                ValueRange range = ValueRange.of(values, start, start + length);
                return hasHeight(values[start], range.low(), range.high());
            });
        } else {
            extremes.load(values, from, to, length);
            windows.keepIf(start -> hasHeight(values[start], extremes.low(start), extremes.high(start)));
        }
    }
}
