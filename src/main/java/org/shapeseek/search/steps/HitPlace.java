package org.shapeseek.search.steps;

import org.shapeseek.query.Hit;
import org.shapeseek.series.Time;
import org.shapeseek.view.StepSample;

/** Where a hit is, without its values. */
public record HitPlace(String series, long start, long length, Time from, Time to) {
    public static HitPlace of(Hit hit) {
        return new HitPlace(hit.series(), hit.start(), hit.length(), hit.from(), hit.to());
    }

    /** The time from its first point to its last. */
    public double span() {
        return StepSample.between(from.kind(), from.key(), to.key());
    }
}
