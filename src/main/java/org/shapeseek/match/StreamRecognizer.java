package org.shapeseek.match;

/** Follows one series point by point, and tells which patterns end at each. */
public interface StreamRecognizer {
    /** Takes the matches that end at a point. */
    @FunctionalInterface
    interface Found {
        void match(int pattern, double distance);
    }

    /** Takes the series' next point, {@code values[at]}. The points before it are there as far back as any pattern reaches. */
    void step(double[] values, int at, Found found);
}
