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

    private final RankMatcher matcher;
    private final ScorerContext context;
    private final RankKernels kernels;
    private final ConstraintFilter forcedPairs;

    private final RankPattern pattern;
    private final AdaptiveFilters bounds;
    private @Nullable RankScratch scratch;
    private int limit;
    private long candidates;

    RankScorer(RankMatcher matcher, ScorerContext context) {
        this.matcher = matcher;
        this.context = context;
        this.kernels = RankKernels.of(context.kernels());
        this.forcedPairs = context.filter(matcher);
        this.pattern = new RankPattern(matcher);

        Stream<ReversalBound> pairings = IntStream.of(2, 4, 6)
                .filter(parts -> parts <= matcher.length())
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
        bounds.run(block, windows);
        if (windows.isEmpty()) {
            return 0;
        }
        candidates += windows.size();
        short[] codes = block.codes();
        scratch = scratch == null ? new RankScratch(context.capacity()) : scratch;
        measure(codes, windows, scratch);
        kernels.keepAtMost(scratch, 2 * limit, windows);
        if (pattern.doubledDelta < 2 * (pattern.length - 1)) {
            windows.keepIf(start -> {
                if (pattern.length > Long.SIZE) {
                    matches.checkCancelled();
                }
                return kernels.rankDistance(codes, start, pattern) != RankKernels.PAST_DELTA;
            });
        }
        int count = windows.size();
        kernels.keepAtMost(scratch, 2 * wanted, windows);
        for (int start = windows.next(0); start >= 0; start = windows.next(start + 1)) {
            if (scratch.sum(start) <= 2 * matches.ceiling(start)) {
                matches.accept(start, scratch.sum(start) / 2.0);
            }
        }
        return count;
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
                    scratch.sums[RankScratch.LEAD + start] = kernels.rankDistance(codes, start, pattern);
                }
            }
        }
    }

    /** Whether sliding over a whole range beats counting ranks afresh for the survivors in it. */
    private boolean isDense(int survivors, int range) {
        int lanes = context.kernels().lanes();
        long oneByOne = (long) survivors * Math.ceilDiv(pattern.length, lanes) * (pattern.length + 16);
        long sliding = 3L * Math.ceilDiv(range + pattern.length, lanes) * (pattern.length + 8);
        return sliding < oneByOne;
    }
}
