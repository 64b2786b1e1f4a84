package org.shapeseek.scan;

import java.util.function.Supplier;
import org.shapeseek.pipeline.SeriesContext;
import org.shapeseek.series.Names;
import org.shapeseek.series.SeriesPoints;
import org.shapeseek.series.Time;
import org.shapeseek.series.TimeKind;
import org.shapeseek.series.TimeSpan;

/** The latest points of a series that comes in a point at a time. */
final class RecentPoints implements SeriesPoints, SeriesContext {
    private static final TimeSpan UNKNOWN = new TimeSpan(Long.MIN_VALUE, Long.MAX_VALUE, Double.POSITIVE_INFINITY);

    private static final double[] NO_VALUES = {};
    private static final long[] NO_TIMES = {};

    private final String series;
    private final Supplier<TimeKind> kind;
    private final int kept;
    private final ScanMemory.Share memory;
    private double[] values = NO_VALUES;
    private long[] times = NO_TIMES;
    private boolean shared;
    private boolean endsOpen;
    private long start;
    private int points;

    /** It always holds the last {@code kept} points before the latest. Its arrays grow as the points come. */
    RecentPoints(String series, Supplier<TimeKind> kind, int kept, ScanMemory.Share memory) {
        this.memory = memory;
        this.series = series;
        this.kind = kind;
        this.kept = kept;
    }

    /** The most points that it holds. */
    static int capacity(int kept) {
        return 2 * kept + 64;
    }

    void add(long time, double value) {
        if (points == values.length) {
            makeRoom();
        }
        values[points] = value + 0.0;
        times[points++] = time;
    }

    private void makeRoom() {
        int dropped = values.length < capacity(kept) ? 0 : points - kept;
        int size = Math.clamp(2L * values.length, 2, capacity(kept));
        memory.add((long) ScanMemory.POINT_BYTES * (size - values.length));
        boolean reuse = size == values.length && !shared;
        double[] newValues = reuse ? values : new double[size];
        long[] newTimes = reuse ? times : new long[size];
        System.arraycopy(values, dropped, newValues, 0, points - dropped);
        System.arraycopy(times, dropped, newTimes, 0, points - dropped);
        values = newValues;
        times = newTimes;
        shared = false;
        start += dropped;
        points -= dropped;
    }

    @Override
    public boolean shareValues() {
        shared = true;
        return true;
    }

    @Override
    public int compareSeries(String other) {
        return Names.ORDER.compare(series, other);
    }

    /** A stream's windows never start at the first point that it still holds, unless that is the series' first. */
    @Override
    public long timeAt(long offset) {
        throw new IllegalStateException("point " + offset + " of " + series + " is gone");
    }

    /** Is told that the next point is a step that later points could have changed, and the last. */
    void expectOpenStep() {
        endsOpen = true;
    }

    @Override
    public boolean isFinal(long offset) {
        return !endsOpen || offset + 1 < count();
    }

    /** How many points the series has had so far. */
    long count() {
        return start + points;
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
