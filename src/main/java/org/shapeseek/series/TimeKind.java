package org.shapeseek.series;

import org.shapeseek.Internal;

/** How a series' times were written, which is how they print. */
public enum TimeKind {
    /** Rows, ticks, or seconds into a recording. */
    NUMBER,
    /** Whole days. */
    DATE,
    /** A date and a time of day, without a zone. It compares as if it were UTC. */
    LOCAL,
    /** An instant. */
    UTC;

    /** Whether these times lie on the calendar. All calendar kinds compare with each other. */
    public boolean isCalendar() {
        return this != NUMBER;
    }

    /** The kind that can print the times of both kinds, which must both be calendar kinds or both numbers. */
    @Internal
    public TimeKind widen(TimeKind other) {
        return compareTo(other) >= 0 ? this : other;
    }

    /** The kind in a user's words. */
    @Internal
    public String describe() {
        return switch (this) {
            case NUMBER -> "numbers";
            case DATE -> "dates";
            case LOCAL -> "times without a zone";
            case UTC -> "times with a zone";
        };
    }
}
