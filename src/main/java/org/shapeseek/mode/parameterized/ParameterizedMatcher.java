package org.shapeseek.mode.parameterized;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.shapeseek.match.BlockScorer;
import org.shapeseek.match.HitDetails;
import org.shapeseek.match.Matcher;
import org.shapeseek.match.ScorerContext;
import org.shapeseek.match.Verifier;
import org.shapeseek.match.VerifyingScorer;
import org.shapeseek.sweep.Order;

/**
 * δγ-parameterized matching: some one-to-one renaming of the window's values to integers is within delta of the
 * pattern at each point, and within gamma in sum. Only which of the window's points are equal matters.
 */
final class ParameterizedMatcher implements Matcher {
    /** The largest size of a pattern's value. It keeps every sum of differences exact in a double. */
    static final long MAX_VALUE = 1_000_000_000_000L;

    private final long[] pattern;
    private final long delta;
    private final long gamma;
    private final long low;
    private final long high;

    /** The alphabet runs from {@code low} to {@code high}, and must reach to within {@link #MAX_VALUE} of zero. */
    ParameterizedMatcher(double[] pattern, double delta, double gamma, long low, long high) {
        long far = 4 * MAX_VALUE; // No cheapest name lies further off than this.
        this.pattern = Arrays.stream(pattern).mapToLong(value -> (long) value).toArray();
        this.gamma = Math.min((long) gamma, far * MAX_LENGTH);
        this.delta = Math.min(Math.min((long) delta, far), this.gamma);
        this.low = Math.max(low, -far);
        this.high = Math.min(high, far);
    }

    @Override
    public int length() {
        return pattern.length;
    }

    @Override
    public int orders(int i, int j) {
        if (Math.abs(pattern[i] - pattern[j]) > Math.min(2 * delta, gamma)) {
            return Order.BELOW | Order.ABOVE;
        }
        return delta == 0 ? Order.EQUAL : Order.ANY;
    }

    /** The points within each range of the pattern's values, wherever they outnumber the names that are near enough. */
    List<CardinalityBound> bounds() {
        long[] values = Arrays.stream(pattern).distinct().sorted().toArray();
        List<CardinalityBound> bounds = new ArrayList<>();
        for (int last = values.length - 1; last >= 0; last--) {
            for (int first = 0; first <= last; first++) {
                long least = values[first];
                long most = values[last];
                List<Integer> points = IntStream.range(0, pattern.length)
                        .filter(i -> pattern[i] >= least && pattern[i] <= most)
                        .boxed()
                        .toList();
                long names = Math.max(0, Math.min(high, most + delta) - Math.max(low, least - delta) + 1);
                if (names < points.size()) {
                    bounds.add(new CardinalityBound(points, (int) names));
                }
            }
        }
        return bounds;
    }

    @Override
    public BlockScorer scorer(ScorerContext context) {
        return isSlow() ? new VerifyingScorer(this, context) : new ShortPatternScorer(this, context);
    }

    /** What it costs to name a long window's symbols depends on the data, in ways that the planner cannot tell. */
    @Override
    public boolean isSlow() {
        return length() > ShortPatternScorer.MAX_LENGTH;
    }

    @Override
    public Verifier verifier() {
        WindowSymbols symbols = new WindowSymbols(pattern.length);
        AssignmentSolver solver = solver();
        Memo memo = new Memo();
        return (values, start, _) -> {
            symbols.read(values, start);
            return memo.cost(symbols, solver);
        };
    }

    /** A cheapest new name for each value of a window that matches. The same window always gets the same names. */
    @Override
    public HitDetails details(double[] window) {
        WindowSymbols symbols = new WindowSymbols(pattern.length);
        symbols.read(window, 0);
        AssignmentSolver solver = solver();
        if (solver.solve(symbols) == AssignmentSolver.NONE) {
            throw new IllegalArgumentException("the window does not match: " + Arrays.toString(window));
        }
        SortedMap<Double, Long> names = new TreeMap<>();
        for (int i = 0; i < window.length; i++) {
            names.put(window[i] + 0.0, solver.name(symbols.at(i)));
        }
        return new HitDetails(names);
    }

    /** A quicker way to a window's cost, for one thread, where the pattern is short and narrow and delta is small. */
    @Nullable
    BitSetAssignmentSolver bitSetSolver() {
        LongSummaryStatistics range = Arrays.stream(pattern).summaryStatistics();
        long first = range.getMin() - delta;
        if (delta > BitSetAssignmentSolver.MAX_DELTA
                || pattern.length > Short.SIZE
                || range.getMax() + delta - first >= Long.SIZE) {
            return null;
        }
        return new BitSetAssignmentSolver(
                Arrays.stream(pattern).mapToInt(value -> (int) (value - first)).toArray(),
                (int) delta,
                (int) Math.min(gamma, delta * pattern.length),
                LongStream.range(0, Long.SIZE)
                        .filter(name -> first + name >= low && first + name <= high)
                        .map(name -> 1L << name)
                        .sum());
    }

    private AssignmentSolver solver() {
        return new AssignmentSolver(pattern, delta, gamma, low, high);
    }

    /** Remembers recent costs, since real windows repeat a few arrangements of equal points: often, none equal. */
    private static final class Memo {
        private static final int SLOTS = 256;

        private final short[] @Nullable [] keys = new short[SLOTS][];
        private final long[] costs = new long[SLOTS];

        double cost(WindowSymbols symbols, AssignmentSolver solver) {
            int slot = symbols.hash() & (SLOTS - 1);
            short[] key = keys[slot];
            if (key == null || !symbols.sameAs(key)) {
                keys[slot] = symbols.copyTo(key);
                costs[slot] = solver.solve(symbols);
            }
            return costs[slot] == AssignmentSolver.NONE ? Verifier.NO_MATCH : (double) costs[slot];
        }
    }
}
