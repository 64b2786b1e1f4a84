package org.shapeseek.match;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * δγ-parameterized matching: some one-to-one renaming of the window's values to integers is within delta of the
 * pattern at each point, and within gamma in sum. Only which of the window's points are equal matters.
 */
public final class Parameterized implements Matcher {
    /** The largest size of a pattern's value. It keeps every sum of differences exact in a double. */
    public static final long MAX_VALUE = 1_000_000_000_000L;

    private final long[] pattern;
    private final long delta;
    private final long gamma;
    private final long low;
    private final long high;

    /** The alphabet runs from {@code low} to {@code high}, and must reach to within {@link #MAX_VALUE} of zero. */
    public Parameterized(double[] pattern, double delta, double gamma, long low, long high) {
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
    public List<Crowd> crowds() {
        long[] values = Arrays.stream(pattern).distinct().sorted().toArray();
        List<Crowd> crowds = new ArrayList<>();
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
                    crowds.add(new Crowd(points, (int) names));
                }
            }
        }
        return crowds;
    }

    @Override
    public Verifier verifier() {
        Symbols symbols = new Symbols(pattern.length);
        Naming naming = naming();
        Memo memo = new Memo();
        return (values, start, _) -> {
            symbols.read(values, start);
            return memo.cost(symbols, naming);
        };
    }

    /** A cheapest new name for each value of a window that matches. The same window always gets the same names. */
    public SortedMap<Double, Long> renaming(double[] window) {
        Symbols symbols = new Symbols(pattern.length);
        symbols.read(window, 0);
        Naming naming = naming();
        if (naming.solve(symbols) == Naming.NONE) {
            throw new IllegalArgumentException("the window does not match: " + Arrays.toString(window));
        }
        SortedMap<Double, Long> names = new TreeMap<>();
        for (int i = 0; i < window.length; i++) {
            names.put(window[i] + 0.0, naming.name(symbols.at(i)));
        }
        return names;
    }

    /** A quicker way to a window's cost, for one thread, where the pattern is short and narrow and delta is small. */
    public @Nullable QuickNaming quickNaming() {
        LongSummaryStatistics range = Arrays.stream(pattern).summaryStatistics();
        long first = range.getMin() - delta;
        if (delta > QuickNaming.MAX_DELTA
                || pattern.length > Short.SIZE
                || range.getMax() + delta - first >= Long.SIZE) {
            return null;
        }
        return new QuickNaming(
                Arrays.stream(pattern).mapToInt(value -> (int) (value - first)).toArray(),
                (int) delta,
                (int) Math.min(gamma, delta * pattern.length),
                LongStream.range(0, Long.SIZE)
                        .filter(name -> first + name >= low && first + name <= high)
                        .map(name -> 1L << name)
                        .sum());
    }

    private Naming naming() {
        return new Naming(pattern, delta, gamma, low, high);
    }

    /** Remembers recent costs, since real windows repeat a few arrangements of equal points: often, none equal. */
    private static final class Memo {
        private static final int SLOTS = 256;

        private final short[] @Nullable [] keys = new short[SLOTS][];
        private final long[] costs = new long[SLOTS];

        double cost(Symbols symbols, Naming naming) {
            int slot = symbols.hash() & (SLOTS - 1);
            short[] key = keys[slot];
            if (key == null || !symbols.sameAs(key)) {
                keys[slot] = symbols.copyTo(key);
                costs[slot] = naming.solve(symbols);
            }
            return costs[slot] == Naming.NONE ? Verifier.NO_MATCH : (double) costs[slot];
        }
    }
}
