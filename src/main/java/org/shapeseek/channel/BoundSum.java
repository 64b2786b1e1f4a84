package org.shapeseek.channel;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.shapeseek.match.DistanceBound;
import org.shapeseek.sweep.PointBlock;
import org.shapeseek.sweep.WindowSet;

/** Drops the windows whose weighted bounds add up to more than a budget, from coarse groups of starts to single ones. */
final class BoundSum {
    private static final long EVEN_BITS = 0x5555555555555555L;

    /** Far more than the relative rounding in a sum of 65 floats. */
    private static final double MARGIN = 1e-4;

    /** A pattern's bounds on one block. */
    record Term(DistanceBound bound, PointBlock block, double weight) {}

    private final long[] groups;
    private final float[] sums;
    private double scale;

    BoundSum(int starts) {
        this.groups = new long[Math.ceilDiv(starts, Long.SIZE)];
        this.sums = new float[groups.length * Long.SIZE];
    }

    /** There must be some terms, all of one length. */
    void narrow(List<Term> terms, double budget, WindowSet windows) throws IOException {
        // Weights that add up to 1 are within the range of floats.
        scale = 0;
        for (Term term : terms) {
            scale += term.weight;
        }
        float limit = limit(budget);
        for (int level = terms.getFirst().bound.top(); level >= 0 && !windows.isEmpty(); level--) {
            int from = windows.first(0) >> level >> 6;
            int to = (windows.last() >> level >> 6) + 1;
            group(windows, level, from, to);
            Arrays.fill(sums, from * Long.SIZE, to * Long.SIZE, 0);
            boolean any = true;
            for (int i = 0; any && i < terms.size(); i++) {
                Term term = terms.get(i);
                any = !term.bound.load(term.block, level)
                        || add(term.bound, (float) (term.weight / scale), limit, from, to);
            }
            ungroup(windows, level);
        }
    }

    private float limit(double budget) {
        return (float) (budget / scale + MARGIN);
    }

    private boolean add(DistanceBound bound, float weight, float limit, int from, int to) throws IOException {
        long any = 0;
        for (int word = from; word < to; word++) {
            if (groups[word] != 0) {
                groups[word] = bound.add(word * Long.SIZE, groups[word], weight, sums, limit);
                any |= groups[word];
            }
        }
        return any != 0;
    }

    /** Marks the groups that have a window. */
    private void group(WindowSet windows, int level, int from, int to) {
        Arrays.fill(groups, from, to, 0);
        for (int i = 0; i < windows.liveCount; i++) {
            long bits = windows.words[windows.live[i]];
            for (int n = 0; n < level; n++) {
                bits = Long.compress(bits | bits >>> 1, EVEN_BITS);
            }
            int first = (windows.live[i] * Long.SIZE) >> level;
            groups[first >> 6] |= bits << first;
        }
    }

    /** Keeps the windows of the marked groups. */
    private void ungroup(WindowSet windows, int level) {
        int kept = 0;
        for (int i = 0; i < windows.liveCount; i++) {
            int first = (windows.live[i] * Long.SIZE) >> level;
            long bits = groups[first >> 6] >>> first;
            for (int n = 0; n < level; n++) {
                bits = 3 * Long.expand(bits, EVEN_BITS);
            }
            kept = windows.keep(i, bits, kept);
        }
        windows.liveCount = kept;
    }

    /** Of the windows that were kept from one up to an index, the one with the least sum. */
    int least(WindowSet windows, int first, int end) {
        int best = first;
        for (int start = first; start >= 0 && start < end; start = windows.next(start + 1)) {
            best = sums[start] < sums[best] ? start : best;
        }
        return best;
    }

    /** Drops those of them whose sums are above a budget. */
    void tighten(WindowSet windows, int first, int end, double budget) {
        float limit = limit(budget);
        for (int start = first; start < Math.min(end, sums.length); start++) {
            windows.words[start >> 6] &= ~(sums[start] > limit ? 1L << start : 0);
        }
        windows.unlistEmptyWords();
    }
}
