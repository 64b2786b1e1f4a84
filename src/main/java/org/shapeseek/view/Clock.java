package org.shapeseek.view;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.shapeseek.field.QueryField;
import org.shapeseek.series.ShapeseekException;
import org.shapeseek.series.Time;

/**
 * The kind of time that a field is for. A series of the other kind is left out.
 *
 * @param example how the field is written for calendar times
 */
public record Clock(String field, boolean calendar, String example) {
    public static Clock of(QueryField<Time> field, Time time) {
        return new Clock(field.name(), time.kind().isCalendar(), "a date, as in 2024-01-31");
    }

    public static Clock of(QueryField<Step> field, Step step) {
        return new Clock(field.name(), step.isCalendar(), "a unit, as in 1d");
    }

    public static Clock of(MaxGap gap) {
        return new Clock(ViewFields.MAX_GAP.name(), gap.calendar(), "a unit, as in 4d");
    }

    static Clock zone() {
        return new Clock(ViewFields.ZONE.name(), true, "a zone");
    }

    /** The first of some clocks, or null of none. It refuses a mix of both kinds, which no series could meet. */
    public static @Nullable Clock agreed(List<Clock> clocks) {
        for (Clock clock : clocks) {
            Clock first = clocks.getFirst();
            if (clock.calendar != first.calendar) {
                throw ShapeseekException.badField(
                        clock.field,
                        clock.calendar
                                ? clock.field + " is for calendar times, but " + first.field
                                        + " is a bare number; give both for one kind of time"
                                : clock.field + " must have " + clock.example + ", since " + first.field
                                        + " is for calendar times");
            }
        }
        return clocks.isEmpty() ? null : clocks.getFirst();
    }

    /** The error where all the chosen series have the other kind of time. */
    public ShapeseekException mismatch() {
        return ShapeseekException.badField(
                field,
                calendar
                        ? field + " is for calendar times, but all the chosen series are numbered; give a bare number"
                        : field + " is a bare number, but all the chosen series have calendar times; give " + example);
    }
}
