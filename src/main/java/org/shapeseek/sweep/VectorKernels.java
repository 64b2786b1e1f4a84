package org.shapeseek.sweep;

import static jdk.incubator.vector.ShortVector.broadcast;
import static jdk.incubator.vector.ShortVector.fromArray;
import static jdk.incubator.vector.ShortVector.zero;

import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.ShortVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/**
 * The kernels on the Vector API. A 512-bit vector holds the codes of 32 windows, or of 32 points of one window.
 *
 * <p>No method of ours takes or returns a vector, even at the price of repeated lines. The JIT is free not to inline the
 * smallest helper, and then puts each of its vectors on the heap, which makes a kernel five times slower.
 */
final class VectorKernels extends Kernels {
    private static final VectorSpecies<Short> SHORTS = ShortVector.SPECIES_PREFERRED;
    private static final int LANES = SHORTS.length();

    /** Whether vectors are wide enough to pay, and narrow enough for two to fit a word of windows. */
    static boolean isSupported() {
        return LANES >= 8 && 2 * LANES <= Long.SIZE;
    }

    @Override
    public String name() {
        return "vector";
    }

    @Override
    public int lanes() {
        return LANES;
    }

    @Override
    void keepInRange(short[] a, int i, short[] b, int j, int low, int high, Windows windows) {
        // Moving the range's end to the highest short turns the two-sided test into one signed comparison.
        ShortVector shift = broadcast(SHORTS, (short) (Short.MAX_VALUE - high));
        ShortVector floor = broadcast(SHORTS, (short) (Short.MAX_VALUE - ((high - low) & 0xFFFF)));
        int kept = 0;
        for (int w = 0; w < windows.liveCount; w++) {
            int start = windows.live[w] * Long.SIZE;
            long bits = 0;
            for (int lane = 0; lane < Long.SIZE; lane += LANES) {
                ShortVector difference =
                        fromArray(SHORTS, a, start + lane + i).sub(fromArray(SHORTS, b, start + lane + j));
                bits |= difference.add(shift).compare(VectorOperators.GE, floor).toLong() << lane;
            }
            kept = windows.keep(w, bits, kept);
        }
        windows.liveCount = kept;
    }

    /** A plain counted loop, from which the JIT lifts the range checks. A rise fails where its surplus has the sign bit. */
    @Override
    void keepRises(short[] codes, Rise a, Rise b, Rise c, Rise d, Windows windows) {
        ShortVector marginA = broadcast(SHORTS, (short) a.margin());
        ShortVector marginB = broadcast(SHORTS, (short) b.margin());
        ShortVector marginC = broadcast(SHORTS, (short) c.margin());
        ShortVector marginD = broadcast(SHORTS, (short) d.margin());
        long[] words = windows.words;
        int end = (windows.live[windows.liveCount - 1] + 1) * Long.SIZE;
        for (int start = 0; start < end; start += LANES) {
            ShortVector surplus = fromArray(SHORTS, codes, start + a.high())
                    .sub(fromArray(SHORTS, codes, start + a.low()))
                    .sub(marginA)
                    .or(fromArray(SHORTS, codes, start + b.high())
                            .sub(fromArray(SHORTS, codes, start + b.low()))
                            .sub(marginB))
                    .or(fromArray(SHORTS, codes, start + c.high())
                            .sub(fromArray(SHORTS, codes, start + c.low()))
                            .sub(marginC))
                    .or(fromArray(SHORTS, codes, start + d.high())
                            .sub(fromArray(SHORTS, codes, start + d.low()))
                            .sub(marginD));
            words[start >>> 6] &= ~(surplus.lt((short) 0).toLong() << start);
        }
        windows.relist();
    }

    @Override
    void keepAffordable(short[] codes, Reversals pairs, int budget, Windows windows) {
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
    private static long affordable(short[] codes, int start, Reversals pairs, int budget) {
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

    /** The lanes are points of the one window. Each counts the points below it and those above it. */
    @Override
    int rankDistance(short[] codes, int start, RankPattern pattern) {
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

    @Override
    void rankDistances(short[] codes, int from, int to, RankPattern pattern, RankScratch scratch) {
        VectorSlide.run(codes, from, to, pattern, scratch);
    }

    @Override
    void keepAtMost(RankScratch scratch, int most, Windows windows) {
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

    @Override
    void deepestFalls(short[] levels, int[] ascending, int[] clearlyBelow, Windows windows, short[] falls) {
        for (int w = 0; w < windows.liveCount; w++) {
            for (int start = windows.first(w) & -LANES; start < windows.end(w); start += LANES) {
                ShortVector highest = zero(SHORTS);
                ShortVector deepest = zero(SHORTS);
                for (int k = 0, taken = 0; k < ascending.length; k++) {
                    for (; taken < clearlyBelow[k]; taken++) {
                        highest = highest.max(fromArray(SHORTS, levels, start + ascending[taken]));
                    }
                    deepest = deepest.max(highest.sub(fromArray(SHORTS, levels, start + ascending[k])));
                }
                deepest.intoArray(falls, start);
            }
        }
    }

    @Override
    void markEquals(short[] codes, int from, int to, int lags, short[] marks) {
        for (int point = from; point < to; point += LANES) {
            ShortVector points = fromArray(SHORTS, codes, point);
            ShortVector mark = zero(SHORTS);
            for (int lag = lags; lag > 0; lag--) {
                mark = mark.add(mark)
                        .add((short) 1, fromArray(SHORTS, codes, point + lag).eq(points));
            }
            mark.intoArray(marks, point);
        }
    }

    @Override
    void keepFewUnmarked(short[] marks, int[] points, short[] bits, int most, Windows windows) {
        int kept = 0;
        for (int w = 0; w < windows.liveCount; w++) {
            long few = 0;
            for (int lane = 0; lane < Long.SIZE; lane += LANES) {
                int start = windows.live[w] * Long.SIZE + lane;
                ShortVector marked = zero(SHORTS);
                for (int p = 0; p < points.length; p++) {
                    marked = marked.add(fromArray(SHORTS, marks, start + points[p])
                            .and(bits[p])
                            .min((short) 1));
                }
                few |= marked.compare(VectorOperators.GE, (short) (points.length - most))
                                .toLong()
                        << lane;
            }
            kept = windows.keep(w, few, kept);
        }
        windows.liveCount = kept;
    }

    @Override
    void keepMarked(short[] marks, short[] fixed, short[] set, Windows windows) {
        int kept = 0;
        for (int w = 0; w < windows.liveCount; w++) {
            long bits = 0;
            for (int lane = 0; lane < Long.SIZE; lane += LANES) {
                int start = windows.live[w] * Long.SIZE + lane;
                ShortVector wrong = zero(SHORTS);
                for (int i = 0; i < fixed.length; i++) {
                    wrong = wrong.or(
                            fromArray(SHORTS, marks, start + i).and(fixed[i]).lanewise(VectorOperators.XOR, set[i]));
                }
                bits |= wrong.eq((short) 0).toLong() << lane;
            }
            kept = windows.keep(w, bits, kept);
        }
        windows.liveCount = kept;
    }
}
