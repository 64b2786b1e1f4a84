package org.shapeseek.collect;

import org.shapeseek.series.Names;

/**
 * A stretch of a series that matches, before it is known to be a hit. Matches sort as hits do.
 *
 * @param length how many points it covers
 * @param doc the document that holds its first point, or {@link #NO_DOC} where that is not known
 */
public record Match(double distance, String series, long start, long length, int doc) implements Comparable<Match> {
    public static final int NO_DOC = -1;

    /** A bound that comes before every match. */
    public static final Match NONE_WANTED = new Match(-1, "", 0, 0, NO_DOC);

    /** The offset after its last point. */
    public long end() {
        return start + length;
    }

    @Override
    public int compareTo(Match other) {
        int order = Double.compare(distance, other.distance);
        order = order != 0 ? order : Names.ORDER.compare(series, other.series);
        order = order != 0 ? order : Long.compare(start, other.start);
        return order != 0 ? order : Long.compare(length, other.length);
    }
}
