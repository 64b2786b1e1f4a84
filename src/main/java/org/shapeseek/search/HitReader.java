package org.shapeseek.search;

import it.unimi.dsi.fastutil.doubles.DoubleList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.io.IOException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.shapeseek.collect.Match;
import org.shapeseek.collect.MatchRanker;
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
    private final List<Matcher> matchers;
    private final MatchRanker ranker;
    private final int horizon;
    private final boolean runs;
    private final ChunkLookup chunks;
    private final PointLookup points;

    HitReader(Snapshot snapshot, SearchSpec spec, List<Matcher> matchers) {
        this.snapshot = snapshot;
        this.matchers = matchers;
        this.ranker = new MatchRanker(spec);
        this.horizon = spec.horizon();
        this.runs = spec.joinsRuns();
        this.chunks = new ChunkLookup(snapshot);
        this.points = new PointLookup(snapshot);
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
        ChunkReader first =
                match.doc() == Match.NO_DOC ? chunks.owning(match.series(), match.start()) : chunks.at(match.doc());
        List<Long> turns = match.turns();
        double[] values = turns == null
                ? points.values(
                        first,
                        match.start(),
                        runs ? Math.min(match.end(), match.start() + SearchSpec.MAX_RUN_VALUES) : match.end())
                : new double[turns.size()];
        for (int i = 0; turns != null && i < values.length; i++) {
            values[i] = points.value(first, turns.get(i));
        }
        double[] next = horizon == 0 ? null : following(first, match.anchor());
        return new Hit(
                match.series(),
                match.start(),
                points.time(first, match.start()),
                points.time(first, match.end() - 1),
                match.distance(),
                DoubleList.of(values),
                runs ? null : matchers.getFirst().renaming(values),
                next == null ? null : DoubleList.of(Arrays.copyOfRange(next, Math.min(1, next.length), next.length)),
                match.length(),
                ranker.similarity(match),
                turns,
                turns == null ? null : new Hit.Confirmation(match.anchor(), points.time(first, match.anchor())),
                next == null || next.length == 0 || match.anchor() < match.end() ? null : next[0]);
    }

    /** The value at this offset and those up to a horizon later, as far as the series has them. */
    private double[] following(ChunkReader first, long from) throws IOException {
        long to = from + 1 + horizon;
        return points.values(
                first, from, to <= first.start() + first.points() ? to : Math.min(to, snapshot.points(first)));
    }
}
