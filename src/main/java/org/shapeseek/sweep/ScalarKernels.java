package org.shapeseek.sweep;

import java.util.List;

/** The kernels, one window at a time. */
final class ScalarKernels extends Kernels {
    @Override
    public String name() {
        return "scalar";
    }

    @Override
    public int lanes() {
        return 1;
    }

    @Override
    void keepInRange(short[] a, int i, short[] b, int j, int low, int high, Windows windows) {
        int span = (high - low) & 0xFFFF;
        int kept = 0;
        for (int w = 0; w < windows.liveCount; w++) {
            long bits = 0;
            for (long left = windows.words[windows.live[w]]; left != 0; left &= left - 1) {
                int start = windows.live[w] * Long.SIZE + Long.numberOfTrailingZeros(left);
                int beyond = span - ((a[start + i] - b[start + j] - low) & 0xFFFF);
                bits |= Long.lowestOneBit(left) & ~(long) (beyond >> 31);
            }
            kept = windows.keep(w, bits, kept);
        }
        windows.liveCount = kept;
    }

    @Override
    void keepRises(short[] codes, Rise a, Rise b, Rise c, Rise d, Windows windows) {
        for (Rise rise : List.of(a, b, c, d)) {
            keepInRange(codes, rise.high(), codes, rise.low(), rise.margin(), Block.MAX_CODE, windows);
        }
    }

    @Override
    void keepAffordable(short[] codes, Reversals pairs, int budget, Windows windows) {
        windows.keepIf(start -> {
            int cost = 0;
            for (int p = 0; p < pairs.costs.length; p++) {
                cost += pairs.costs[p] & ((codes[start + pairs.highs[p]] - codes[start + pairs.lows[p]]) >> 31);
            }
            return cost <= budget;
        });
    }

    @Override
    void keepAtMost(RankScratch scratch, int most, Windows windows) {
        windows.keepIf(start -> scratch.sum(start) <= most);
    }

    @Override
    void deepestFalls(short[] levels, int[] ascending, int[] clearlyBelow, Windows windows, short[] falls) {
        for (int start = windows.next(0); start >= 0; start = windows.next(start + 1)) {
            int highest = 0;
            int deepest = 0;
            for (int k = 0, taken = 0; k < ascending.length; k++) {
                for (; taken < clearlyBelow[k]; taken++) {
                    highest = Math.max(highest, levels[start + ascending[taken]]);
                }
                deepest = Math.max(deepest, highest - levels[start + ascending[k]]);
            }
            falls[start] = (short) deepest;
        }
    }

    @Override
    void markEquals(short[] codes, int from, int to, int lags, short[] marks) {
        for (int point = from; point < to; point++) {
            int mark = 0;
            for (int lag = lags; lag > 0; lag--) {
                mark = mark << 1 | (codes[point + lag] == codes[point] ? 1 : 0);
            }
            marks[point] = (short) mark;
        }
    }

    @Override
    void keepFewUnmarked(short[] marks, int[] points, short[] bits, int most, Windows windows) {
        windows.keepIf(start -> {
            int unmarked = 0;
            for (int p = 0; p < points.length; p++) {
                unmarked += (marks[start + points[p]] & bits[p]) == 0 ? 1 : 0;
            }
            return unmarked <= most;
        });
    }

    @Override
    void keepMarked(short[] marks, short[] fixed, short[] set, Windows windows) {
        windows.keepIf(start -> {
            int wrong = 0;
            for (int i = 0; i < fixed.length; i++) {
                wrong |= (marks[start + i] & fixed[i]) ^ set[i];
            }
            return wrong == 0;
        });
    }

    @Override
    int rankDistance(short[] codes, int start, RankPattern pattern) {
        int sum = 0;
        for (int i = 0; i < pattern.length; i++) {
            int error = Math.abs(rank(codes, start, i, pattern) - pattern.ranks[i]);
            if (error > pattern.doubledDelta) {
                return PAST_DELTA;
            }
            sum += error;
        }
        return sum;
    }

    @Override
    void rankDistances(short[] codes, int from, int to, RankPattern pattern, RankScratch scratch) {
        int length = pattern.length;
        short[] ranks = scratch.points;
        for (int i = 0; i < length; i++) {
            ranks[from + i] = (short) rank(codes, from, i, pattern);
        }
        for (int start = from; start < to; start++) {
            int leaving = codes[start];
            int entering = codes[start + length];
            int sum = Math.abs(ranks[start] - pattern.ranks[0]);
            int entered = 0;
            for (int i = 1; i < length; i++) {
                int code = codes[start + i];
                int rank = ranks[start + i];
                int gained = over(code, entering, 0, pattern.laterTie);
                sum += Math.abs(rank - pattern.ranks[i]);
                ranks[start + i] = (short) (rank + gained - over(code, leaving, pattern.earlierTie, 1));
                entered += 2 - gained;
            }
            ranks[start + length] = (short) entered;
            scratch.sums[RankScratch.LEAD + start] = sum;
        }
    }

    private static int rank(short[] codes, int start, int i, RankPattern pattern) {
        int rank = 0;
        for (int j = 0; j < i; j++) {
            rank += over(codes[start + i], codes[start + j], pattern.earlierTie, 1);
        }
        for (int j = i + 1; j < pattern.length; j++) {
            rank += over(codes[start + i], codes[start + j], 0, pattern.laterTie);
        }
        return rank;
    }

    /** What another point adds to a point's doubled rank: 2 if it is lower, and the two tie shares if it is equal. */
    private static int over(int code, int other, int tie, int secondTie) {
        return ((other - code - tie) >>> 31) + ((other - code - secondTie) >>> 31);
    }
}
