package org.shapeseek.search;

import java.io.IOException;
import org.shapeseek.collect.ValueRange;
import org.shapeseek.index.read.ChunkLookup;
import org.shapeseek.index.read.ChunkReader;
import org.shapeseek.index.read.Snapshot;
import org.shapeseek.series.Time;

/** Reads any points of a series from one of its chunks on. Most lie in that chunk, and need no look-up. It belongs to one thread. */
final class PointLookup {
    private final ChunkLookup ahead;

    PointLookup(Snapshot snapshot) {
        this.ahead = new ChunkLookup(snapshot);
    }

    /** The chunk that has the point at this offset of a chunk's series: that one, or a later one. */
    private ChunkReader holder(ChunkReader first, long offset) throws IOException {
        return offset < first.verified().start() + first.points()
                ? first
                : ahead.owning(first.series(), offset).verified();
    }

    Time time(ChunkReader first, long offset) throws IOException {
        ChunkReader chunk = holder(first, offset);
        return chunk.time((int) (offset - chunk.start()));
    }

    double[] values(ChunkReader first, long from, long to) throws IOException {
        double[] values = new double[(int) (to - from)];
        for (int filled = 0; filled < values.length; ) {
            ChunkReader chunk = holder(first, from + filled);
            int at = (int) (from + filled - chunk.start());
            int count = Math.min(values.length - filled, chunk.points() - at);
            System.arraycopy(chunk.values(at, at + count), at, values, filled, count);
            filled += count;
        }
        return values;
    }

    double value(ChunkReader first, long offset) throws IOException {
        ChunkReader chunk = holder(first, offset);
        int at = (int) (offset - chunk.start());
        return chunk.values(at, at + 1)[at];
    }

    /** The range of the values from offset {@code from} up to {@code to}, read a chunk at a time. */
    ValueRange range(ChunkReader first, long from, long to) throws IOException {
        ValueRange range = new ValueRange(Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY);
        for (long offset = from; offset < to; ) {
            ChunkReader chunk = holder(first, offset);
            int at = (int) (offset - chunk.start());
            int end = (int) Math.min(to - chunk.start(), chunk.points());
            range = range.with(ValueRange.of(chunk.values(at, end), at, end));
            offset += end - at;
        }
        return range;
    }
}
