package org.shapeseek.rank;

import java.util.ArrayList;
import java.util.List;

/**
 * A lower bound on the rank distance from splitting a window at one value, which takes one comparison a point.
 *
 * <p>The distance is twice the sum, over every k, of how many of the pattern's k lowest points are not among the window's
 * k lowest. If n points of the window lie below the split, and c of those are among the pattern's k lowest, at least
 * {@code min(k, n) - c} are missing. That is exact at k = n and fades away from there. So the range of k is cut into
 * <em>bands</em>, each band keeps the most that any split has shown for it, and the bands add up.
 *
 * <p>Ties that share a rank do no harm. A split never parts equal points of the window, and a band that counts never parts
 * equal points of the pattern. A higher band never does best with a lower split, so the bound measures each window rank
 * by a convex function, and giving tied points their average can only raise it.
 */
final class SplitBound {
    /** How many points a kernel compares at a time. Bands are padded to this with points of no weight. */
    static final int GROUP = 8;

    /** The low bits of a sum of weights count its points. */
    static final int COUNT_BITS = 5;

    static final int COUNT_MASK = (1 << COUNT_BITS) - 1;

    /** Evenly spaced points, from which a window's splits are chosen. */
    final int[] samples = new int[GROUP];

    /** The pattern's positions from its lowest point up, band by band. */
    final int[] positions;

    /** For each of those, twice its distance in rank from the band's end, and 1 in the count bits. */
    final short[] weights;

    /** For each group of points, its band. */
    final int[] bandOfGroup;

    /** The last k of each band. */
    final short[] ends;

    /** How many values of k each band has, or 0 for a band that lies within a long run of ties and adds nothing. */
    final short[] widths;

    /** Each band's bound is shifted right by this, so that their sum fits a {@code short}. */
    final int shift;

    private record Band(int from, int to, boolean counts) {}

    SplitBound(RankMatcher matcher) {
        int length = matcher.length();
        int[] ascending = matcher.ascending();
        List<Band> bands = cut(matcher, ascending);
        int groups = 0;
        for (Band band : bands) {
            groups += Math.ceilDiv(band.to - band.from, GROUP);
        }
        positions = new int[groups * GROUP];
        weights = new short[positions.length];
        bandOfGroup = new int[groups];
        ends = new short[bands.size()];
        widths = new short[ends.length];
        for (int b = 0, at = 0; b < ends.length; b++, at = Math.ceilDiv(at, GROUP) * GROUP) {
            Band band = bands.get(b);
            ends[b] = (short) band.to;
            widths[b] = (short) (band.counts ? band.to - band.from : 0);
            for (int k = band.from; k < band.to; k++, at++) {
                int toEnd = band.counts ? 2 * band.to - matcher.doubledRank(ascending[k]) : 0;
                positions[at] = ascending[k];
                weights[at] = (short) (toEnd << COUNT_BITS | 1);
                bandOfGroup[at / GROUP] = b;
            }
        }
        for (int i = 0; i < GROUP; i++) {
            samples[i] = (2 * i + 1) * length / (2 * GROUP);
        }
        shift = Integer.SIZE - Integer.numberOfLeadingZeros((length * length / 2) >> 15);
    }

    private static List<Band> cut(RankMatcher matcher, int[] ascending) {
        int length = ascending.length;
        // A band's bound is at most its width times the length, and must fit a short.
        int widest = Math.min(COUNT_MASK, Short.MAX_VALUE / length);
        int usual = Math.min(widest, GROUP * Math.clamp(length / 32, 1, 3));
        boolean[] tied = new boolean[length + 1]; // Whether the k-th lowest point equals the one before it.
        for (int k = 1; k < length; k++) {
            tied[k] = matcher.doubledRank(ascending[k]) == matcher.doubledRank(ascending[k - 1]);
        }
        List<Band> bands = new ArrayList<>();
        for (int from = 0, to; from < length; from = to) {
            to = from + 1;
            while (tied[to] && to - from < widest) {
                to++;
            }
            boolean counts = !tied[from] && !tied[to];
            for (int k = to + 1; counts && k <= Math.min(length, from + usual); k++) {
                to = tied[k] ? to : k;
            }
            bands.add(new Band(from, to, counts));
        }
        return bands;
    }
}
