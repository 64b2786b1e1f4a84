package org.shapeseek.sweep;

import java.io.IOException;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.shapeseek.match.DeltaGamma;

/**
 * Works out rank distances, for as few windows as it can. Lower bounds first drop the windows that are surely too far
 * off. The rest get their distances one by one where they are few, and all at once where they crowd.
 */
final class RankSieve {
    /** A bound that drops fewer of its windows than this costs more than their distances would. */
    private static final double LEAST_YIELD = 0.25;

    private final DeltaGamma matcher;
    private final Kernels kernels;
    private final boolean counting;
    private final RankPattern pattern;
    private final Filters bounds;
    private final RankScratch scratch;
    private int limit;
    private long candidates;

    RankSieve(DeltaGamma matcher, Kernels kernels, boolean counting, int capacity) {
        this.matcher = matcher;
        this.kernels = kernels;
        this.counting = counting;
        this.pattern = new RankPattern(matcher);
        this.scratch = new RankScratch(capacity);
        Stream<Reversals> pairings = IntStream.of(2, 4, 6)
                .filter(parts -> parts <= matcher.length())
                .mapToObj(parts -> new Reversals(matcher, matcher.length() / parts));
        this.bounds = new Filters(kernels, pairings.map(this::bound).toList(), LEAST_YIELD);
    }

    private Filters.Filter bound(Reversals pairs) {
        return (_, block, windows) -> {
            if (limit < pairs.total * 0.6) {
                kernels.keepAffordable(block.codes(), pairs, limit, windows);
            }
        };
    }

    long candidates() {
        return candidates;
    }

    int run(Block block, Windows windows, Matches matches) throws IOException {
        int wanted = (int) Math.floor(Math.min(matcher.gamma(), matches.ceiling(0)));
        limit = counting ? matcher.gamma() : wanted;
        if (limit < 0) {
            return 0;
        }
        bounds.run(block, windows);
        if (windows.isEmpty()) {
            return 0;
        }
        candidates += windows.size();
        short[] codes = block.codes();
        measure(codes, windows);
        kernels.keepAtMost(scratch, 2 * limit, windows);
        if (pattern.doubledDelta < 2 * (pattern.length - 1)) {
            windows.keepIf(start -> {
                if (pattern.length > Long.SIZE) {
                    matches.checkCancelled();
                }
                return kernels.rankDistance(codes, start, pattern) != Kernels.PAST_DELTA;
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
    private void measure(short[] codes, Windows windows) {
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
        int lanes = kernels.lanes();
        long oneByOne = (long) survivors * Math.ceilDiv(pattern.length, lanes) * (pattern.length + 16);
        long sliding = 3L * Math.ceilDiv(range + pattern.length, lanes) * (pattern.length + 8);
        return sliding < oneByOne;
    }
}
