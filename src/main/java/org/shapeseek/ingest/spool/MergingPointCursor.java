package org.shapeseek.ingest.spool;

import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import org.shapeseek.series.PointReader;

/** Merges one series' sorted pieces. Of equal times, the one from the earlier piece comes first. */
final class MergingPointCursor implements PointReader {
    private static final class Piece {
        final MemorySegment pairs;
        final int rank;
        long at;

        Piece(MemorySegment pairs, int rank) {
            this.pairs = pairs;
            this.rank = rank;
        }

        long time() {
            return pairs.get(ValueLayout.JAVA_LONG, at);
        }
    }

    private final PriorityQueue<Piece> pieces =
            new PriorityQueue<>(Comparator.comparingLong(Piece::time).thenComparingInt(piece -> piece.rank));

    private final long[] buffer = new long[256];

    MergingPointCursor(List<MemorySegment> sorted) {
        sorted.forEach(pairs -> pieces.add(new Piece(pairs, pieces.size())));
    }

    @Override
    public int read(long[] times, double[] values, int offset, int max) {
        Piece piece = pieces.poll();
        if (piece == null) {
            return 0;
        }
        Piece rival = pieces.peek();
        long last = rival == null ? Long.MAX_VALUE : rival.time() - (rival.rank < piece.rank ? 1 : 0);
        int count = (int)
                Math.min(Math.min(max, buffer.length / 2), (piece.pairs.byteSize() - piece.at) / SortedRunCursor.PAIR);
        // Where pieces interleave, few points are taken at a time, so copy no more than can be.
        while (piece.pairs.get(ValueLayout.JAVA_LONG, piece.at + (count - 1) * SortedRunCursor.PAIR) > last) {
            count /= 2;
        }
        MemorySegment.copy(piece.pairs, ValueLayout.JAVA_LONG, piece.at, buffer, 0, 2 * count);
        for (int i = 0; i < count; i++) {
            times[offset + i] = buffer[2 * i];
            values[offset + i] = Double.longBitsToDouble(buffer[2 * i + 1]);
        }
        piece.at += count * SortedRunCursor.PAIR;
        if (piece.at < piece.pairs.byteSize()) {
            pieces.add(piece);
        }
        return count;
    }
}
