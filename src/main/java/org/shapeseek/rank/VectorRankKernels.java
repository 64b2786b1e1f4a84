package org.shapeseek.rank;

import static jdk.incubator.vector.ShortVector.broadcast;
import static jdk.incubator.vector.ShortVector.fromArray;
import static jdk.incubator.vector.ShortVector.zero;

import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.ShortVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;
import org.shapeseek.sweep.Kernels;
import org.shapeseek.sweep.WindowSet;

/** The {@link RankKernels} on the Vector API. No method takes or returns a vector: see {@link Kernels}. */
final class VectorRankKernels implements RankKernels {
    private static final VectorSpecies<Short> SHORTS = ShortVector.SPECIES_PREFERRED;
    private static final int LANES = SHORTS.length();

    @Override
    public void keepAffordable(short[] codes, ReversalBound pairs, int budget, WindowSet windows) {
        int kept = 0;
        for (int w = 0; w < windows.liveCount; w++) {
            long bits = 0;
            for (int lane = 0; lane < Long.SIZE; lane += 2 * LANES) {
                bits |= affordable(codes, windows.live[w] * Long.SIZE + lane, pairs, budget) << lane;
            }
            kept = windows.keep(w, bits, kept);
        }
        windows.liveCount = kept;
    }

    /** The lanes are points of the one window. Each counts the points below it and those above it. */
    @Override
    public int rankDistance(short[] codes, int start, RankPattern pattern) {
        int length = pattern.length;
        int sum = 0;
        for (int i = 0; i < length; i += LANES) {
            int part = pattern.byPosition
                    ? errorsByPosition(codes, start, i, pattern)
                    : errorsByAverage(codes, start, i, pattern);
            if (part == PAST_DELTA) {
                return PAST_DELTA;
            }
            sum += part;
        }
        return sum;
    }

    @Override
    public void rankDistances(short[] codes, int from, int to, RankPattern pattern, RankScratch scratch) {
        VectorSlidingRanks.run(codes, from, to, pattern, scratch);
    }

    @Override
    public void keepAtMost(RankScratch scratch, int most, WindowSet windows) {
        int kept = 0;
        for (int w = 0; w < windows.liveCount; w++) {
            int start = RankScratch.LEAD + windows.live[w] * Long.SIZE;
            long bits = 0;
            for (int lane = 0; lane < Long.SIZE; lane += LANES / 2) {
                IntVector sums = IntVector.fromArray(IntVector.SPECIES_PREFERRED, scratch.sums, start + lane);
                bits |= sums.compare(VectorOperators.LE, most).toLong() << lane;
            }
            kept = windows.keep(w, bits, kept);
        }
        windows.liveCount = kept;
    }

    /** Two vectors of windows at a time, which share the loads of each pair's offsets and cost. */
    private static long affordable(short[] codes, int start, ReversalBound pairs, int budget) {
        ShortVector first = zero(SHORTS);
        ShortVector second = zero(SHORTS);
        for (int p = 0; p < pairs.costs.length; p++) {
            int high = start + pairs.highs[p];
            int low = start + pairs.lows[p];
            ShortVector cost = broadcast(SHORTS, pairs.costs[p]);
            first = first.add(cost, fromArray(SHORTS, codes, high).lt(fromArray(SHORTS, codes, low)));
            second = second.add(cost, fromArray(SHORTS, codes, high + LANES).lt(fromArray(SHORTS, codes, low + LANES)));
        }
        return first.compare(VectorOperators.LE, (short) budget).toLong()
                | second.compare(VectorOperators.LE, (short) budget).toLong() << LANES;
    }

    private static int errorsByAverage(short[] codes, int start, int first, RankPattern pattern) {
        ShortVector points = fromArray(SHORTS, codes, start + first);
        ShortVector below = broadcast(SHORTS, (short) (pattern.length - 1));
        ShortVector above = zero(SHORTS);
        for (int j = 0; j < pattern.length; j++) {
            ShortVector other = broadcast(SHORTS, codes[start + j]);
            below = below.add((short) 1, other.lt(points));
            above = above.add((short) 1, points.lt(other));
        }
        ShortVector errors = below.sub(above)
                .sub(fromArray(SHORTS, pattern.ranks, first))
                .abs()
                .and(fromArray(SHORTS, pattern.inWindow, first));
        if (errors.compare(VectorOperators.GT, (short) pattern.doubledDelta).anyTrue()) {
            return PAST_DELTA;
        }
        IntVector twos = errors.reinterpretAsInts();
        return twos.and(0xFFFF).add(twos.lanewise(VectorOperators.LSHR, 16)).reduceLanes(VectorOperators.ADD);
    }

    private static int errorsByPosition(short[] codes, int start, int first, RankPattern pattern) {
        ShortVector points = fromArray(SHORTS, codes, start + first);
        ShortVector ranks = zero(SHORTS);
        for (int j = 0; j < pattern.length; j++) {
            ShortVector winsTies = fromArray(SHORTS, pattern.isLater, pattern.length + first - j);
            ranks = ranks.add((short) 2, broadcast(SHORTS, codes[start + j]).lt(points.add(winsTies)));
        }
        ShortVector errors = ranks.sub(fromArray(SHORTS, pattern.ranks, first))
                .abs()
                .and(fromArray(SHORTS, pattern.inWindow, first));
        if (errors.compare(VectorOperators.GT, (short) pattern.doubledDelta).anyTrue()) {
            return PAST_DELTA;
        }
        IntVector twos = errors.reinterpretAsInts();
        return twos.and(0xFFFF).add(twos.lanewise(VectorOperators.LSHR, 16)).reduceLanes(VectorOperators.ADD);
    }
}
