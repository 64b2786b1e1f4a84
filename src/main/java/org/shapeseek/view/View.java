package org.shapeseek.view;

import static java.util.Objects.requireNonNull;

import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.shapeseek.field.FieldValues;
import org.shapeseek.field.QueryField;
import org.shapeseek.series.ShapeseekException;
import org.shapeseek.series.Time;
import org.shapeseek.series.TimeKeys;
import org.shapeseek.series.TimeKind;
import org.shapeseek.text.Text;

/**
 * How a series is seen: up to which time, and in which steps. Offsets, lengths, turns and outcomes all count its points.
 *
 * @param maxHole the longest hole that is filled
 */
public record View(
        @Nullable Time asOf,
        @Nullable Step every,
        Aggregate aggregate,
        Fill fill,
        @Nullable ZoneId zone,
        @Nullable MaxGap maxHole) {
    /** The points as they are stored. */
    public static final View STORED = new View(null, null, Aggregate.MEAN, Fill.NONE, null, null);

    /** The most points that a fill may make. */
    public static final long MAX_FILLED = 100_000_000;

    /** The view that some fields give. A zone may be there for another field's sake. */
    public static View of(FieldValues fields) {
        Step every = fields.get(ViewFields.EVERY);
        for (QueryField<?> field : List.of(ViewFields.AGGREGATE, ViewFields.FILL)) {
            if (every == null && fields.has(field)) {
                throw field.error(field.name() + " is about steps of time, so it needs every, such as 1h or 1d");
            }
        }
        Fill fill = fields.get(ViewFields.FILL, Fill.NONE);
        return new View(
                fields.get(ViewFields.AS_OF),
                every,
                fields.get(ViewFields.AGGREGATE, Aggregate.MEAN),
                fill,
                every == null ? null : fields.get(ViewFields.ZONE),
                fill == Fill.NONE ? null : fields.get(ViewFields.MAX_GAP));
    }

    /** Reads and checks a request that has the {@link ViewFields} alone, in the forms that {@code RawValue} lists. */
    public static View read(Map<String, Object> raw) {
        FieldValues fields = new FieldValues(
                raw, ViewFields.ALL.stream().collect(Collectors.toMap(QueryField::name, field -> field)));
        View view = of(fields);
        if (view.every == null && fields.has(ViewFields.ZONE)) {
            throw ViewFields.ZONE.error("zone says where days begin, so it needs every, such as 1d");
        }
        if (view.fill == Fill.NONE && fields.has(ViewFields.MAX_GAP)) {
            throw ViewFields.MAX_GAP.error("here maxGap only limits the holes that are filled, so it needs fill");
        }
        Clock.agreed(view.clocks());
        return view;
    }

    /** The kind of time that each of its fields is for. */
    public List<Clock> clocks() {
        List<Clock> clocks = new ArrayList<>();
        if (asOf != null) {
            clocks.add(Clock.of(ViewFields.AS_OF, asOf));
        }
        if (every != null) {
            clocks.add(Clock.of(ViewFields.EVERY, every));
        }
        if (maxHole != null) {
            clocks.add(Clock.of(maxHole));
        }
        if (zone != null) {
            clocks.add(Clock.zone());
        }
        return clocks;
    }

    public boolean isStored() {
        return asOf == null && every == null;
    }

    /** Whether it makes points of its own, whose offsets are not the stored ones. */
    public boolean resamples() {
        return every != null;
    }

    /** Whether a series with this kind of time can be seen through it. */
    public boolean suits(TimeKind kind) {
        return clocks().stream().allMatch(clock -> clock.calendar() == kind.isCalendar());
    }

    /** The key of the last time at which a stored point exists. */
    public long lastKey() {
        return asOf == null ? Long.MAX_VALUE : TimeKeys.lastKey(asOf);
    }

    /** The kind of its times, for a series with this kind. Steps that begin within a day cannot print as dates. */
    public TimeKind kind(TimeKind stored) {
        return stored == TimeKind.DATE && every != null && !every.isWholeDays() ? TimeKind.LOCAL : stored;
    }

    /** This view with another aggregate. */
    public View with(Aggregate other) {
        return new View(asOf, every, other, fill, zone, maxHole);
    }

    /** A resampler for one series, if it {@link #resamples}. */
    public Resampler resampler(String series, TimeKind stored) {
        return new Resampler(this, series, grid(stored));
    }

    /** Its steps on a series with this kind of time, if it {@link #resamples}. */
    public StepGrid grid(TimeKind stored) {
        return requireNonNull(every).grid(stored, zone);
    }

    /** Whether the hole between the steps that begin at these times is filled. */
    public boolean fills(long before, long after) {
        return fill != Fill.NONE && (maxHole == null || maxHole.allows(before, after));
    }

    /** The error for a fill over this many steps. */
    public ShapeseekException tooMuchFill(double steps) {
        Step step = requireNonNull(every);
        return ViewFields.FILL.error("a fill may make at most " + Text.grouped(MAX_FILLED) + " points, but steps of "
                + step + " would make about "
                + Text.grouped((long) steps) + "; use every "
                + Step.roundUp(step.isCalendar(), step.size() * steps / MAX_FILLED)
                + " or longer, or leave long holes empty with maxGap");
    }
}
