package org.shapeseek.mode.parameterized;

import java.util.Arrays;
import org.shapeseek.match.Verifier;

/**
 * The cost of naming a short window's symbols under a small delta, by branch and bound on bit sets. Each symbol then has
 * at most five names to choose from, and trying them is several times quicker than {@link AssignmentSolver}'s general solution.
 */
final class BitSetAssignmentSolver {
    /** What {@link #cost} gives where the search grows too long, and a {@link Verifier} must decide. */
    static final int UNDECIDED = -2;

    static final int MAX_DELTA = 2;

    private static final int MAX_STEPS = 300;
    private static final int FIELD = 6;
    private static final int FIELD_MASK = (1 << FIELD) - 1;

    private final int[] pattern;
    private final int delta;
    private final int gamma;
    private final long alphabet;

    // By the set of points that a symbol has, once worked out: its names, and the cost of the cheapest.
    private final long[] names;
    private final byte[] least;

    /** Likewise its choices, cheapest first: a name and its extra cost in each two fields, and then a single 1 bit. */
    private final long[] choices;

    private final long[] symbols;
    private int count;
    private int best;
    private int steps;

    /** Names are from 0 to 63 here, and the alphabet is the set of those allowed. */
    BitSetAssignmentSolver(int[] pattern, int delta, int gamma, long alphabet) {
        this.pattern = pattern;
        this.delta = delta;
        this.gamma = gamma;
        this.alphabet = alphabet;
        names = new long[1 << pattern.length];
        least = new byte[names.length];
        choices = new long[names.length];
        symbols = new long[pattern.length];
    }

    /**
     * A window's least cost, {@link Verifier#NO_MATCH} or {@link #UNDECIDED}.
     *
     * @param marks from {@code start} on, for each point: bit d-1 is set if the point d places on is equal
     */
    int cost(short[] marks, int start) {
        int floor = 0;
        long anyName = 0;
        count = 0;
        for (int left = names.length - 1; left != 0; ) {
            int first = Integer.numberOfTrailingZeros(left);
            int points = (marks[start + first] << 1 | 1) << first & left;
            left &= ~points;
            symbols[count++] = choices[points] == 0 ? learn(points) : choices[points];
            floor += least[points];
            anyName |= names[points];
        }
        if (floor > gamma || Long.bitCount(anyName) < count) {
            return (int) Verifier.NO_MATCH;
        }
        best = gamma + 1;
        steps = 0;
        name(0, 0, floor);
        return steps > MAX_STEPS ? UNDECIDED : best > gamma ? (int) Verifier.NO_MATCH : best;
    }

    private void name(int symbol, long taken, int cost) {
        if (symbol == count) {
            best = cost;
        } else if (++steps <= MAX_STEPS) {
            for (long left = symbols[symbol]; left != 1; left >>>= 2 * FIELD) {
                int next = cost + (int) (left >>> FIELD & FIELD_MASK);
                if (next < best && (taken >>> left & 1) == 0) {
                    name(symbol + 1, taken | 1L << left, next);
                }
            }
        }
    }

    private long learn(int points) {
        int[] options = new int[2 * delta + 1];
        int found = 0;
        int some = pattern[Integer.numberOfTrailingZeros(points)];
        for (int name = some - delta; name <= some + delta; name++) {
            int sum = 0;
            int worst = 0;
            for (int left = points; left != 0; left &= left - 1) {
                int error = Math.abs(pattern[Integer.numberOfTrailingZeros(left)] - name);
                sum += error;
                worst = Math.max(worst, error);
            }
            if (worst <= delta && (alphabet >>> name & 1) != 0) {
                options[found++] = sum << FIELD | name;
                names[points] |= 1L << name;
            }
        }
        Arrays.sort(options, 0, found);
        least[points] = (byte) (options[0] >>> FIELD);
        choices[points] = 1;
        while (found > 0) {
            choices[points] = choices[points] << (2 * FIELD) | (options[--found] - (least[points] << FIELD));
        }
        return choices[points];
    }
}
