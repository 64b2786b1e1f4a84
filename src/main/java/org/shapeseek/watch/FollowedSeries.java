package org.shapeseek.watch;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.HashCommon;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.shapeseek.index.read.DamageReport;
import org.shapeseek.series.PointReader;
import org.shapeseek.series.SeriesInfo;
import org.shapeseek.view.View;

/** A name that watches search or have as a channel: what is stored under it, and its tails. There may be no such series yet. */
final class FollowedSeries {
    static final long UNKNOWN_ORIGIN = 0;

    /** At least so many of the latest stored points must be the same, for a series to count as only appended to. */
    private static final int COMPARED = 128;

    private static final int BATCH = 4096;

    final String name;

    /** The followers that search it. */
    final List<Follower> followers = new ArrayList<>();

    /** The followers that have it as a channel. */
    final List<Follower> listeners = new ArrayList<>(0);

    @Nullable
    SeriesInfo info;

    /** Why it cannot be read, if it cannot. */
    @Nullable
    Exception damage;

    /** A hash of its first point, which tells a shorter copy from another series. */
    long origin = UNKNOWN_ORIGIN;

    /** Whether it may have been replaced since its tails were last compared with the index. */
    boolean suspect;

    private final Map<View, SeriesTail> tails = new HashMap<>(4);
    private final CurrentSeries stored;
    private final WatchMemory memory;

    FollowedSeries(String name, CurrentSeries stored, WatchMemory memory) {
        this.name = name;
        this.stored = stored;
        this.memory = memory;
    }

    /** Gives its tails the new points, and returns false if the series is not what they have seen with more points after it. */
    boolean grow(SeriesInfo now) throws IOException {
        SeriesTail own = tails.get(View.STORED);
        SeriesInfo before = info;
        if (own == null
                || before == null
                || now.points() < before.points()
                || !now.from().equals(before.from())) {
            return false;
        }
        PointReader points = stored.readEnd(now, suspect ? own.start() : before.points());
        if (suspect && !own.isReadBy(points)) {
            return false;
        }
        feed(points, now.points() - before.points(), tails.values());
        suspect = false;
        return true;
    }

    private void feed(PointReader points, long count, Collection<SeriesTail> takers) throws IOException {
        long[] times = new long[Math.clamp(count, 1, BATCH)];
        double[] values = new double[times.length];
        for (long left = count; left > 0; ) {
            stored.cancellation.check();
            int read = points.read(times, values, 0, times.length);
            if (read == 0) {
                throw DamageReport.of(name);
            }
            takers.forEach(tail -> tail.add(times, values, read));
            left -= read;
        }
    }

    long readOrigin() throws IOException {
        long[] time = new long[1];
        double[] value = new double[1];
        stored.read(name, 0, 1).fill(time, value, 0, 1);
        return HashCommon.mix(HashCommon.mix(time[0]) + Double.doubleToLongBits(value[0] + 0.0)) | 1;
    }

    /** The tail of a view, which from now on keeps so many points. It must be {@link #release released}. */
    SeriesTail acquire(View view, int kept) throws IOException {
        if (view.resamples()) {
            SeriesTail own = acquire(View.STORED, 0);
            try {
                return open(view, kept);
            } catch (IOException | RuntimeException e) {
                release(own);
                throw e;
            }
        }
        origin = origin == UNKNOWN_ORIGIN ? readOrigin() : origin;
        return open(View.STORED, Math.max(kept, COMPARED));
    }

    private SeriesTail open(View view, int kept) throws IOException {
        SeriesTail tail = tails.get(view);
        if (tail == null) {
            SeriesInfo series = requireNonNull(info);
            long from = view.resamples() ? 0 : Math.max(0, series.points() - kept);
            tail = new SeriesTail(series, view, from, stored, memory);
            try {
                tail.keep(kept);
                feed(stored.read(name, from, series.points()), series.points() - from, List.of(tail));
            } catch (IOException | RuntimeException e) {
                tail.discard();
                throw e;
            }
            tails.put(view, tail);
        }
        tail.keep(kept);
        tail.users++;
        return tail;
    }

    void release(SeriesTail tail) {
        if (--tail.users == 0) {
            tails.remove(tail.view);
            tail.discard();
        }
        if (tail.view.resamples()) {
            release(requireNonNull(tails.get(View.STORED)));
        }
    }
}
