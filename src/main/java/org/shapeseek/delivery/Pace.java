package org.shapeseek.delivery;

import java.time.Duration;

/**
 * How fast a target is called.
 *
 * @param gap the least time between two posts, in which a flood gathers into a batch
 * @param firstPause the pause after a failure, which doubles with each further one
 * @param timeout how long a target has to answer
 */
public record Pace(Duration gap, Duration firstPause, Duration longestPause, Duration timeout) {
    public static final Pace USUAL =
            new Pace(Duration.ofMillis(250), Duration.ofSeconds(1), Duration.ofMinutes(5), Duration.ofSeconds(10));

    /** The pause after so many failures in a row. */
    Duration pauseAfter(int failures) {
        Duration doubled = firstPause.multipliedBy(1L << Math.min(failures - 1, 30));
        return doubled.compareTo(longestPause) < 0 ? doubled : longestPause;
    }
}
