package org.shapeseek.match;

import java.io.IOException;

/** Follows one series point by point, and tells which patterns end at each. */
public interface StreamRecognizer {
    /** Takes the matches that end at a point. */
    interface Found {
        /** The greatest distance at which a match of this pattern is wanted. */
        double ceiling(int pattern);

        void match(int pattern, double distance) throws IOException;
    }

    /** Takes the series' next point, {@code values[at]}. The points before it are there as far back as any pattern reaches. */
    void step(double[] values, int at, Found found) throws IOException;
}
