package org.shapeseek.sweep;

import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.shapeseek.match.Almost;
import org.shapeseek.match.DeltaGamma;
import org.shapeseek.match.Gap;
import org.shapeseek.match.Matcher;
import org.shapeseek.match.Order;
import org.shapeseek.match.Pair;
import org.shapeseek.match.Verifier;

/**
 * Finds the matches among some windows of a block: first the matcher's pairs and gaps as kernels over all the windows,
 * then its verifier on the survivors. The windows may be all of the block's, or the few that postings put forward. A
 * sieve belongs to one thread.
 */
public final class Sieve {
    private final Matcher matcher;
    private final Kernels kernels;
    private final boolean counting;
    private final int capacity;
    private final List<Pair> pairs;
    private final List<Gap> gaps;
    private short @Nullable [] zeros;
    private @Nullable Verifier verifier;
    private @Nullable RankSieve ranks;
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
        this.pairs = matcher.pairs();
        this.gaps = matcher.gaps();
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
        keepGaps(block, windows);
        keepPairs(block, windows);
        if (windows.isEmpty()) {
            return 0;
        }
        if (matcher instanceof DeltaGamma ranking) {
            return ranks(ranking, counting).run(block.codes(), windows, matches);
        }
        candidates += windows.size();
        if (matcher instanceof Almost almost) {
            keepMatches(almost, block, windows);
            int count = windows.size();
            ranks(almost.ranking(), false).run(block.codes(), windows, matches);
            return count;
        }
        return matcher.decidedByPairs() ? acceptAll(windows, matches) : verify(block, windows, matches);
    }

    /** Takes windows that are known to match at distance 0, and returns how many they are. */
    public static int acceptAll(Windows windows, Matches matches) throws IOException {
        for (int start = windows.next(0); start >= 0 && matches.ceiling(start) >= 0; start = windows.next(start + 1)) {
            matches.accept(start, 0);
        }
        return windows.size();
    }

    private void keepPairs(Block block, Windows windows) throws IOException {
        for (int p = 0; p < pairs.size() && !windows.isEmpty(); p++) {
            Pair pair = pairs.get(p);
            short[] codes = block.codes();
            int orders = pair.orders();
            boolean unequal = orders == (Order.BELOW | Order.ABOVE);
            int equal = (orders & Order.EQUAL) != 0 ? 0 : 1;
            int low = (orders & Order.BELOW) != 0 && !unequal ? -Block.MAX_CODE : equal;
            int high = (orders & Order.ABOVE) != 0 && !unequal ? Block.MAX_CODE : -equal;
            kernels.keepInRange(codes, pair.first(), codes, pair.second(), low, high, windows);
        }
    }

    private void keepGaps(Block block, Windows windows) throws IOException {
        if (gaps.isEmpty()) {
            return;
        }
        Levels levels = block.levels();
        for (int g = 0; g < gaps.size() && !windows.isEmpty(); g++) {
            Gap gap = gaps.get(g);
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
    }

    private void keepMatches(Almost almost, Block block, Windows windows) throws IOException {
        int kept = 0;
        for (int w = 0; w < windows.liveCount; w++) {
            long bits = 0;
            for (long left = windows.words[windows.live[w]]; left != 0; left &= left - 1) {
                int start = windows.live[w] * Long.SIZE + Long.numberOfTrailingZeros(left);
                if (almost.matches(block.values(start, start + matcher.length()), start)) {
                    bits |= Long.lowestOneBit(left);
                }
            }
            kept = windows.keep(w, bits, kept);
        }
        windows.liveCount = kept;
    }

    private int verify(Block block, Windows windows, Matches matches) throws IOException {
        verifier = verifier == null ? matcher.verifier() : verifier;
        int count = 0;
        for (int start = windows.next(0); start >= 0; start = windows.next(start + 1)) {
            double ceiling = matches.ceiling(start);
            double distance = verifier.distance(block.values(start, start + matcher.length()), start, ceiling);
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
