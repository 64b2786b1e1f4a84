package org.shapeseek.search;

import it.unimi.dsi.fastutil.doubles.DoubleList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.io.IOException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.shapeseek.collect.Match;
import org.shapeseek.concurrent.Cancellation;
import org.shapeseek.index.read.ChunkLookup;
import org.shapeseek.index.read.ChunkReader;
import org.shapeseek.index.read.Snapshot;
import org.shapeseek.match.Matcher;
import org.shapeseek.query.Hit;
import org.shapeseek.query.SearchSpec;

/** Reads what a hit shows and a match lacks: its values, its times, and what came next. It belongs to one thread. */
final class HitReader {
    private final Snapshot snapshot;
    private final Matcher matcher;
    private final int horizon;
    private final ChunkLookup chunks;
    private final ChunkLookup ahead;

    HitReader(Snapshot snapshot, SearchSpec spec, List<Matcher> matchers) {
        this.snapshot = snapshot;
        this.matcher = matchers.getFirst();
        this.horizon = spec.horizon();
        this.chunks = new ChunkLookup(snapshot);
        this.ahead = new ChunkLookup(snapshot);
    }

    /** The hits of these matches, in the same order. They are read in the index's order, which is quicker. */
    List<Hit> read(List<Match> matches, Cancellation cancellation) throws IOException {
        Hit[] hits = new Hit[matches.size()];
        int[] order = IntStream.range(0, hits.length).toArray();
        Comparator<Match> inIndex =
                Comparator.comparingInt(Match::doc).thenComparing(Match::series).thenComparingLong(Match::start);
        IntArrays.quickSort(order, (a, b) -> inIndex.compare(matches.get(a), matches.get(b)));
        for (int i : order) {
            cancellation.check();
            hits[i] = read(matches.get(i));
        }
        return List.of(hits);
    }

    Hit read(Match match) throws IOException {
        ChunkReader chunk =
                match.doc() == Match.NO_DOC ? chunks.owning(match.series(), match.start()) : chunks.at(match.doc());
        int from = (int) (match.start() - chunk.start());
        int to = from + (int) match.length();
        double[] values = Arrays.copyOfRange(chunk.values(from, to), from, to);
        return new Hit(
                match.series(),
                match.start(),
                chunk.time(from),
                chunk.time(to - 1),
                match.distance(),
                DoubleList.of(values),
                matcher.renaming(values),
                horizon == 0 ? null : DoubleList.of(following(chunk, to)));
    }

    private double[] following(ChunkReader chunk, int from) throws IOException {
        if (from + horizon <= chunk.points()) {
            return Arrays.copyOfRange(chunk.values(from, from + horizon), from, from + horizon);
        }
        long start = chunk.start() + from;
        double[] next = new double[(int) Math.min(horizon, snapshot.points(chunk) - start)];
        ahead.read(chunk.series(), start, start + next.length).fill(new long[next.length], next, 0, next.length);
        return next;
    }
}
