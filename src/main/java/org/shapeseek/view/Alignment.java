package org.shapeseek.view;

import java.time.ZoneId;
import org.jspecify.annotations.Nullable;
import org.shapeseek.series.TimeKind;

/** The field {@code align}: a window may start only at the first point in a step. */
public record Alignment(Step step, @Nullable ZoneId zone) {
    /** The steps on a series with this kind of time. */
    public StepGrid grid(TimeKind kind) {
        return step.grid(kind, zone);
    }
}
