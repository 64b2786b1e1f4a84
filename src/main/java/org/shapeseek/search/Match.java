package org.shapeseek.search;

import org.shapeseek.series.Names;

/** A window that matches, before it is known to be a hit. Matches sort as hits do. */
record Match(double distance, String series, long start, int doc) implements Comparable<Match> {
    @Override
    public int compareTo(Match other) {
        int order = Double.compare(distance, other.distance);
        order = order != 0 ? order : Names.ORDER.compare(series, other.series);
        return order != 0 ? order : Long.compare(start, other.start);
    }
}
