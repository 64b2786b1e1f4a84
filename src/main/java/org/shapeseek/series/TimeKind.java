package org.shapeseek.series;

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
}
