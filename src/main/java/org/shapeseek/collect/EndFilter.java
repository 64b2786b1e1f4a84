package org.shapeseek.collect;

import java.io.IOException;
import org.shapeseek.query.QueryFields;
import org.shapeseek.query.SearchSpec;
import org.shapeseek.series.SeriesPoints;
import org.shapeseek.sweep.WindowSet;

/**
 * Tests how near its series' end a match is.
 *
 * @param endsWithin it must end among so many last points
 * @param pointsAfter so many points must follow it, for what came next
 */
public record EndFilter(long endsWithin, int pointsAfter) {
    private static final long ANYWHERE = Long.MAX_VALUE / 2;

    public static final EndFilter NONE = new EndFilter(ANYWHERE, 0);

    public static EndFilter of(SearchSpec spec, int pointsAfter) {
        return new EndFilter(spec.fields().get(QueryFields.ENDS_WITHIN, ANYWHERE), pointsAfter);
    }

    /** Whether it must know how long a series is. */
    public boolean isActive() {
        return endsWithin != ANYWHERE || pointsAfter > 0;
    }

    /** Whether a match that is known at offset {@code last} is neither too early nor too recent, in a series of this many points. */
    public boolean fits(long last, long anchor, long seriesLength) {
        return last >= seriesLength - endsWithin && (pointsAfter == 0 || anchor + pointsAfter < seriesLength);
    }

    /** Removes the windows of this length that end too early or too late, in a series of this many points. */
    public void narrow(SeriesPoints block, int length, long seriesLength, WindowSet windows) throws IOException {
        long pastLast = seriesLength - length + 1 - block.start();
        windows.remove(0, pastLast - endsWithin);
        windows.remove(pastLast - pointsAfter, Integer.MAX_VALUE);
    }
}
