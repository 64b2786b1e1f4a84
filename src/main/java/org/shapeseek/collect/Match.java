package org.shapeseek.collect;

import org.shapeseek.series.Names;

/**
 * A stretch of a series that matches, before it is known to be a hit. Matches sort as hits do.
 *
 * @param score its distance, or where it has a similarity, the negative of that
 * @param length how many points it covers
 * @param doc the document that answered for it, which has its first point or an earlier one; or {@link #NO_DOC} where that is not known
 */
public record Match(double score, TieKey tie, String series, long start, long length, double distance, int doc)
        implements Comparable<Match> {
    public static final int NO_DOC = -1;

    /** A bound that comes before every match. */
    public static final Match NONE_WANTED = new Match(-2, TieKey.NONE, "", 0, 0, -1, NO_DOC);

    /** The offset after its last point. */
    public long end() {
        return start + length;
    }

    /** Compares how good two matches are, wherever they lie. */
    int compareQuality(Match other) {
        return score != other.score ? Double.compare(score, other.score) : tie.compareTo(other.tie);
    }

    @Override
    public int compareTo(Match other) {
        int order = compareQuality(other);
        order = order != 0 ? order : Names.ORDER.compare(series, other.series);
        order = order != 0 ? order : Long.compare(start, other.start);
        return order != 0 ? order : Long.compare(length, other.length);
    }
}
