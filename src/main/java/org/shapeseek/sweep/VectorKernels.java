package org.shapeseek.sweep;

import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.ShortVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/** The kernels on the Vector API. A 512-bit vector holds the codes of 32 windows, or of 32 points of one window. */
final class VectorKernels extends Kernels {
    private static final VectorSpecies<Short> SHORTS = ShortVector.SPECIES_PREFERRED;
    private static final int LANES = SHORTS.length();

    /** Whether vectors are wide enough to pay, and narrow enough for two to fit a word of windows. */
    static boolean isSupported() {
        return LANES >= 8 && 2 * LANES <= Long.SIZE;
    }

    private static ShortVector load(short[] array, int offset) {
        return ShortVector.fromArray(SHORTS, array, offset);
    }

    private static ShortVector splat(int value) {
        return ShortVector.broadcast(SHORTS, (short) value);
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
        ShortVector shift = splat(Short.MAX_VALUE - high);
        ShortVector floor = splat(Short.MAX_VALUE - ((high - low) & 0xFFFF));
        int kept = 0;
        for (int w = 0; w < windows.liveCount; w++) {
            int start = windows.live[w] * Long.SIZE;
            long bits = 0;
            for (int lane = 0; lane < Long.SIZE; lane += LANES) {
                ShortVector difference = load(a, start + lane + i).sub(load(b, start + lane + j));
                bits |= difference.add(shift).compare(VectorOperators.GE, floor).toLong() << lane;
            }
            kept = windows.keep(w, bits, kept);
        }
        windows.liveCount = kept;
    }

    /** A plain counted loop, from which the JIT lifts the range checks. A rise fails where its surplus has the sign bit. */
    @Override
    void keepRises(short[] codes, Rise a, Rise b, Rise c, Rise d, Windows windows) {
        ShortVector marginA = splat(a.margin());
        ShortVector marginB = splat(b.margin());
        ShortVector marginC = splat(c.margin());
        ShortVector marginD = splat(d.margin());
        long[] words = windows.words;
        int end = (windows.live[windows.liveCount - 1] + 1) * Long.SIZE;
        for (int start = 0; start < end; start += LANES) {
            ShortVector surplus = load(codes, start + a.high())
                    .sub(load(codes, start + a.low()))
                    .sub(marginA)
                    .or(load(codes, start + b.high())
                            .sub(load(codes, start + b.low()))
                            .sub(marginB))
                    .or(load(codes, start + c.high())
                            .sub(load(codes, start + c.low()))
                            .sub(marginC))
                    .or(load(codes, start + d.high())
                            .sub(load(codes, start + d.low()))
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
        ShortVector first = splat(0);
        ShortVector second = splat(0);
        for (int p = 0; p < pairs.costs.length; p++) {
            int high = start + pairs.highs[p];
            int low = start + pairs.lows[p];
            ShortVector cost = splat(pairs.costs[p]);
            first = first.add(cost, load(codes, high).lt(load(codes, low)));
            second = second.add(cost, load(codes, high + LANES).lt(load(codes, low + LANES)));
        }
        return first.compare(VectorOperators.LE, (short) budget).toLong()
                | second.compare(VectorOperators.LE, (short) budget).toLong() << LANES;
    }

    @Override
    int rankDistance(short[] codes, int start, RankPattern pattern) {
        // The lanes are points of the one window. Each counts the points below it and those above it.
        int length = pattern.length;
        int sum = 0;
        for (int i = 0; i < length; i += LANES) {
            ShortVector points = load(codes, start + i);
            ShortVector ranks = pattern.byPosition
                    ? ranksByPosition(codes, start, i, points, pattern)
                    : averageRanks(codes, start, points, length);
            ShortVector errors = ranks.sub(load(pattern.ranks, i)).abs().and(load(pattern.inWindow, i));
            if (errors.compare(VectorOperators.GT, (short) pattern.doubledDelta).anyTrue()) {
                return PAST_DELTA;
            }
            IntVector twos = errors.reinterpretAsInts();
            sum += twos.and(0xFFFF).add(twos.lanewise(VectorOperators.LSHR, 16)).reduceLanes(VectorOperators.ADD);
        }
        return sum;
    }

    private static ShortVector averageRanks(short[] codes, int start, ShortVector points, int length) {
        ShortVector one = splat(1);
        ShortVector below = splat(length - 1);
        ShortVector above = splat(0);
        for (int j = 0; j < length; j++) {
            ShortVector other = splat(codes[start + j]);
            below = below.add(one, other.lt(points));
            above = above.add(one, points.lt(other));
        }
        return below.sub(above);
    }

    private static ShortVector ranksByPosition(
            short[] codes, int start, int first, ShortVector points, RankPattern pattern) {
        ShortVector two = splat(2);
        ShortVector ranks = splat(0);
        for (int j = 0; j < pattern.length; j++) {
            ShortVector winsTies = load(pattern.isLater, pattern.length + first - j);
            ranks = ranks.add(two, splat(codes[start + j]).lt(points.add(winsTies)));
        }
        return ranks;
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
                ShortVector highest = splat(0);
                ShortVector deepest = splat(0);
                for (int k = 0, taken = 0; k < ascending.length; k++) {
                    for (; taken < clearlyBelow[k]; taken++) {
                        highest = highest.max(load(levels, start + ascending[taken]));
                    }
                    deepest = deepest.max(highest.sub(load(levels, start + ascending[k])));
                }
                deepest.intoArray(falls, start);
            }
        }
    }

    @Override
    void markEquals(short[] codes, int from, int to, int lags, short[] marks) {
        for (int point = from; point < to; point += LANES) {
            ShortVector points = load(codes, point);
            ShortVector mark = splat(0);
            for (int lag = lags; lag > 0; lag--) {
                mark = mark.add(mark).add((short) 1, load(codes, point + lag).eq(points));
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
                ShortVector marked = splat(0);
                for (int p = 0; p < points.length; p++) {
                    marked = marked.add(
                            load(marks, start + points[p]).and(bits[p]).min((short) 1));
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
                ShortVector wrong = splat(0);
                for (int i = 0; i < fixed.length; i++) {
                    wrong = wrong.or(load(marks, start + i).and(fixed[i]).lanewise(VectorOperators.XOR, set[i]));
                }
                bits |= wrong.eq((short) 0).toLong() << lane;
            }
            kept = windows.keep(w, bits, kept);
        }
        windows.liveCount = kept;
    }
}
