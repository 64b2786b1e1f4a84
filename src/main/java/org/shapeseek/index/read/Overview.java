package org.shapeseek.index.read;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.doubles.DoubleList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongList;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.shapeseek.concurrent.Cancellation;
import org.shapeseek.concurrent.WorkMeter;
import org.shapeseek.series.PointCursor;
import org.shapeseek.series.PointReader;
import org.shapeseek.series.SeriesInfo;
import org.shapeseek.series.Time;

/** A long stretch of a series, reduced for drawing: the lowest and the highest point of each of some equal parts. */
public record Overview(String series, LongList offsets, List<Time> times, DoubleList values) {
    /** Reduces the points from offset {@code from} up to {@code to}. The first and the last are always kept. */
    public static Overview of(
            Snapshot snapshot, String series, long from, long to, int buckets, Cancellation cancellation)
            throws IOException {
        Overview overview = new Overview(series, new LongArrayList(), new ArrayList<>(), new DoubleArrayList());
        ChunkLookup chunks = ChunkLookup.verifying(snapshot);
        int chunkLength = snapshot.profile().chunkLength();
        long size = Math.max(1, Math.ceilDiv(to - from, buckets));
        Cursor cursor = new Cursor(chunks, series, chunkLength);
        for (long start = from; start < to; start += size) {
            long end = Math.min(to, start + size);
            NavigableMap<Long, Point> kept = new TreeMap<>();
            Point lowest = cursor.point(start);
            Point highest = lowest;
            if (start == from) {
                kept.put(start, lowest);
            }
            for (long at = start; at < end; ) {
                cancellation.check();
                long stop = Math.min(end, (at / chunkLength + 1) * chunkLength);
                Point low = cursor.extreme(at, stop, -1);
                Point high = cursor.extreme(at, stop, 1);
                lowest = low.value < lowest.value ? low : lowest;
                highest = high.value > highest.value ? high : highest;
                at = stop;
            }
            kept.put(lowest.offset, lowest);
            kept.put(highest.offset, highest);
            if (end == to) {
                kept.put(end - 1, cursor.point(end - 1));
            }
            overview.add(kept.values());
        }
        return overview;
    }

    /** The same for points that are not stored as they are seen. The reader has those from {@code from} up to {@code to}. */
    public static Overview of(
            SeriesInfo series, PointReader reader, long from, long to, int buckets, Cancellation cancellation)
            throws IOException {
        Overview overview = new Overview(series.name(), new LongArrayList(), new ArrayList<>(), new DoubleArrayList());
        long size = Math.max(1, Math.ceilDiv(to - from, buckets));
        PointCursor points = new PointCursor(reader);
        WorkMeter work = new WorkMeter(cancellation);
        for (long start = from; start < to; start += size) {
            NavigableMap<Long, Point> kept = new TreeMap<>();
            Point lowest = null;
            Point highest = null;
            for (long at = start; at < Math.min(to, start + size); at++, points.advance()) {
                work.add(1);
                Point point = new Point(at, new Time(series.from().kind(), points.time()), points.value());
                lowest = lowest == null || point.value < lowest.value ? point : lowest;
                highest = highest == null || point.value > highest.value ? point : highest;
                if (at == from || at == to - 1) {
                    kept.put(at, point);
                }
            }
            kept.put(requireNonNull(lowest).offset, lowest);
            kept.put(requireNonNull(highest).offset, highest);
            overview.add(kept.values());
        }
        return overview;
    }

    private void add(Collection<Point> kept) {
        for (Point point : kept) {
            offsets.add(point.offset);
            times.add(point.time);
            values.add(point.value);
        }
    }

    private record Point(long offset, Time time, double value) {}

    private static final class Cursor {
        private final ChunkLookup chunks;
        private final String series;
        private final int chunkLength;

        Cursor(ChunkLookup chunks, String series, int chunkLength) {
            this.chunks = chunks;
            this.series = series;
            this.chunkLength = chunkLength;
        }

        Point point(long offset) throws IOException {
            ChunkReader chunk = chunks.owning(series, offset);
            int at = (int) (offset % chunkLength);
            return new Point(offset, chunk.time(at), chunk.values(at, at + 1)[at]);
        }

        /** The first highest point of a stretch within one chunk, or with sign -1 the first lowest. Codes order as values do. */
        Point extreme(long from, long to, int sign) throws IOException {
            short[] codes = chunks.owning(series, from).codes();
            int first = (int) (from % chunkLength);
            int end = first + (int) (to - from);
            int best = Integer.MIN_VALUE;
            for (int i = first; i < end; i++) {
                best = Math.max(best, sign * codes[i]);
            }
            int at = first;
            while (sign * codes[at] != best) {
                at++;
            }
            return point(from + at - first);
        }
    }
}
