package org.shapeseek.search.steps;

import org.shapeseek.series.Time;
import org.shapeseek.view.StepSample;

/**
 * A hit or an example whose points are far from evenly spread in time.
 *
 * @param shortest its shortest step
 * @param longest its longest step
 * @param before the time at which the longest step begins
 * @param usual the steps of its whole series
 */
public record OddSteps(
        String series, long start, boolean example, double shortest, double longest, Time before, StepSample usual) {
    /** A step of more than so many times the median is a hole. */
    public static final int HOLE = 20;

    /** In a series that is not regular, a stretch is uneven if one step is at least so many times another. */
    static final int UNEVEN = 4;

    public boolean hasHole() {
        return longest > HOLE * usual.median();
    }

    public boolean isUneven() {
        return !usual.regular() && longest >= UNEVEN * shortest;
    }
}
