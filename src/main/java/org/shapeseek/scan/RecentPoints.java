package org.shapeseek.scan;

import java.util.function.Supplier;
import org.shapeseek.series.SeriesPoints;
import org.shapeseek.series.Time;
import org.shapeseek.series.TimeKind;
import org.shapeseek.series.TimeSpan;

/** The latest points of a series that comes in a point at a time. */
final class RecentPoints implements SeriesPoints {
    private static final TimeSpan UNKNOWN = new TimeSpan(Long.MIN_VALUE, Long.MAX_VALUE, Double.POSITIVE_INFINITY);

    private final String series;
    private final Supplier<TimeKind> kind;
    private final int kept;
    private final double[] values;
    private final long[] times;
    private long start;
    private int points;

    /** It always holds the last {@code kept} points before the latest. */
    RecentPoints(String series, Supplier<TimeKind> kind, int kept) {
        this.series = series;
        this.kind = kind;
        this.kept = kept;
        this.values = new double[capacity(kept)];
        this.times = new long[values.length];
    }

    /** The most points that it holds. */
    static int capacity(int kept) {
        return 2 * kept + 64;
    }

    void add(long time, double value) {
        if (points == values.length) {
            System.arraycopy(values, points - kept, values, 0, kept);
            System.arraycopy(times, points - kept, times, 0, kept);
            start += points - kept;
            points = kept;
        }
        values[points] = value + 0.0;
        times[points++] = time;
    }

    @Override
    public String series() {
        return series;
    }

    @Override
    public long start() {
        return start;
    }

    @Override
    public int points() {
        return points;
    }

    @Override
    public double[] values(int from, int to) {
        return values;
    }

    @Override
    public long[] times(int from, int to) {
        return times;
    }

    @Override
    public Time time(int index) {
        return new Time(kind.get(), times[index]);
    }

    @Override
    public TimeSpan span() {
        return UNKNOWN;
    }
}
