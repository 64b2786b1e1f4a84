package org.shapeseek.query;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.shapeseek.Internal;
import org.shapeseek.field.FieldValues;
import org.shapeseek.series.ShapeseekException;
import org.shapeseek.series.Time;
import org.shapeseek.series.TimeKind;
import org.shapeseek.text.Glob;

/** The filters that choose which windows are searched. */
@Internal
public record SeriesSelection(
        Glob series,
        Map<String, String> labels,
        @Nullable Time from,
        @Nullable Time to,
        @Nullable MaxGap maxGap) {
    static SeriesSelection of(FieldValues fields) {
        return new SeriesSelection(
                fields.get(QueryFields.SERIES, Glob.ALL),
                fields.get(QueryFields.LABELS, Map.of()),
                fields.get(QueryFields.FROM),
                fields.get(QueryFields.TO),
                fields.get(QueryFields.MAX_GAP));
    }

    public SeriesSelection {
        if (from != null && to != null) {
            requireInOrder("", from, to);
        }
        Time bound = from != null ? from : to;
        if (bound != null && maxGap != null && bound.kind().isCalendar() != maxGap.calendar()) {
            throw ShapeseekException.badField(
                    "maxGap",
                    "maxGap must have a unit beside calendar times, and none beside numbers, such as " + bound);
        }
    }

    static void requireInOrder(String path, Time from, Time to) {
        if (from.kind().isCalendar() != to.kind().isCalendar()) {
            throw ShapeseekException.badField(
                    path + "to",
                    path + "from and " + path + "to must both be calendar times or both numbers, got " + from + " and "
                            + to);
        }
        if (from.key() > lastKey(to)) {
            throw ShapeseekException.badField(
                    path + "to", path + "to must not be before " + path + "from, got " + from + " to " + to);
        }
    }

    /** The key of the last moment that a time includes as an upper bound. A bare date includes its day. */
    public static long lastKey(Time to) {
        return to.key() + (to.kind() == TimeKind.DATE ? Time.DAY - 1 : 0);
    }

    public long firstKey() {
        return from == null ? Long.MIN_VALUE : from.key();
    }

    public long lastKey() {
        return to == null ? Long.MAX_VALUE : lastKey(to);
    }

    /** Whether some series or windows may be left out. */
    public boolean isActive() {
        return !series.matchesAll() || !labels.isEmpty() || isTimed();
    }

    /** Whether any filter is about time. */
    public boolean isTimed() {
        return from != null || to != null || maxGap != null;
    }

    /** Whether the filters about time are for calendar series, and not for numbered ones. */
    public boolean isCalendar() {
        return from != null
                ? from.kind().isCalendar()
                : to != null ? to.kind().isCalendar() : maxGap != null && maxGap.calendar();
    }

    /** The error for filters about time that none of the chosen series can be held to. */
    public ShapeseekException wrongClock() {
        String field = from != null ? "from" : to != null ? "to" : "maxGap";
        return ShapeseekException.badField(
                field,
                isCalendar()
                        ? field + " is for calendar times, but all the chosen series are numbered; give a bare number"
                        : field + " is a bare number, but all the chosen series have calendar times; give "
                                + (field.equals("maxGap") ? "a unit, as in 4d" : "a date, as in 2024-01-31"));
    }
}
