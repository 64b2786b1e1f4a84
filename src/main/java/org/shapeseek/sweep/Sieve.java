package org.shapeseek.sweep;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.shapeseek.match.Almost;
import org.shapeseek.match.DeltaGamma;
import org.shapeseek.match.Gap;
import org.shapeseek.match.Matcher;
import org.shapeseek.match.Order;
import org.shapeseek.match.Pair;
import org.shapeseek.match.Parameterized;
import org.shapeseek.match.Verifier;

/**
 * Finds the matches among some windows of a block: first the matcher's pairs and gaps as kernels over all the windows,
 * then its verifier on the survivors. The windows may be all of the block's, or the few that postings put forward. A
 * sieve belongs to one thread.
 */
public final class Sieve {
    /** A pass that drops fewer of its windows than this costs more than verifying them does. */
    private static final double LEAST_YIELD = 0.04;

    /** Below this many windows in a block, marking all its points costs more than it saves. */
    private static final int FEW_WINDOWS = 16;

    private final Matcher matcher;
    private final Kernels kernels;
    private final boolean counting;
    private final int capacity;
    private final Filters filters;
    private final @Nullable SymbolSieve symbols;
    private short @Nullable [] zeros;
    private @Nullable Verifier verifier;
    private @Nullable RankSieve ranks;
    private @Nullable FallSieve falls;
    private long candidates;

    /**
     * @param counting whether every match must be counted, also those above the ceiling
     * @param capacity the {@link Block#padded padded} length of a block's arrays
     */
    public Sieve(Matcher matcher, Kernels kernels, boolean counting, int capacity) {
        this.matcher = matcher;
        this.kernels = kernels;
        this.counting = counting;
        this.capacity = capacity;
        List<Filters.Filter> passes = new ArrayList<>();
        matcher.gaps().forEach(gap -> passes.add((_, block, windows) -> keepGap(gap, block.levels(), windows)));
        matcher.pairs().forEach(pair -> passes.add(keepPair(pair)));
        this.filters = new Filters(kernels, passes, matcher.decidedByPairs() ? 0 : LEAST_YIELD);
        this.symbols = matcher instanceof Parameterized renaming && matcher.length() <= SymbolSieve.MAX_LENGTH
                ? new SymbolSieve(renaming, kernels, capacity)
                : null;
    }

    /** How many windows have passed the filters and been verified. */
    public long candidates() {
        return candidates + (ranks == null || matcher instanceof Almost ? 0 : ranks.candidates());
    }

    /** Passes on the matches under the ceiling, and returns how many there are in all if this sieve is counting. */
    public int run(Block block, Windows windows, Matches matches) throws IOException {
        if (!counting && matches.ceiling(0) < 0) {
            return 0;
        }
        if (symbols != null && windows.size() > FEW_WINDOWS) {
            symbols.filter(block, windows);
            candidates += windows.size();
            return verify(block, windows, matches, symbols);
        }
        filters.run(block, windows);
        if (windows.isEmpty()) {
            return 0;
        }
        if (matcher instanceof DeltaGamma ranking) {
            return ranks(ranking, counting).run(block, windows, matches);
        }
        candidates += windows.size();
        if (matcher instanceof Almost almost) {
            falls = falls == null ? new FallSieve(almost, kernels, capacity) : falls;
            falls.decide(block, windows, matches);
            int count = windows.size();
            ranks(almost.ranking(), false).run(block, windows, matches);
            return count;
        }
        return matcher.decidedByPairs() ? acceptAll(windows, matches) : verify(block, windows, matches, null);
    }

    /** Takes windows that are known to match at distance 0, and returns how many they are. */
    public static int acceptAll(Windows windows, Matches matches) throws IOException {
        for (int start = windows.next(0); start >= 0 && matches.ceiling(start) >= 0; start = windows.next(start + 1)) {
            matches.accept(start, 0);
        }
        return windows.size();
    }

    private static Filters.Filter keepPair(Pair pair) {
        Rise rise = Rise.of(pair);
        if (rise != null) {
            return rise;
        }
        int low = pair.orders() == Order.EQUAL ? 0 : 1;
        return (kernels, block, windows) -> {
            short[] codes = block.codes();
            kernels.keepInRange(codes, pair.first(), codes, pair.second(), low, -low, windows);
        };
    }

    private void keepGap(Gap gap, Levels levels, Windows windows) {
        int low = levels.lowest(gap);
        int high = levels.highest(gap);
        if (low > high) {
            windows.clear();
        } else if (gap.second() == Gap.ZERO) {
            zeros = zeros == null ? new short[capacity] : zeros;
            kernels.keepInRange(levels.array(), gap.first(), zeros, 0, low, high, windows);
        } else {
            kernels.keepInRange(levels.array(), gap.first(), levels.array(), gap.second(), low, high, windows);
        }
    }

    private int verify(Block block, Windows windows, Matches matches, @Nullable SymbolSieve marked) throws IOException {
        verifier = verifier == null ? matcher.verifier() : verifier;
        int count = 0;
        for (int start = windows.next(0); start >= 0; start = windows.next(start + 1)) {
            if (matcher.length() > SymbolSieve.MAX_LENGTH) {
                matches.checkCancelled();
            }
            double ceiling = matches.ceiling(start);
            double distance = marked != null
                    ? marked.distance(block, start)
                    : verifier.distance(block.values(start, start + matcher.length()), start, ceiling);
            if (distance >= 0) {
                count++;
                if (distance <= ceiling) {
                    matches.accept(start, distance);
                }
            }
        }
        return count;
    }

    private RankSieve ranks(DeltaGamma ranking, boolean countAll) {
        ranks = ranks == null ? new RankSieve(ranking, kernels, countAll, capacity) : ranks;
        return ranks;
    }
}
