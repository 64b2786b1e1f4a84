package org.shapeseek.series;

import java.io.IOException;
import org.shapeseek.Internal;

/** Stands on one point of a reader at a time. */
@Internal
public final class PointCursor {
    private final PointReader points;
    private final long[] times = new long[512];
    private final double[] values = new double[times.length];
    private int at;
    private int count;

    public PointCursor(PointReader points) throws IOException {
        this.points = points;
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
