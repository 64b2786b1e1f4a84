package org.shapeseek.rank;

import java.util.Arrays;

/**
 * A pattern's ranks and its tie rule, laid out for the kernels. Arrays are padded to whole vectors.
 *
 * <p>One loop serves both tie rules, by way of <em>relative ranks</em>. A point's relative rank sums its differences from
 * the window's other points, each clamped: from -1 to {@link #mostOverEarlier} for an earlier point, and from {@link
 * #leastOverLater} to 1 for a later one. Where ties share their rank, that is the doubled rank less {@code length - 1}.
 * Where they go by position, it is the plain rank less the position.
 */
final class RankPattern {
    final int length;
    final short[] relativeRanks;
    final short mostOverEarlier;
    final short leastOverLater;

    /** The left shift that turns an error in relative ranks into one in doubled ranks. */
    final int doubling;

    /** The greatest error in a relative rank that is within delta. */
    final short delta;

    /** How many errors can be added up in 16 bits. */
    final int passesPerSum;

    /** All bits set for the pattern's own points, and 0 for the padding. */
    final short[] inWindow;

    /** At {@code length + i - j}, the ends of the clamp for point i less point j. */
    final short[] least;

    final short[] most;

    RankPattern(RankMatcher matcher) {
        boolean byPosition = matcher.byPosition();
        length = matcher.length();
        mostOverEarlier = (short) (byPosition ? 0 : 1);
        leastOverLater = (short) -mostOverEarlier;
        doubling = byPosition ? 1 : 0;
        delta = (short) (matcher.doubledDelta() >> doubling);
        passesPerSum = 0xFFFF / (2 * length);
        relativeRanks = new short[length + Long.SIZE];
        for (int i = 0; i < length; i++) {
            relativeRanks[i] = (short) ((matcher.doubledRank(i) >> doubling) - (byPosition ? i : length - 1));
        }
        inWindow = new short[relativeRanks.length];
        Arrays.fill(inWindow, 0, length, (short) -1);
        least = new short[length + relativeRanks.length];
        Arrays.fill(least, 0, length, leastOverLater);
        Arrays.fill(least, length, least.length, (short) -1);
        most = new short[least.length];
        Arrays.fill(most, 0, length, (short) 1);
        Arrays.fill(most, length, most.length, mostOverEarlier);
    }
}
