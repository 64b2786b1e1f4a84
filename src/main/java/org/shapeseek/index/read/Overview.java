package org.shapeseek.index.read;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.doubles.DoubleList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongList;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.shapeseek.concurrent.Cancellation;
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
            for (Point point : kept.values()) {
                overview.offsets.add(point.offset);
                overview.times.add(point.time);
                overview.values.add(point.value);
            }
        }
        return overview;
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
