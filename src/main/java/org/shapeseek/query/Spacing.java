package org.shapeseek.query;

import org.shapeseek.Internal;

/**
 * When two matches in one series are too near each other for both to be hits.
 *
 * @param points they are if their starts are fewer points apart than this; with 0, they are if they overlap
 */
@Internal
public record Spacing(long points) {
    public static final Spacing NO_OVERLAP = new Spacing(0);

    /** Keeps a match at every start. */
    public static final Spacing NONE = new Spacing(1);

    /** How many starts, from its own on, a match of this length keeps to itself. Two are too near if those overlap. */
    public long reach(long length) {
        return points == 0 ? length : points;
    }
}
