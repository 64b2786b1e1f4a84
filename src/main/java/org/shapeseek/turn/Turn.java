package org.shapeseek.turn;

import org.shapeseek.collect.ValueRange;
import org.shapeseek.series.Time;

/**
 * A confirmed high or low of a series.
 *
 * @param time the {@link Time#key key} of its time, or 0 where times were not given
 * @param confirmedAt the offset of the point at which the series had first moved far enough from it
 * @param leg the range of the values from the turn before to this one. With a swing in percent, it may exceed them.
 */
public record Turn(long offset, double value, long time, long confirmedAt, long confirmedTime, ValueRange leg) {}
