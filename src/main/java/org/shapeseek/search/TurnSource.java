package org.shapeseek.search;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.shapeseek.collect.MatchCollector;
import org.shapeseek.collect.MatchFilter;
import org.shapeseek.collect.MatchRanker;
import org.shapeseek.concurrent.WorkMeter;
import org.shapeseek.index.read.ChunkLookup;
import org.shapeseek.index.read.ChunkReader;
import org.shapeseek.match.Verifier;
import org.shapeseek.query.SeriesSelection;
import org.shapeseek.query.Tiebreak;
import org.shapeseek.turn.Turn;
import org.shapeseek.turn.TurnWindows;

/** Compares turning points. They depend on all the points before them, so a series' first chunk answers for the whole of it. */
final class TurnSource implements MatchSource, TurnWindows.Listener {
    private final PreparedSearch search;
    private final Supplier<Verifier> verifiers;
    private final MatchFilter filter;
    private final MatchRanker ranker;
    private final ChunkLookup chunks;
    private final int length;
    private final long stepsPerWindow;
    private final WorkMeter work;
    private MatchCollector collector = MatchCollector.NONE;
    private @Nullable CurrentSeries series;
    private long matches;
    private long candidates;

    /** The series that is being read. Its length is known only where a filter needs it. */
    private record CurrentSeries(TurnWindows turns, ChunkReader firstChunk, int firstDoc, long length) {}

    TurnSource(PreparedSearch search, PreparedSearch.PassOptions options) {
        this.search = search;
        this.verifiers = options.matchers().getFirst().slidingVerifiers();
        this.length = search.spec.length();
        this.stepsPerWindow = options.matchers().getFirst().stepsPerWindow();
        this.work = new WorkMeter(search.cancellation);
        this.filter = new MatchFilter(search.spec, options.pointsAfter());
        this.ranker = new MatchRanker(search.spec);
        this.chunks = new ChunkLookup(search.snapshot());
    }

    @Override
    public long search(ChunkReader first, int firstDoc, @Nullable Proposal proposal, MatchCollector matchCollector)
            throws IOException {
        if (first.start() > 0) {
            return 0;
        }
        Verifier own = verifiers.get();
        Verifier cancellable = (values, start, ceiling) -> own.distance(values, start, ceiling, search.cancellation);
        TurnWindows turns = new TurnWindows(
                first.series(), search.spec, cancellable, filter, search.spec.tiebreak() == Tiebreak.LATEST, this);
        series = new CurrentSeries(
                turns,
                first,
                firstDoc,
                filter.looksAtTheEnd() ? search.snapshot().points(first) : 0);
        collector = matchCollector;
        matches = 0;
        SeriesSelection selection = search.spec.where();
        for (int doc = firstDoc; doc >= 0 && filter.startsEarlyEnough(turns.nextStart()); doc = chunks.next(doc)) {
            search.cancellation.check();
            ChunkReader chunk = chunks.at(doc);
            if (selection.to() != null && chunk.span().first() > selection.lastKey()) {
                break;
            }
            turns.add(chunk, 0, chunk.windows(1));
        }
        return matches;
    }

    @Override
    public double ceiling() {
        candidates++;
        work.add(stepsPerWindow);
        return ranker.ceiling(collector.bound(), length);
    }

    @Override
    public void match(List<Turn> turns, double distance) throws IOException {
        CurrentSeries own = requireNonNull(series);
        long confirmedAt = turns.getLast().confirmedAt();
        if (!filter.looksAtTheEnd() || filter.fitsTheEnd(confirmedAt, confirmedAt, own.length)) {
            matches++;
            if (distance <= ranker.ceiling(collector.bound(), length)) {
                collector.collect(own.turns.toMatch(
                        turns, distance, ranker, () -> own.firstChunk.time(0).kind(), own.firstDoc));
            }
        }
    }

    @Override
    public long firstOffsetFor(long start) {
        return 0;
    }

    @Override
    public long windows() {
        return candidates;
    }

    @Override
    public long candidates() {
        return candidates;
    }
}
