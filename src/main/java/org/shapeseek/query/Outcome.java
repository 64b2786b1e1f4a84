package org.shapeseek.query;

import org.jspecify.annotations.Nullable;

/**
 * What came next: the change from a window's last value to the value {@code horizon} points later. It describes the past.
 * Draw conclusions from {@code firstSeen}: the best of overlapping matches is chosen in hindsight, which biases {@code hits}.
 *
 * @param horizon how many points later
 * @param tooRecent how many of the returned hits have no such value
 * @param hits the changes after the other hits, which were chosen in hindsight
 * @param baseline the changes after up to 10,000 evenly spaced windows of those that were searched
 * @param matches the changes after all the matches, whatever the limit, or after 10,000 evenly spaced ones; null where every window matches
 * @param firstSeen the changes after the first sightings of the same search, or after 10,000 evenly spaced ones
 * @param upInterval a 95% interval for the share of those that rose; null where there is too little to say
 */
public record Outcome(
        int horizon,
        int tooRecent,
        Changes hits,
        Changes baseline,
        @Nullable Changes matches,
        @Nullable Changes firstSeen,
        @Nullable Interval upInterval) {
    /** An outcome without first sightings. */
    public Outcome(int horizon, int tooRecent, Changes hits, Changes baseline, @Nullable Changes matches) {
        this(horizon, tooRecent, hits, baseline, matches, null, null);
    }

    /**
     * A range of shares of 1.
     *
     * @param low the least
     * @param high the greatest
     */
    public record Interval(double low, double high) {}

    /** The outcome of a search that ranks every window. */
    public Outcome(int horizon, int tooRecent, Changes hits, Changes baseline) {
        this(horizon, tooRecent, hits, baseline, null);
    }

    /**
     * A summary of some changes.
     *
     * @param count how many there are
     * @param up how many are rises
     * @param down how many are falls
     * @param flat how many are neither
     * @param medianChange the median, or null of none
     * @param medianPercent the median in percent of the last value, or null if any last value is 0 or less
     */
    public record Changes(
            int count,
            int up,
            int down,
            int flat,
            @Nullable Double medianChange,
            @Nullable Double medianPercent) {}
}
