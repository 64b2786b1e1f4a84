package org.shapeseek.search;

import it.unimi.dsi.fastutil.doubles.DoubleList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.io.IOException;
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
import org.shapeseek.series.Time;

/** Reads what a hit shows and a match lacks: its values, its times, and what came next. It belongs to one thread. */
final class HitReader {
    private final Snapshot snapshot;
    private final List<Matcher> matchers;
    private final MatchRanker ranker;
    private final int horizon;
    private final ChunkLookup chunks;
    private final ChunkLookup ahead;

    HitReader(Snapshot snapshot, SearchSpec spec, List<Matcher> matchers) {
        this.snapshot = snapshot;
        this.matchers = matchers;
        this.ranker = new MatchRanker(spec);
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
        ChunkReader first =
                match.doc() == Match.NO_DOC ? chunks.owning(match.series(), match.start()) : chunks.at(match.doc());
        double[] values = values(first, match.start(), match.end());
        return new Hit(
                match.series(),
                match.start(),
                time(first, match.start()),
                time(first, match.end() - 1),
                match.distance(),
                DoubleList.of(values),
                matchers.getFirst().renaming(values),
                horizon == 0 ? null : DoubleList.of(following(first, match.end())),
                match.length(),
                ranker.similarity(match));
    }

    /** The chunk that has the point at this offset of a chunk's series: that one, or a later one. */
    private ChunkReader holder(ChunkReader first, long offset) throws IOException {
        return offset < first.start() + first.points() ? first : ahead.owning(first.series(), offset);
    }

    private Time time(ChunkReader first, long offset) throws IOException {
        ChunkReader chunk = holder(first, offset);
        return chunk.time((int) (offset - chunk.start()));
    }

    private double[] values(ChunkReader first, long from, long to) throws IOException {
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

    private double[] following(ChunkReader first, long from) throws IOException {
        long to = from + horizon;
        return values(first, from, to <= first.start() + first.points() ? to : Math.min(to, snapshot.points(first)));
    }
}
