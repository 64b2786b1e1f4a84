package org.shapeseek.rank;

import static jdk.incubator.vector.ShortVector.fromArray;
import static jdk.incubator.vector.ShortVector.zero;

import java.util.Arrays;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.ShortVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;
import org.shapeseek.sweep.Kernels;

/**
 * The rank distances of a range of windows, in O(m) a window and not O(m²).
 *
 * <p>The lanes are consecutive points, and each holds its rank in one window: in pass i, the window where it is point i.
 * From one pass to the next that window moves back a step, so one point enters it and one leaves. A lane's error then
 * belongs to the window that starts i places before it. Rotating the errors by i lines them up with two vectors of sums,
 * which stay in registers for as many passes as there are lanes. Lanes near the ends take in stale codes, but these only
 * reach the sums of windows outside the range.
 */
final class VectorSlidingRanks {
    private static final VectorSpecies<Short> SHORTS = ShortVector.SPECIES_PREFERRED;
    private static final VectorSpecies<Integer> INTS = IntVector.SPECIES_PREFERRED;
    private static final int LANES = SHORTS.length();
    private static final short[] COUNTING = new short[2 * LANES];

    private static final short[] TWICE = new short[2 * LANES];

    static {
        for (short i = 0; i < COUNTING.length; i++) {
            COUNTING[i] = i;
            TWICE[i] = (short) (i / 2);
        }
    }

    private VectorSlidingRanks() {}

    /** It also overwrites the sums after the range, and none before it. */
    static void run(short[] blockCodes, int from, int to, RankPattern pattern, RankScratch scratch) {
        int first = RankScratch.LEAD + from;
        int end = RankScratch.LEAD + to;
        int length = pattern.length;
        System.arraycopy(blockCodes, from, scratch.points, first, to - from + length - 1);
        Arrays.fill(scratch.sums, first, end, 0);
        for (int point = first; point < end + length - 1; point += LANES) {
            int firstPass = Math.max(0, point - end + 1) / LANES * LANES;
            int endPass = Math.min(length, point + LANES - first);
            count(point, firstPass, pattern, scratch);
            for (int pass = firstPass; pass < endPass; ) {
                int until = Math.min(endPass, Math.min(pass + pattern.passesPerSum, (pass / LANES + 1) * LANES));
                if (pattern.byPosition) {
                    slideByPosition(point, pass, until, first, pattern, scratch);
                } else {
                    slideAverage(point, pass, until, first, pattern, scratch);
                }
                pass = until;
            }
        }
    }

    /** Counts the lanes' doubled ranks for one pass from nothing. They wait in the scratch's first places. */
    private static void count(int point, int pass, RankPattern pattern, RankScratch scratch) {
        short[] codes = scratch.points;
        ShortVector points = fromArray(SHORTS, codes, point);
        ShortVector lower = zero(SHORTS);
        ShortVector higher = zero(SHORTS);
        int start = point - pass;
        if (pattern.byPosition) {
            for (int other = start; other < point; other++) {
                lower = lower.add((short) 2, fromArray(SHORTS, codes, other).compare(VectorOperators.LE, points));
            }
            for (int other = point + 1; other < start + pattern.length; other++) {
                lower = lower.add((short) 2, fromArray(SHORTS, codes, other).lt(points));
            }
        } else {
            lower = lower.add((short) (pattern.length - 1));
            for (int other = start; other < start + pattern.length; other++) {
                ShortVector others = fromArray(SHORTS, codes, other);
                lower = lower.add((short) 1, others.lt(points));
                higher = higher.add((short) 1, points.lt(others));
            }
        }
        lower.sub(higher).intoArray(codes, 0);
    }

    /** Each tie rule has its own copy of the loop, since no vector may pass between methods: see {@link Kernels}. */
    private static void slideByPosition(
            int point, int from, int to, int first, RankPattern pattern, RankScratch scratch) {
        short[] codes = scratch.points;
        ShortVector points = fromArray(SHORTS, codes, point);
        ShortVector ranks = fromArray(SHORTS, codes, 0);
        ShortVector lanes = fromArray(SHORTS, COUNTING, from % LANES);
        ShortVector both = zero(SHORTS);
        ShortVector later = zero(SHORTS);
        int last = point + pattern.length - 1;
        for (int i = from; i < to; i++) {
            ShortVector errors = lanes.selectFrom(ranks.sub(pattern.ranks[i]).abs());
            both = both.add(errors);
            later = later.add(errors, lanes.lt((short) LANES));
            lanes = lanes.add((short) 1);
            ranks = ranks.add((short) 2, fromArray(SHORTS, codes, point - i - 1).compare(VectorOperators.LE, points))
                    .sub((short) 2, fromArray(SHORTS, codes, last - i).lt(points));
        }
        ranks.intoArray(codes, 0);
        later.intoArray(codes, LANES);
        both.sub(later).intoArray(codes, 2 * LANES);
        carry(point - from / LANES * LANES, first, scratch);
    }

    private static void slideAverage(int point, int from, int to, int first, RankPattern pattern, RankScratch scratch) {
        short[] codes = scratch.points;
        ShortVector points = fromArray(SHORTS, codes, point);
        ShortVector ranks = fromArray(SHORTS, codes, 0);
        ShortVector lanes = fromArray(SHORTS, COUNTING, from % LANES);
        ShortVector both = zero(SHORTS);
        ShortVector later = zero(SHORTS);
        int last = point + pattern.length - 1;
        for (int i = from; i < to; i++) {
            ShortVector errors = lanes.selectFrom(ranks.sub(pattern.ranks[i]).abs());
            both = both.add(errors);
            later = later.add(errors, lanes.lt((short) LANES));
            lanes = lanes.add((short) 1);
            ShortVector entering = points.sub(fromArray(SHORTS, codes, point - i - 1))
                    .min((short) 1)
                    .max((short) -1);
            ShortVector leaving = points.sub(fromArray(SHORTS, codes, last - i))
                    .min((short) 1)
                    .max((short) -1);
            ranks = ranks.add(entering.sub(leaving));
        }
        ranks.intoArray(codes, 0);
        later.intoArray(codes, LANES);
        both.sub(later).intoArray(codes, 2 * LANES);
        carry(point - from / LANES * LANES, first, scratch);
    }

    /** Adds the two vectors of 16-bit sums to the windows from {@code start} on, and to those just before. */
    private static void carry(int start, int first, RankScratch scratch) {
        widen(LANES, start, scratch);
        if (start > first) {
            widen(2 * LANES, start - LANES, scratch);
        }
    }

    /** Doubling each lane and masking one copy widens it. The JIT does not compile the API's own conversion well. */
    private static void widen(int from, int start, RankScratch scratch) {
        ShortVector sums = fromArray(SHORTS, scratch.points, from);
        for (int lane = 0; lane < LANES; lane += LANES / 2) {
            IntVector wide = fromArray(SHORTS, TWICE, 2 * lane)
                    .selectFrom(sums)
                    .reinterpretAsInts()
                    .and(0xFFFF);
            wide.add(IntVector.fromArray(INTS, scratch.sums, start + lane)).intoArray(scratch.sums, start + lane);
        }
    }
}
