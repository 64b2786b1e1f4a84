package org.shapeseek.rank;

import static jdk.incubator.vector.ShortVector.broadcast;
import static jdk.incubator.vector.ShortVector.fromArray;
import static jdk.incubator.vector.ShortVector.zero;

import java.util.Arrays;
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

    @Override
    public int rankDistance(short[] codes, int start, RankPattern pattern, RankScratch scratch) {
        int sum = 0;
        for (int first = 0; first < pattern.length; first += LANES) {
            countRanks(codes, start, first, pattern, scratch.window);
            int part = sumErrors(scratch.window, first, pattern);
            if (part == PAST_DELTA) {
                return PAST_DELTA;
            }
            sum += part;
        }
        return sum << pattern.doubling;
    }

    /** The lanes are points of one window, from its point {@code first} on. */
    private static void countRanks(short[] codes, int start, int first, RankPattern pattern, short[] into) {
        ShortVector points = fromArray(SHORTS, codes, start + first);
        ShortVector ranks = zero(SHORTS);
        for (int j = 0; j < pattern.length; j++) {
            ranks = ranks.add(points.sub(broadcast(SHORTS, codes[start + j]))
                    .max(fromArray(SHORTS, pattern.least, pattern.length + first - j))
                    .min(fromArray(SHORTS, pattern.most, pattern.length + first - j)));
        }
        ranks.intoArray(into, first);
    }

    private static int sumErrors(short[] ranks, int first, RankPattern pattern) {
        ShortVector errors = fromArray(SHORTS, ranks, first)
                .sub(fromArray(SHORTS, pattern.relativeRanks, first))
                .abs()
                .and(fromArray(SHORTS, pattern.inWindow, first));
        if (broadcast(SHORTS, pattern.delta).lt(errors).anyTrue()) {
            return PAST_DELTA;
        }
        IntVector twos = errors.reinterpretAsInts();
        return twos.and(0xFFFF).add(twos.lanewise(VectorOperators.LSHR, 16)).reduceLanes(VectorOperators.ADD);
    }

    /**
     * Takes O(m) a window, and not O(m²). In pass i, each point holds its rank in the window where it is point i. From
     * one pass to the next that window moves back a step, so one point enters it and one leaves. The points past the
     * last start join one a pass, with their ranks in the window after the last. Whatever code ends that window
     * is taken out again by the first move.
     */
    @Override
    public void rankDistances(short[] codes, int from, int to, RankPattern pattern, RankScratch scratch) {
        int length = pattern.length;
        for (int first = 0; first < length; first += LANES) {
            countRanks(codes, to, first, pattern, scratch.window);
        }
        for (int start = from; start < to; start += LANES) {
            countFirstRanks(codes, start, pattern, scratch.ranks);
        }
        Arrays.fill(scratch.sums, from, to, 0);
        for (int pass = 0; pass < length; ) {
            Arrays.fill(scratch.partialSums, from, to, (short) 0);
            for (int end = Math.min(length, pass + pattern.passesPerSum); pass < end; pass++) {
                slideAndSum(codes, from, to, pass, pattern, scratch);
                scratch.ranks[to + pass] = scratch.window[pass];
            }
            for (int start = from; start < to; start++) {
                scratch.sums[start] += Short.toUnsignedInt(scratch.partialSums[start]) << pattern.doubling;
            }
        }
    }

    /** The lanes are windows, and each counts the rank of its first point. */
    private static void countFirstRanks(short[] codes, int start, RankPattern pattern, short[] into) {
        ShortVector points = fromArray(SHORTS, codes, start);
        ShortVector least = broadcast(SHORTS, pattern.leastOverLater);
        ShortVector ranks = zero(SHORTS);
        for (int other = start + 1; other < start + pattern.length; other++) {
            ranks = ranks.add(
                    points.sub(fromArray(SHORTS, codes, other)).max(least).min((short) 1));
        }
        ranks.intoArray(into, start);
    }

    /** Moves the rank of each window's point {@code pass} over from the window after it, and adds up its error. */
    private static void slideAndSum(
            short[] codes, int from, int to, int pass, RankPattern pattern, RankScratch scratch) {
        short[] ranks = scratch.ranks;
        short[] sums = scratch.partialSums;
        ShortVector wanted = broadcast(SHORTS, pattern.relativeRanks[pass]);
        // A clamp from 0 to 0 leaves the ranks of the first points as they were counted.
        ShortVector least = broadcast(SHORTS, pass == 0 ? 0 : pattern.leastOverLater);
        ShortVector most = broadcast(SHORTS, Math.min(pass, 1));
        int length = pattern.length;
        for (int start = from; start < to; start += LANES) {
            ShortVector points = fromArray(SHORTS, codes, start + pass);
            ShortVector moved = fromArray(SHORTS, ranks, start + pass)
                    .sub(fromArray(SHORTS, codes, start).sub(points).max(least).min(most))
                    .sub(points.sub(fromArray(SHORTS, codes, start + length))
                            .max(least)
                            .min(most));
            moved.intoArray(ranks, start + pass);
            moved.sub(wanted).abs().add(fromArray(SHORTS, sums, start)).intoArray(sums, start);
        }
    }

    @Override
    public void keepAtMost(int[] sums, int most, WindowSet windows) {
        int kept = 0;
        for (int w = 0; w < windows.liveCount; w++) {
            int start = windows.live[w] * Long.SIZE;
            long bits = 0;
            for (int lane = 0; lane < Long.SIZE; lane += LANES / 2) {
                IntVector some = IntVector.fromArray(IntVector.SPECIES_PREFERRED, sums, start + lane);
                bits |= some.compare(VectorOperators.LE, most).toLong() << lane;
            }
            kept = windows.keep(w, bits, kept);
        }
        windows.liveCount = kept;
    }
}
