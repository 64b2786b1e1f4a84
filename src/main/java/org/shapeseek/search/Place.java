package org.shapeseek.search;

import java.util.Comparator;
import org.shapeseek.series.Names;

/** Where a hit is and how far it is from the pattern: enough to rank it, and to read its values later. */
public record Place(String series, long start, double distance) {
    /** The order of hits. */
    public static final Comparator<Place> BEST_FIRST = Comparator.comparingDouble(Place::distance)
            .thenComparing(Place::series, Names.ORDER)
            .thenComparingLong(Place::start);
}
