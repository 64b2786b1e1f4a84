package org.shapeseek.gram;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.shapeseek.match.Matcher;
import org.shapeseek.sweep.Order;

/**
 * The grams that a match can have at one offset: those that keep every order which the matcher forces there. Each
 * alternative is a range of grams, which is a single one unless the pattern is shorter than a gram.
 */
public final class GramAlternatives {
    private final GramEncoder grams;
    private final int points;
    private final int limit;
    /** At {@code [j][i]}: the orders that point i may have to the later point j. */
    private final int[][] orders;
    /** At {@code [j]}: an arrangement of the first j+1 points, as even codes, so that an odd code falls between two. */
    private final short[][] arrangements;

    private int[] found = new int[16];
    private int count;
    private int steps;

    private GramAlternatives(GramEncoder grams, Matcher matcher, int offset, int limit) {
        this.grams = grams;
        this.points = Math.min(grams.q() + 1, matcher.length() - offset);
        this.limit = limit;
        orders = new int[points][points];
        arrangements = new short[points][points];
        for (int j = 1; j < points; j++) {
            for (int i = 0; i < j; i++) {
                orders[j][i] = matcher.orders(offset + i, offset + j);
            }
        }
    }

    /**
     * Lists the alternatives at an offset, or gives null if more than {@code limit} arrangements of the points fit. A
     * whole gram must fit in the pattern from there, unless the encoding {@link GramEncoder#hasPrefixes has prefixes}.
     */
    public static @Nullable GramAlternatives at(GramEncoder grams, Matcher matcher, int offset, int limit) {
        GramAlternatives alternatives = new GramAlternatives(grams, matcher, offset, limit);
        if (!alternatives.place(1, 1, 0)) {
            return null;
        }
        if (!grams.hasPrefixes()) { // Several arrangements share a gram, and they come in no useful order.
            alternatives.found = Arrays.stream(alternatives.found, 0, alternatives.count)
                    .sorted()
                    .distinct()
                    .toArray();
            alternatives.count = alternatives.found.length;
        }
        return alternatives;
    }

    /** How many alternatives there are. */
    public int size() {
        return count;
    }

    /** The lowest gram of the i-th alternative. They ascend. */
    public int first(int i) {
        return found[i];
    }

    /** How many consecutive grams each alternative spans. */
    public int span() {
        return 1 << (GramEncoding.DIGIT_BITS * (grams.q() + 1 - points));
    }

    /** Tries point j in every place among the earlier points that the orders allow. Returns false past the limit. */
    private boolean place(int j, int distinct, int digits) {
        short[] earlier = arrangements[j - 1];
        if (j == points) {
            found = count == found.length ? Arrays.copyOf(found, 2 * count) : found;
            found[count++] =
                    grams.hasPrefixes() ? digits * span() : grams.encoding().gram(earlier, 0, grams.q());
            return count <= limit;
        }
        if (++steps > points * (limit + 1)) { // Dead ends must not cost more than the answer would.
            return false;
        }
        int lowest = -1;
        int highest = 2 * distinct - 1;
        for (int i = 0; i < j; i++) {
            int tie = (orders[j][i] & Order.EQUAL) != 0 ? 0 : 1;
            lowest = (orders[j][i] & Order.ABOVE) == 0 ? Math.max(lowest, earlier[i] + tie) : lowest;
            highest = (orders[j][i] & Order.BELOW) == 0 ? Math.min(highest, earlier[i] - tie) : highest;
        }
        short[] next = arrangements[j];
        for (int code = lowest; code <= highest; code++) {
            int between = code & 1;
            int digit = 1;
            boolean fits = true;
            for (int i = 0; i < j; i++) {
                fits &= earlier[i] != code || (orders[j][i] & Order.EQUAL) != 0;
                digit += 1 + Integer.signum(code - earlier[i]);
                next[i] = (short) (earlier[i] > code ? earlier[i] + 2 * between : earlier[i]);
            }
            next[j] = (short) (code + between);
            if (fits && !place(j + 1, distinct + between, digits << GramEncoding.DIGIT_BITS | digit)) {
                return false;
            }
        }
        return true;
    }
}
