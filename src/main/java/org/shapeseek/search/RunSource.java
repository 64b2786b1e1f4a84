package org.shapeseek.search;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.shapeseek.collect.MatchCollector;
import org.shapeseek.collect.MatchFilter;
import org.shapeseek.collect.MatchRanker;
import org.shapeseek.collect.ValueRange;
import org.shapeseek.collect.WindowFilter;
import org.shapeseek.index.format.Profile;
import org.shapeseek.index.read.ChunkLookup;
import org.shapeseek.index.read.ChunkReader;
import org.shapeseek.match.BlockScorer;
import org.shapeseek.match.MatchSink;
import org.shapeseek.match.ScorerContext;
import org.shapeseek.sweep.WindowSet;

/**
 * Joins matches at consecutive starts into runs. A chunk answers for the runs that start in it, and follows the last of
 * them into the next chunks, so threads share nothing and no chunk is scored more than twice.
 */
final class RunSource implements MatchSource {
    /** Most runs that reach the next chunk end within so many of its starts. */
    private static final int FIRST_LOOK = 64;

    private final PreparedSearch search;
    private final int length;
    private final int chunkLength;
    private final BlockScorer scorer;
    private final WindowFilter windowFilter;
    private final MatchFilter matchFilter;
    private final MatchRanker ranker;
    private final ChunkLookup neighbours;
    private final PointLookup points;
    private final WindowSet starts;
    private final Matches own;
    private final Matches beyond;
    private long windows;
    private long proposed;

    RunSource(PreparedSearch search, PreparedSearch.PassOptions options) {
        Profile profile = search.snapshot().profile();
        this.search = search;
        this.length = search.spec.length();
        this.chunkLength = profile.chunkLength();
        this.scorer =
                options.matchers().getFirst().scorer(new ScorerContext(search.kernels, false, profile.capacity()));
        this.windowFilter = new WindowFilter(search.spec);
        this.matchFilter = new MatchFilter(search.spec, options.pointsAfter());
        this.ranker = new MatchRanker(search.spec);
        this.neighbours = new ChunkLookup(search.snapshot());
        this.points = new PointLookup(search.snapshot());
        this.starts = new WindowSet(chunkLength);
        this.own = new Matches();
        this.beyond = new Matches();
    }

    /** The matching windows of one chunk, by ascending start. */
    private final class Matches implements MatchSink {
        final IntArrayList starts = new IntArrayList();
        final DoubleArrayList distances = new DoubleArrayList();

        /** Becomes the matches among these windows. Returns how many of the windows are within the search's times. */
        int find(ChunkReader chunk, WindowSet among, boolean allMatch) throws IOException {
            starts.clear();
            distances.clear();
            windowFilter.narrowByPlace(chunk, length, among);
            int count = among.size();
            windowFilter.narrowByValue(chunk, length, among);
            if (allMatch) {
                acceptAll(among);
            } else if (!among.isEmpty()) {
                scorer.score(chunk, among, this);
            }
            return count;
        }

        @Override
        public double ceiling(int start) {
            return Double.POSITIVE_INFINITY;
        }

        @Override
        public void accept(int start, double distance) {
            starts.add(start);
            distances.add(distance);
        }

        @Override
        public void checkCancelled() {
            search.cancellation.check();
        }
    }

    @Override
    public long search(ChunkReader chunk, int doc, @Nullable Proposal proposal, MatchCollector collector)
            throws IOException {
        if (proposal == null) {
            starts.fill(chunk.windows(length));
            windows += own.find(chunk, starts, false);
        } else {
            proposed += own.find(chunk, proposal.starts(), proposal.allMatch());
        }
        long count = 0;
        for (int i = 0; i < own.starts.size(); ) {
            int first = own.starts.getInt(i);
            Run run = new Run(chunk.start() + first);
            i = run.extend(own, i);
            if (first > 0 || !continuesEarlierChunk(chunk)) {
                if (first + run.matches == chunkLength) {
                    follow(run, doc);
                }
                count += offer(run, chunk, doc, collector) ? 1 : 0;
            }
        }
        return count;
    }

    /** A run while it grows. */
    private static final class Run {
        final long start;
        long matches;
        double distance = Double.POSITIVE_INFINITY;

        Run(long start) {
            this.start = start;
        }

        /** Takes the match at this index and those that follow it without a gap, and returns the index after them. */
        int extend(Matches found, int from) {
            int to = from;
            do {
                distance = Math.min(distance, found.distances.getDouble(to++));
            } while (to < found.starts.size() && found.starts.getInt(to) == found.starts.getInt(to - 1) + 1);
            matches += to - from;
            return to;
        }
    }

    private boolean continuesEarlierChunk(ChunkReader chunk) throws IOException {
        if (chunk.start() == 0) {
            return false;
        }
        starts.clear();
        starts.add(chunkLength - 1);
        beyond.find(neighbours.owning(chunk.series(), chunk.start() - 1), starts, false);
        return !beyond.starts.isEmpty();
    }

    private void follow(Run run, int firstDoc) throws IOException {
        for (int doc = neighbours.next(firstDoc); doc >= 0; doc = neighbours.next(doc)) {
            search.cancellation.check();
            ChunkReader chunk = neighbours.at(doc);
            int look = Math.min(FIRST_LOOK, chunkLength);
            if (!covers(run, chunk, 0, look) || !covers(run, chunk, look, chunkLength)) {
                return;
            }
        }
    }

    /** Extends a run over a chunk's starts from {@code from} up to {@code to}, and returns whether it takes them all. */
    private boolean covers(Run run, ChunkReader chunk, int from, int to) throws IOException {
        starts.fill(Math.min(to, chunk.windows(length)));
        starts.remove(0, from);
        beyond.find(chunk, starts, false);
        boolean goesOn = !beyond.starts.isEmpty() && beyond.starts.getInt(0) == from;
        return (goesOn ? run.extend(beyond, 0) : 0) == to - from;
    }

    /** Passes on a run if it is wanted, and returns whether it passes the filters. */
    private boolean offer(Run run, ChunkReader chunk, int doc, MatchCollector collector) throws IOException {
        long end = run.start + run.matches + length - 1;
        if (!matchFilter.startsEarlyEnough(run.start)
                || (matchFilter.looksAtTheEnd()
                        && !matchFilter.fitsTheEnd(
                                end - 1, end, search.snapshot().points(chunk)))) {
            return false;
        }
        if (matchFilter.looksAtHeight()) {
            ValueRange range = points.range(chunk, run.start, end);
            if (!matchFilter.hasHeight(points.value(chunk, run.start), range.low(), range.high())) {
                return false;
            }
        }
        if (run.distance <= ranker.ceiling(collector.bound(), length)) {
            collector.collect(ranker.run(
                    chunk.series(),
                    run.start,
                    end - run.start,
                    run.distance,
                    doc,
                    () -> points.range(chunk, run.start, end),
                    () -> points.time(chunk, end - 1)));
        }
        return true;
    }

    @Override
    public long firstOffsetFor(long start) {
        return start;
    }

    @Override
    public long windows() {
        return windows;
    }

    @Override
    public long candidates() {
        return proposed > 0 ? proposed : scorer.candidates();
    }
}
