package org.shapeseek.sweep;

import java.io.IOException;
import org.shapeseek.match.Almost;
import org.shapeseek.match.Gap;

/**
 * Decides {@code almost} windows in bulk. One kernel finds each window's deepest fall, in levels, between two points
 * that clearly rise in the pattern. Only a fall too close to the tolerance for levels to tell needs the values.
 */
final class FallSieve {
    private final Almost matcher;
    private final Kernels kernels;
    private final int[] ascending;
    private final int[] clearlyBelow;
    private final Gap tolerance;
    private final short[] falls;

    FallSieve(Almost matcher, Kernels kernels, int capacity) {
        this.matcher = matcher;
        this.kernels = kernels;
        this.ascending = matcher.ranking().ascending();
        this.clearlyBelow = matcher.clearlyBelow();
        this.tolerance = new Gap(0, 1, Math.nextDown(matcher.tolerance()), Math.nextUp(matcher.tolerance()));
        this.falls = new short[capacity];
    }

    /** Drops the windows that do not match. */
    void decide(Block block, Windows windows, Matches matches) throws IOException {
        Levels levels = block.levels();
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

    private boolean matchesByValues(Block block, int start, Matches matches) throws IOException {
        matches.checkCancelled();
        return matcher.matches(block.values(start, start + ascending.length), start);
    }
}
