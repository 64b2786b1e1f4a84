package org.shapeseek.query;

import java.util.List;
import org.shapeseek.series.Time;

/**
 * A stretch that is far from everything that it was compared with. Even noise has a most unusual stretch, so hold its
 * distance against the typical one.
 *
 * @param window the stretch
 * @param distance one less its correlation with the nearest
 * @param score that distance over the mean of the five greatest of its length; it ranks anomalies, and tests nothing
 * @param typical the median such distance of an even sample of windows of its length
 * @param nearest the stretch that is most like it
 */
public record Anomaly(Window window, double distance, double score, double typical, Window nearest) {
    /**
     * Consecutive points of a series.
     *
     * @param series the series' name
     * @param start the 0-based offset of the first
     * @param from the time of the first
     * @param to the time of the last
     * @param values their values
     */
    public record Window(String series, long start, Time from, Time to, List<Double> values) {
        /** How many points it has. */
        public int length() {
            return values.size();
        }
    }
}
