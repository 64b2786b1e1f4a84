package org.shapeseek.collect;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.shapeseek.field.Amount;
import org.shapeseek.query.QueryFields;
import org.shapeseek.query.SearchSpec;
import org.shapeseek.series.SeriesPoints;
import org.shapeseek.sweep.WindowSet;

/** Tests the height of matches, and their place in their series. It belongs to one thread. */
public final class MatchFilter {
    private static final long ANYWHERE = Long.MAX_VALUE / 2;

    private final @Nullable Amount minHeight;
    private final @Nullable Amount maxHeight;
    private final long startsWithin;
    private final long endsWithin;
    private final int pointsAfter;
    private final SlidingExtremes extremes = new SlidingExtremes();

    /** @param pointsAfter how many points must follow a match, for what came next */
    public MatchFilter(SearchSpec spec, int pointsAfter) {
        this.minHeight = spec.fields().get(QueryFields.MIN_HEIGHT);
        this.maxHeight = spec.fields().get(QueryFields.MAX_HEIGHT);
        this.startsWithin = spec.fields().get(QueryFields.STARTS_WITHIN, ANYWHERE);
        this.endsWithin = spec.fields().get(QueryFields.ENDS_WITHIN, ANYWHERE);
        this.pointsAfter = pointsAfter;
    }

    /** Whether it must know how long a series is. */
    public boolean looksAtTheEnd() {
        return endsWithin != ANYWHERE || pointsAfter > 0;
    }

    public boolean looksAtHeight() {
        return minHeight != null || maxHeight != null;
    }

    public boolean startsEarlyEnough(long start) {
        return start < startsWithin;
    }

    /** Whether a match whose last point has this offset ends late enough, in a series of this many points. */
    public boolean endsLateEnough(long last, long seriesLength) {
        return last >= seriesLength - endsWithin;
    }

    /** Whether a match is neither too early nor too recent, in a series of this many points. */
    public boolean fitsTheEnd(long last, long anchor, long seriesLength) {
        return endsLateEnough(last, seriesLength) && (pointsAfter == 0 || anchor + pointsAfter < seriesLength);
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

    /** Removes the windows of this length that end too early or too late, in a series of this many points. */
    public void narrowByEnd(SeriesPoints block, int length, long seriesLength, WindowSet windows) throws IOException {
        long pastLast = seriesLength - length + 1 - block.start();
        windows.remove(0, pastLast - endsWithin);
        windows.remove(pastLast - pointsAfter, Integer.MAX_VALUE);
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
