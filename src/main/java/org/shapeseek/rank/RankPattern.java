package org.shapeseek.rank;

import java.util.Arrays;

/** A pattern's doubled ranks and its tie rule, laid out for the kernels. Arrays are padded to whole vectors. */
final class RankPattern {
    final int length;
    final short[] ranks;
    final int doubledDelta;
    final boolean byPosition;

    /** How many doubled errors can be added up in a {@code short}. */
    final int passesPerSum;
    /** An equal earlier point adds this, and 1, to a point's doubled rank. */
    final int earlierTie;
    /** An equal later point adds this to a point's doubled rank. */
    final int laterTie;
    /** All bits set for the pattern's own points, and 0 for the padding. */
    final short[] inWindow;
    /** At {@code length + i - j}: 1 if point i comes after point j, else 0. */
    final short[] isLater;

    RankPattern(RankMatcher matcher) {
        length = matcher.length();
        doubledDelta = matcher.doubledDelta();
        byPosition = matcher.byPosition();
        passesPerSum = Short.MAX_VALUE / (2 * length);
        earlierTie = byPosition ? 1 : 0;
        laterTie = 1 - earlierTie;
        ranks = new short[length + Long.SIZE];
        for (int i = 0; i < length; i++) {
            ranks[i] = (short) matcher.doubledRank(i);
        }
        inWindow = new short[ranks.length];
        Arrays.fill(inWindow, 0, length, (short) -1);
        isLater = new short[length + ranks.length];
        Arrays.fill(isLater, length + 1, isLater.length, (short) 1);
    }
}
