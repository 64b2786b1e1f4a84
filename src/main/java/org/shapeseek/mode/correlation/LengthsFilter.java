package org.shapeseek.mode.correlation;

import java.io.IOException;
import org.shapeseek.match.ScorerContext;
import org.shapeseek.sweep.PointBlock;
import org.shapeseek.sweep.WindowSet;

/**
 * Drops the windows of a block that a {@link LengthTree} shows to be beyond a ceiling. It is asked for one length after
 * another, and keeps what passed for the latest group of each level, so neighbouring lengths share their tests. At level k,
 * one bit stands for 2^k starts. It belongs to one thread.
 */
final class LengthsFilter {
    /** By level, the lowest of the bits of a word that each bit of that level stands for. */
    private static final long[] FIRST_BITS = {
        -1L, 0x5555555555555555L, 0x1111111111111111L, 0x0101010101010101L, 0x0001000100010001L, 0x0000000100000001L, 1
    };

    /** The bits from {@code first} to {@code last} that passed a group's test. */
    private static final class Passed {
        final WindowSet bits;
        int group = -1;
        long block;
        int first;
        int last;
        double ceiling;

        Passed(int capacity) {
            bits = new WindowSet(capacity);
        }
    }

    private final ScorerContext context;
    private final CorrelationKernels kernels;
    private final BlockMeans means;
    private final Passed[] levels = new Passed[Integer.SIZE];
    private final float[] cosines = new float[Long.SIZE + CorrelationKernels.PADDING];

    LengthsFilter(ScorerContext context) {
        this.context = context;
        this.kernels = CorrelationKernels.of(context.kernels());
        this.means = BlockMeans.of(context);
    }

    /** Narrows the windows of one of a leaf's lengths. There must be some. */
    void narrow(LengthTree.Group leaf, PointBlock block, WindowSet windows, double ceiling) throws IOException {
        if (ceiling >= 1 || !means.load(block, leaf.level)) {
            return;
        }
        int level = leaf.level;
        WindowSet passed = passed(leaf, windows.first(0) >> level, windows.last() >> level, ceiling);
        if (passed.isEmpty()) {
            windows.clear();
            return;
        }
        int kept = 0;
        for (int i = 0; i < windows.liveCount; i++) {
            int bit = (windows.live[i] * Long.SIZE) >> level;
            kept = windows.keep(i, widen(passed.words[bit >> 6] >>> bit, Math.min(level, 6)), kept);
        }
        windows.liveCount = kept;
    }

    /** Repeats each of the low bits 2^level times. */
    private static long widen(long bits, int level) {
        return Long.expand(bits, FIRST_BITS[level]) * (-1L >>> -(1 << level));
    }

    private WindowSet passed(LengthTree.Group group, int first, int last, double ceiling) throws IOException {
        if (levels[group.level] == null) {
            levels[group.level] = new Passed((context.capacity() >> group.level) + CorrelationKernels.PADDING);
        }
        Passed known = levels[group.level];
        long block = context.scratch().block();
        if (known.group != group.number
                || known.block != block
                || first < known.first
                || last > known.last
                || ceiling > known.ceiling) {
            known.group = group.number;
            known.block = block;
            known.ceiling = ceiling;
            // Where the windows must end at the same points, those of the group's longer lengths start a little
            // earlier.
            known.first = Math.max(0, first - 1);
            known.last = last;
            inherit(group, known);
            test(group, known.bits, ceiling);
        }
        return known.bits;
    }

    /** Starts from the bits that the group's parent has left. */
    private void inherit(LengthTree.Group group, Passed own) throws IOException {
        WindowSet bits = own.bits;
        if (group.parent == null) {
            bits.fill(own.first, own.last + 1);
            return;
        }
        WindowSet coarse = passed(group.parent, own.first >> 1, own.last >> 1, own.ceiling);
        bits.clear();
        for (int i = 0; i < coarse.liveCount; i++) {
            for (int half = 0; half < 2; half++) {
                int word = 2 * coarse.live[i] + half;
                long left = widen(coarse.words[coarse.live[i]] >>> (half * Integer.SIZE), 1);
                if (left != 0) {
                    bits.words[word] = left;
                    bits.live[bits.liveCount++] = word;
                }
            }
        }
        bits.remove(own.last + 1, Integer.MAX_VALUE);
        bits.remove(0, own.first);
    }

    private void test(LengthTree.Group group, WindowSet bits, double ceiling) throws IOException {
        if (bits.isEmpty() || !MeansFilter.isAffordable(group.means, group.level, kernels)) {
            return;
        }
        CoarsePattern bound = group.bound();
        float least = bound.leastCosine(ceiling);
        if (least > 0) {
            float[] level = means.level(group.level);
            float noise = means.noise(group.level, group.means);
            int kept = 0;
            for (int i = 0; i < bits.liveCount; i++) {
                int word = bits.live[i];
                kept = bits.keep(
                        i,
                        kernels.correlate(
                                level, word * Long.SIZE, bits.words[word], bound.shape, noise, least, cosines),
                        kept);
            }
            bits.liveCount = kept;
        }
    }
}
