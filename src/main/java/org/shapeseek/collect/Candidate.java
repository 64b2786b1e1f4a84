package org.shapeseek.collect;

import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.shapeseek.series.Time;

/**
 * A match on its way from a finder to a collector: a window, a run or some turning points. It is valid only during the
 * call that it is passed to, and works out only what it is asked for.
 */
public interface Candidate {
    /** The offset of its first point. */
    long start();

    /** How many points it covers. */
    long length();

    double distance();

    /** How many values were compared with the pattern at once. */
    int compared();

    /** The offset at which it is known: that of its last point, or of the point that confirms its last turn. */
    default long known() {
        return start() + length() - 1;
    }

    /** The offset from which what came next is counted. */
    default long anchor() {
        return known();
    }

    /** The offsets of its turning points, if those were compared. */
    default @Nullable List<Long> turns() {
        return null;
    }

    /** Whether it matches the pattern upside down. */
    default boolean flipped() {
        return false;
    }

    /** Whether its last turning point is only its series' last extreme. */
    default boolean unconfirmed() {
        return false;
    }

    double firstValue() throws IOException;

    /** The range of all the points that it covers. */
    ValueRange range() throws IOException;

    /** The {@link Time#key key} of the time of its first point. */
    long firstTime() throws IOException;

    /** The key of the time of its last point. */
    long lastTime() throws IOException;

    /** The time of the point at which it is {@link #known}. */
    Time knownTime() throws IOException;

    /** Its values and times, which stay valid after the call. */
    Excerpt excerpt() throws IOException;
}
