package org.shapeseek.mode.parameterized;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.shapeseek.match.BlockScorer;
import org.shapeseek.match.MatchSink;
import org.shapeseek.match.ScorerContext;
import org.shapeseek.match.Verifier;
import org.shapeseek.match.VerifyingScorer;
import org.shapeseek.sweep.AdaptiveFilters;
import org.shapeseek.sweep.Order;
import org.shapeseek.sweep.PointBlock;
import org.shapeseek.sweep.WindowSet;

/**
 * Decides short parameterized windows in bulk. A window's cost depends only on which of its points are equal. So one
 * kernel marks, for each point, which of the next ones equal it; a second holds all those marks against the pairs that
 * the pattern forces; a third counts the symbols where names are scarce; and a survivor's marks are the key under which its cost is remembered.
 */
final class ShortPatternScorer implements BlockScorer {
    /** The longest pattern whose marks fit a {@code short}, and whose key fits a {@code long}. */
    static final int MAX_LENGTH = Short.SIZE;

    private static final int MAX_SLOTS = 1 << 16;

    /** A count that drops fewer of its windows than this costs more than naming them does. */
    private static final double LEAST_YIELD = 0.05;

    /** Below this many windows in a block, marking all its points costs more than it saves. */
    private static final int FEW_WINDOWS = 16;

    private final int length;
    private final EqualityKernels kernels;
    private final BlockScorer oneByOne;
    private final Verifier verifier;
    private final @Nullable BitSetAssignmentSolver quick;
    private final short[] marks;
    private final AdaptiveFilters cardinalityFilters;

    /** For each point of a window, the marks that the pattern fixes, and those of them that must be set. */
    private final short[] fixed;

    private final short[] equal;

    /** A cache with one place for each key: the key, and then the bits of its cost. */
    private long[] slots = new long[2 * 1024];

    private int misses;
    private long candidates;

    ShortPatternScorer(ParameterizedMatcher matcher, ScorerContext context) {
        this.length = matcher.length();
        this.kernels = EqualityKernels.of(context.kernels());
        this.oneByOne = new VerifyingScorer(matcher, context);
        this.verifier = matcher.verifier();
        this.quick = matcher.bitSetSolver();
        this.marks = new short[context.capacity()];
        this.cardinalityFilters = new AdaptiveFilters(
                context.kernels(), matcher.bounds().stream().map(this::count).toList(), LEAST_YIELD);
        this.fixed = new short[length - 1];
        this.equal = new short[length - 1];
        for (int i = 0; i < length; i++) {
            for (int j = i + 1; j < length; j++) {
                int orders = matcher.orders(i, j);
                fixed[i] |= (short) ((orders == Order.ANY ? 0 : 1) << (j - i - 1));
                equal[i] |= (short) ((orders == Order.EQUAL ? 1 : 0) << (j - i - 1));
            }
        }
    }

    /** A set of points has one symbol for each of them that no later one equals. */
    private AdaptiveFilters.Filter count(CardinalityBound bound) {
        int[] points = bound.points().stream().mapToInt(Integer::intValue).toArray();
        short[] later = new short[points.length];
        for (int p = 0; p < points.length; p++) {
            for (int next = p + 1; next < points.length; next++) {
                later[p] |= (short) (1 << (points[next] - points[p] - 1));
            }
        }
        return (_, _, windows) -> kernels.keepFewUnmarked(marks, points, later, bound.names(), windows);
    }

    @Override
    public int score(PointBlock block, WindowSet windows, MatchSink sink) throws IOException {
        if (windows.size() <= FEW_WINDOWS) {
            return oneByOne.score(block, windows, sink);
        }
        filter(block, windows);
        candidates += windows.size();
        int count = 0;
        for (int start = windows.next(0); start >= 0; start = windows.next(start + 1)) {
            double distance = distance(block, start);
            if (distance >= 0) {
                count++;
                if (distance <= sink.ceiling(start)) {
                    sink.accept(start, distance);
                }
            }
        }
        return count;
    }

    @Override
    public long candidates() {
        return candidates + oneByOne.candidates();
    }

    /** Drops the windows that break a forced pair, and most of those that have too many symbols somewhere. */
    private void filter(PointBlock block, WindowSet windows) throws IOException {
        kernels.markEquals(
                block.codes(), windows.first(0), windows.end(windows.liveCount - 1) + length, length - 1, marks);
        kernels.keepMarked(marks, fixed, equal, windows);
        cardinalityFilters.run(block, windows);
    }

    /** The distance of a window that {@link #filter} kept. */
    private double distance(PointBlock block, int start) throws IOException {
        long key = 1;
        for (int i = 0; i < length - 1; i++) { // How far off each point's next equal is, or that it is past the end.
            key = key << 4 | Integer.numberOfTrailingZeros(marks[start + i] | 1 << (length - 1 - i));
        }
        int slot = slot(key);
        if (slots[slot] != key) {
            if (++misses > slots.length / 8 && slots.length < 2 * MAX_SLOTS) {
                grow();
                slot = slot(key);
            }
            slots[slot] = key;
            double cost = quick == null ? BitSetAssignmentSolver.UNDECIDED : quick.cost(marks, start);
            slots[slot + 1] = Double.doubleToRawLongBits(
                    cost != BitSetAssignmentSolver.UNDECIDED
                            ? cost
                            : verifier.distance(block.values(start, start + length), start, Double.POSITIVE_INFINITY));
        }
        return Double.longBitsToDouble(slots[slot + 1]);
    }

    private int slot(long key) {
        return (int) ((key * 0x9E3779B97F4A7C15L) >>> 40) & (slots.length - 2);
    }

    private void grow() {
        long[] old = slots;
        slots = new long[4 * old.length];
        for (int slot = 0; slot < old.length; slot += 2) {
            System.arraycopy(old, slot, slots, slot(old[slot]), old[slot] == 0 ? 0 : 2);
        }
    }
}
