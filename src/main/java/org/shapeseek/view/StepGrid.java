package org.shapeseek.view;

import org.shapeseek.series.Time;

/** Cuts time into numbered steps. Times are given as their {@link Time#key keys}. */
public interface StepGrid {
    /** The number of the step that has this time. */
    long stepOf(long time);

    /** The time at which a step begins. */
    long start(long step);

    /** Whether a step may have no time in it, as where a zone has skipped a day. */
    default boolean hasVoidSteps() {
        return false;
    }

    /** The step that has this time, from a guess that is near it. */
    default long correct(long guess, long time) {
        long step = guess;
        while (start(step) > time) {
            step--;
        }
        while (start(step + 1) <= time) {
            step++;
        }
        return step;
    }
}
