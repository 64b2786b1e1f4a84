package org.shapeseek.series;

import java.io.IOException;
import org.shapeseek.Internal;

/** Stands on one point of a reader at a time. */
@Internal
public final class PointCursor {
    private static final int MAX_BUFFERED = 512;

    private final PointReader points;
    private final long[] times;
    private final double[] values;
    private int at;
    private int count;

    public PointCursor(PointReader points) throws IOException {
        this(points, MAX_BUFFERED);
    }

    /** The same for a reader of about so many points, which is cheaper for a few. */
    public PointCursor(PointReader points, long expected) throws IOException {
        this.points = points;
        this.times = new long[Math.clamp(expected, 1, MAX_BUFFERED)];
        this.values = new double[times.length];
        count = points.read(times, values, 0, times.length);
    }

    public boolean hasPoint() {
        return at < count;
    }

    public long time() {
        return times[at];
    }

    public double value() {
        return values[at];
    }

    public void advance() throws IOException {
        if (++at == count) {
            at = 0;
            count = points.read(times, values, 0, times.length);
        }
    }
}
