package org.shapeseek.query;

import static java.util.Objects.requireNonNull;

import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.shapeseek.Internal;
import org.shapeseek.field.FieldValues;
import org.shapeseek.series.SeriesInfo;
import org.shapeseek.series.ShapeseekException;
import org.shapeseek.series.Time;
import org.shapeseek.series.TimeKeys;
import org.shapeseek.series.TimeKind;
import org.shapeseek.text.Glob;
import org.shapeseek.view.Alignment;
import org.shapeseek.view.Clock;
import org.shapeseek.view.MaxGap;
import org.shapeseek.view.Step;
import org.shapeseek.view.View;
import org.shapeseek.view.ViewFields;

/**
 * The filters that choose which windows are searched, and the view through which their series are seen.
 *
 * @param clock the kind of time that a series must have, if any field is about time
 */
@Internal
public record SeriesSelection(
        Glob series,
        Map<String, String> labels,
        @Nullable Time from,
        @Nullable Time to,
        @Nullable MaxGap maxGap,
        View view,
        @Nullable Alignment align,
        @Nullable Clock clock) {
    /** The selection that a request's fields make. */
    public static SeriesSelection of(FieldValues fields) {
        Time from = fields.get(QueryFields.FROM);
        Time to = fields.get(QueryFields.TO);
        MaxGap maxGap = fields.get(ViewFields.MAX_GAP);
        Step align = fields.get(QueryFields.ALIGN);
        ZoneId zone = fields.get(ViewFields.ZONE);
        View view = View.of(fields);
        if (from != null && to != null) {
            requireInOrder("", from, to);
        }
        if (zone != null && !view.resamples() && (align == null || !align.isCalendar())) {
            throw ViewFields.ZONE.error("zone says where days begin, so it needs every or align, such as 1d");
        }
        List<Clock> clocks = new ArrayList<>();
        if (from != null) {
            clocks.add(Clock.of(QueryFields.FROM, from));
        }
        if (to != null) {
            clocks.add(Clock.of(QueryFields.TO, to));
        }
        clocks.addAll(view.clocks());
        if (align != null) {
            clocks.add(Clock.of(QueryFields.ALIGN, align));
        }
        if (maxGap != null) {
            clocks.add(Clock.of(maxGap));
        }
        return new SeriesSelection(
                fields.get(QueryFields.SERIES, Glob.ALL),
                fields.get(QueryFields.LABELS, Map.of()),
                from,
                to,
                maxGap,
                view,
                align == null ? null : new Alignment(align, zone),
                Clock.agreed(clocks));
    }

    static void requireInOrder(String path, Time from, Time to) {
        if (from.kind().isCalendar() != to.kind().isCalendar()) {
            throw ShapeseekException.badField(
                    path + "to",
                    path + "from and " + path + "to must both be calendar times or both numbers, got " + from + " and "
                            + to);
        }
        if (from.key() > TimeKeys.lastKey(to)) {
            throw ShapeseekException.badField(
                    path + "to", path + "to must not be before " + path + "from, got " + from + " to " + to);
        }
    }

    /** The key of the first time at which a window may start. */
    public long firstKey() {
        return from == null ? Long.MIN_VALUE : from.key();
    }

    /** The key of the last time at which a window may end. */
    public long lastKey() {
        return Math.min(view.lastKey(), to == null ? Long.MAX_VALUE : TimeKeys.lastKey(to));
    }

    /** Whether a series of this name, with these labels, is asked for, whatever its times. */
    public boolean names(String name, Map<String, String> own) {
        return series.matches(name) && own.entrySet().containsAll(labels.entrySet());
    }

    /** Whether a series with this kind of time can be held to the fields about time. */
    public boolean suits(TimeKind kind) {
        return clock == null || clock.calendar() == kind.isCalendar();
    }

    /** Whether a stored series is searched. */
    public boolean chooses(SeriesInfo info) {
        return names(info.name(), info.labels()) && suits(info.from().kind());
    }

    /** Whether some series or windows may be left out. */
    public boolean isActive() {
        return !series.matchesAll() || !labels.isEmpty() || isTimed();
    }

    /** Whether any field is about time. */
    public boolean isTimed() {
        return clock != null;
    }

    /** Whether the fields about time are for calendar series, and not for numbered ones. */
    public boolean isCalendar() {
        return clock != null && clock.calendar();
    }

    /** The error for fields about time that none of the chosen series can be held to. */
    public ShapeseekException wrongClock() {
        return requireNonNull(clock).mismatch();
    }
}
