package org.shapeseek.index.format;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.shapeseek.series.PointReader;
import org.shapeseek.series.SeriesInfo;
import org.shapeseek.series.SeriesSource;
import org.shapeseek.series.Time;

/** Cuts a series into overlapping chunks as it streams past. */
public final class Chunker {
    private final Profile profile;
    private final SeriesSource series;
    private final PointReader points;
    private long start;
    private @Nullable Time from;
    private long[] times = {};
    private double[] values = {};
    private int count;
    private @Nullable SeriesSummary summary;

    /** Cuts up a whole series. */
    public Chunker(Profile profile, SeriesSource series) throws IOException {
        this(profile, series, 0, null);
    }

    /** Cuts up the end of a series that began at {@code from}. The source holds its points from a chunk's start on. */
    public Chunker(Profile profile, SeriesSource series, long start, @Nullable Time from) throws IOException {
        this.profile = profile;
        this.series = series;
        this.points = series.points().open();
        this.start = start;
        this.from = from;
    }

    /** The next chunk, or null after the last. */
    public synchronized @Nullable Chunk next() throws IOException {
        int carried = Math.max(0, count - profile.chunkLength());
        if (count > 0 && carried == 0) {
            return null;
        }
        int room = (int) Math.min(profile.chunkPoints(), series.size());
        times = Arrays.copyOfRange(times, count - carried, count - carried + room);
        values = Arrays.copyOfRange(values, count - carried, count - carried + room);
        count = carried + points.fill(times, values, carried, room - carried);
        if (count == 0) {
            return null;
        }
        from = from == null ? new Time(series.kind(), times[0]) : from;
        summary = count <= profile.chunkLength() ? summary(from) : null;
        Chunk chunk = new Chunk(series, start, times, values, count, summary);
        start += profile.chunkLength();
        return chunk;
    }

    /** The summary of the series, once its last chunk has been taken. */
    public synchronized SeriesSummary summary() {
        return requireNonNull(summary);
    }

    private SeriesSummary summary(Time first) {
        Time last = new Time(series.kind(), times[count - 1]);
        return SeriesSummary.of(
                new SeriesInfo(series.name(), start + count, first, last, series.labels()), series.rows());
    }
}
