package org.shapeseek.ingest.spool;

import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import org.shapeseek.series.PointReader;

/** Merges one series' sorted pieces. Of equal times, the one from the earlier piece comes first. */
final class Merge implements PointReader {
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

    Merge(List<MemorySegment> sorted) {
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
        int count = 0;
        for (; count < max && piece.at < piece.pairs.byteSize() && piece.time() <= last; piece.at += Run.PAIR) {
            times[offset + count] = piece.time();
            values[offset + count++] = piece.pairs.get(ValueLayout.JAVA_DOUBLE, piece.at + Long.BYTES);
        }
        if (piece.at < piece.pairs.byteSize()) {
            pieces.add(piece);
        }
        return count;
    }
}
