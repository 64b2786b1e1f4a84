package org.shapeseek.series;

import org.shapeseek.Internal;

/** Combines and names kinds of time. */
@Internal
public final class TimeKinds {
    private TimeKinds() {}

    /** The kind that can print the times of both kinds, which must both be calendar kinds or both numbers. */
    public static TimeKind widen(TimeKind kind, TimeKind other) {
        return kind.compareTo(other) >= 0 ? kind : other;
    }

    /** The kind in a user's words. */
    public static String describe(TimeKind kind) {
        return switch (kind) {
            case NUMBER -> "numbers";
            case DATE -> "dates";
            case LOCAL -> "times without a zone";
            case UTC -> "times with a zone";
        };
    }
}
