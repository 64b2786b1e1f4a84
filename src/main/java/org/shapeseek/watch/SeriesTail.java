package org.shapeseek.watch;

import java.io.IOException;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.shapeseek.channel.ChannelPoints;
import org.shapeseek.collect.ValueRange;
import org.shapeseek.index.read.DamageReport;
import org.shapeseek.index.read.SeriesReader;
import org.shapeseek.index.read.ViewedSeries;
import org.shapeseek.series.PointReader;
import org.shapeseek.series.SeriesInfo;
import org.shapeseek.series.ShapeseekException;
import org.shapeseek.series.TimeKeys;
import org.shapeseek.series.TimeKind;
import org.shapeseek.view.Resampler;
import org.shapeseek.view.View;

/**
 * One series through one view, for all the watches that search it or have it as a channel. It keeps the latest points as they
 * come, and reads older ones from the index. With {@code every}, the last point is the open step as it stands.
 */
final class SeriesTail implements ChannelPoints {
    /** Room for new points, and how many may come at once with no need to read older ones. */
    private static final int SLACK = 32;

    private static final int BATCH = 4096;

    final View view;
    final TimeKind kind;
    private final SeriesInfo first;
    private final SeriesReader older;
    private final WatchMemory memory;
    private final @Nullable Resampler steps;
    private long[] times = {};
    private double[] values = {};
    private long start;

    /** How many final points the arrays hold. */
    private int size;

    private @Nullable ShapeseekException failure;

    /** How many followers and other tails need it. */
    int users;

    /** It is empty, and takes the stored points from this offset on, which must be 0 if the view resamples. */
    SeriesTail(SeriesInfo series, View view, long start, CurrentSeries stored, WatchMemory memory) {
        this.first = series;
        this.view = view;
        this.start = start;
        this.kind = view.kind(series.to().kind());
        this.older = ViewedSeries.of(stored, view, stored.cancellation);
        this.steps =
                view.resamples() ? view.resampler(series.name(), series.to().kind()) : null;
        this.memory = memory;
    }

    /** Makes room to keep so many points before the new ones. */
    void keep(int points) {
        int capacity = points + 2 * SLACK + 1;
        if (capacity > times.length) {
            memory.take(bytes(capacity - times.length));
            times = Arrays.copyOf(times, capacity);
            values = Arrays.copyOf(values, capacity);
        }
    }

    void discard() {
        memory.release(bytes(times.length));
    }

    private static long bytes(int points) {
        return (long) points * (Long.BYTES + Double.BYTES);
    }

    /** Takes the next stored points. If its view cannot show them, only its own users hear of it. */
    void add(long[] storedTimes, double[] storedValues, int count) {
        if (steps == null) {
            for (int i = 0; i < count; i++) {
                put(storedTimes[i], storedValues[i]);
            }
            return;
        }
        try {
            for (int at = 0; at < count && failure == null; ) {
                at = steps.add(storedTimes, storedValues, at, count);
                while (steps.poll()) {
                    put(steps.time(), steps.value());
                }
            }
            times[size] = steps.openTime();
            values[size] = steps.openValue();
        } catch (ShapeseekException e) {
            failure = e;
        }
    }

    private void put(long time, double value) {
        if (size + 1 == times.length) {
            size -= SLACK;
            start += SLACK;
            System.arraycopy(times, SLACK, times, 0, size);
            System.arraycopy(values, SLACK, values, 0, size);
        }
        times[size] = time;
        values[size++] = value + 0.0;
    }

    void requireSound() {
        if (failure != null) {
            throw failure;
        }
    }

    /** The offset of the first point in memory. */
    long start() {
        return start;
    }

    /** How many points no appended one can change. */
    long finalPoints() {
        return start + size;
    }

    /** The time up to which that is so. */
    long finalUntil() {
        return steps == null ? times[size - 1] : times[size] - 1;
    }

    /** Whether a reader's next points are those in memory. */
    boolean isReadBy(PointReader points) throws IOException {
        long[] theirTimes = new long[size];
        double[] theirValues = new double[size];
        return points.fill(theirTimes, theirValues, 0, size) == size
                && IntStream.range(0, size).allMatch(i -> theirTimes[i] == times[i] && theirValues[i] == values[i]);
    }

    /** Copies the points from offset {@code from} up to {@code to} to the start of two arrays. */
    void copy(long from, long to, long[] intoTimes, double[] intoValues) throws IOException {
        int old = (int) Math.clamp(start - from, 0, to - from);
        if (old > 0 && older.read(series(), from, from + old).fill(intoTimes, intoValues, 0, old) < old) {
            throw DamageReport.of(series());
        }
        if (from + old < to) {
            System.arraycopy(times, (int) (from + old - start), intoTimes, old, (int) (to - from - old));
            System.arraycopy(values, (int) (from + old - start), intoValues, old, (int) (to - from - old));
        }
    }

    @Override
    public String series() {
        return first.name();
    }

    @Override
    public long countBefore(long time) throws IOException {
        return start == 0 || times[0] < time
                ? start + TimeKeys.countBefore(times, steps == null ? size : size + 1, time)
                : older.countBefore(
                        steps == null ? older.require(series(), "series").info() : first, time);
    }

    @Override
    public boolean goesOnAfter(long time) {
        return times[steps == null ? size - 1 : size] > time;
    }

    @Override
    public double[] values(long from, long to) throws IOException {
        double[] wanted = new double[(int) (to - from)];
        copy(from, to, new long[wanted.length], wanted);
        return wanted;
    }

    @Override
    public ValueRange range(long from, long to) throws IOException {
        if (from >= start) {
            return ValueRange.of(values, (int) (from - start), (int) (to - start));
        }
        ValueRange range = ValueRange.EMPTY;
        for (long at = from; at < to; at += BATCH) {
            double[] batch = values(at, Math.min(to, at + BATCH));
            range = range.with(ValueRange.of(batch, 0, batch.length));
        }
        return range;
    }
}
