package org.shapeseek.mode.almost;

import java.io.IOException;
import org.shapeseek.match.BlockScorer;
import org.shapeseek.match.MatchSink;
import org.shapeseek.match.ScorerContext;
import org.shapeseek.sweep.ConstraintFilter;
import org.shapeseek.sweep.DifferenceConstraint;
import org.shapeseek.sweep.PointBlock;
import org.shapeseek.sweep.QuantizedValues;
import org.shapeseek.sweep.WindowSet;

/**
 * Decides {@code almost} windows in bulk. One kernel finds each window's deepest fall, in levels, between two points
 * that clearly rise in the pattern. Only a fall too close to the tolerance for levels to tell needs the values.
 */
final class AlmostScorer implements BlockScorer {
    private final AlmostMatcher matcher;
    private final FallKernels kernels;
    private final ConstraintFilter filter;
    private final BlockScorer ranks;
    private final int[] ascending;
    private final int[] clearlyBelow;
    private final DifferenceConstraint tolerance;
    private final short[] falls;
    private long candidates;

    AlmostScorer(AlmostMatcher matcher, ScorerContext context) {
        this.matcher = matcher;
        this.kernels = FallKernels.of(context.kernels());
        this.filter = context.filter(matcher);
        this.ranks = matcher.ranking().scorer(new ScorerContext(context.kernels(), false, context.capacity()));
        this.ascending = matcher.ranking().ascending();
        this.clearlyBelow = matcher.clearlyBelow();
        this.tolerance =
                new DifferenceConstraint(0, 1, Math.nextDown(matcher.tolerance()), Math.nextUp(matcher.tolerance()));
        this.falls = new short[context.capacity()];
    }

    @Override
    public int score(PointBlock block, WindowSet windows, MatchSink matches) throws IOException {
        filter.run(block, windows);
        if (windows.isEmpty()) {
            return 0;
        }
        candidates += windows.size();
        decide(block, windows, matches);
        int count = windows.size();
        ranks.score(block, windows, matches);
        return count;
    }

    @Override
    public long candidates() {
        return candidates;
    }

    /** Drops the windows that do not match. */
    private void decide(PointBlock block, WindowSet windows, MatchSink matches) throws IOException {
        QuantizedValues levels = block.levels();
        int leastInDoubt = levels.lowest(tolerance);
        int mostInDoubt = levels.highest(tolerance);
        kernels.deepestFalls(levels.array(), ascending, clearlyBelow, windows, falls);
        int kept = 0;
        for (int w = 0; w < windows.liveCount; w++) {
            long bits = 0;
            for (long left = windows.words[windows.live[w]]; left != 0; left &= left - 1) {
                int start = windows.live[w] * Long.SIZE + Long.numberOfTrailingZeros(left);
                if (falls[start] < leastInDoubt
                        || (falls[start] <= mostInDoubt && matchesByValues(block, start, matches))) {
                    bits |= Long.lowestOneBit(left);
                }
            }
            kept = windows.keep(w, bits, kept);
        }
        windows.liveCount = kept;
    }

    private boolean matchesByValues(PointBlock block, int start, MatchSink matches) throws IOException {
        matches.checkCancelled();
        return matcher.matches(block.values(start, start + ascending.length), start);
    }
}
