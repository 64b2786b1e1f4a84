package org.shapeseek.rank;

import java.io.IOException;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.shapeseek.match.BlockScorer;
import org.shapeseek.match.MatchSink;
import org.shapeseek.match.ScorerContext;
import org.shapeseek.sweep.AdaptiveFilters;
import org.shapeseek.sweep.ConstraintFilter;
import org.shapeseek.sweep.PointBlock;
import org.shapeseek.sweep.WindowSet;

/**
 * Works out rank distances, for as few windows as it can. Lower bounds first drop the windows that are surely too far
 * off. The rest get their distances one by one where they are few, and all at once where they crowd.
 */
final class RankScorer implements BlockScorer {
    /** A bound that drops fewer of its windows than this costs more than their distances would. */
    private static final double LEAST_YIELD = 0.25;

    /** Shorter patterns have so few pairs that a {@link ReversalBound} is cheaper than a {@link SplitBound}. */
    private static final int SHORTEST_TO_SPLIT = 20;

    /** For longer patterns a {@link SplitBound} is cheaper than a {@link ByteRankFilter}. */
    private static final int LONGEST_FOR_BYTES = 128;

    /** What it costs to begin a pass of the sliding kernel, in steps of counting. */
    private static final int PASS_STEPS = 12;

    private final RankMatcher matcher;
    private final ScorerContext context;
    private final RankKernels kernels;
    private final ConstraintFilter forcedPairs;

    private final RankPattern pattern;
    private final AdaptiveFilters bounds;
    private @Nullable RankScratch scratch;
    private @Nullable SplitFilter splits;
    private @Nullable ByteRankFilter bytes;
    private int limit;
    private long candidates;

    RankScorer(RankMatcher matcher, ScorerContext context) {
        this.matcher = matcher;
        this.context = context;
        this.kernels = RankKernels.of(context.kernels());
        this.forcedPairs = context.filter(matcher);
        this.pattern = new RankPattern(matcher);

        Stream<ReversalBound> pairings = IntStream.of(2, 4, 6)
                .filter(parts -> parts <= matcher.length() && matcher.length() < SHORTEST_TO_SPLIT)
                .mapToObj(parts -> new ReversalBound(matcher, matcher.length() / parts));
        this.bounds =
                new AdaptiveFilters(context.kernels(), pairings.map(this::bound).toList(), LEAST_YIELD);
    }

    private AdaptiveFilters.Filter bound(ReversalBound pairs) {
        return (_, block, windows) -> {
            if (limit < pairs.total * 0.6) {
                kernels.keepAffordable(block.codes(), pairs, limit, windows);
            }
        };
    }

    @Override
    public long candidates() {
        return candidates;
    }

    @Override
    public int score(PointBlock block, WindowSet windows, MatchSink matches) throws IOException {
        forcedPairs.run(block, windows);
        if (windows.isEmpty()) {
            return 0;
        }
        int wanted = (int) Math.floor(Math.min(matcher.gamma(), matches.ceiling(0)));
        limit = context.counting() ? matcher.gamma() : wanted;
        if (limit < 0) {
            return 0;
        }
        if (pattern.length < SHORTEST_TO_SPLIT) {
            bounds.run(block, windows);
        } else if (isWorthBytes(windows)) {
            bytes = bytes == null ? new ByteRankFilter(pattern) : bytes;
            bytes.run(block.codes(), limit, windows);
        } else {
            splits = splits == null ? new SplitFilter(matcher, context.kernels()) : splits;
            splits.run(block.codes(), limit, windows);
        }
        if (windows.isEmpty()) {
            return 0;
        }
        candidates += windows.size();
        short[] codes = block.codes();
        RankScratch work = scratch == null ? new RankScratch(context.capacity(), pattern.length) : scratch;
        scratch = work;
        measure(codes, windows, work);
        int[] sums = work.sums;
        kernels.keepAtMost(sums, 2 * limit, windows);
        if (matcher.doubledDelta() < 2 * (pattern.length - 1)) {
            windows.keepIf(start -> isWithinDelta(codes, start, work, matches));
        }
        int count = windows.size();
        kernels.keepAtMost(sums, 2 * wanted, windows);
        for (int start = windows.next(0); start >= 0; start = windows.next(start + 1)) {
            if (sums[start] <= 2 * matches.ceiling(start)) {
                matches.accept(start, sums[start] / 2.0);
            }
        }
        return count;
    }

    /** The byte filter takes as long for few windows as for all, and a limit near the usual distance drops too few. */
    private boolean isWorthBytes(WindowSet windows) {
        return context.kernels().isVector()
                && pattern.length <= LONGEST_FOR_BYTES
                && 4 * limit < pattern.length * pattern.length
                && 4 * windows.size() > windows.last() - windows.first(0) + pattern.length;
    }

    private boolean isWithinDelta(short[] codes, int start, RankScratch work, MatchSink matches) {
        if (pattern.length > Long.SIZE) {
            matches.checkCancelled();
        }
        return kernels.rankDistance(codes, start, pattern, work) != RankKernels.PAST_DELTA;
    }

    /** Fills in the sum of every window, taking together those that lie less than about a pattern's length apart. */
    private void measure(short[] codes, WindowSet windows, RankScratch scratch) {
        int reach = 1 + pattern.length / (2 * Long.SIZE);
        for (int w = 0; w < windows.liveCount; ) {
            int from = windows.first(w);
            int survivors = Long.bitCount(windows.words[windows.live[w++]]);
            while (w < windows.liveCount && windows.live[w] - windows.live[w - 1] <= reach) {
                survivors += Long.bitCount(windows.words[windows.live[w++]]);
            }
            int to = windows.end(w - 1);
            if (isDense(survivors, to - from)) {
                kernels.rankDistances(codes, from, to, pattern, scratch);
            } else {
                for (int start = from; survivors-- > 0; start = windows.next(start + 1)) {
                    scratch.sums[start] = kernels.rankDistance(codes, start, pattern, scratch);
                }
            }
        }
    }

    /** Whether sliding over a whole range beats counting ranks afresh for the survivors in it. */
    private boolean isDense(int survivors, int range) {
        int lanes = context.kernels().lanes();
        long oneByOne = (long) survivors * Math.ceilDiv(pattern.length, lanes) * (pattern.length + 16);
        long sliding = (3L * Math.ceilDiv(range, lanes) + PASS_STEPS) * pattern.length;
        return oneByOne / survivors + sliding < oneByOne;
    }
}
