package org.shapeseek.query;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.shapeseek.Internal;
import org.shapeseek.concurrent.Cancellation;
import org.shapeseek.field.FieldValues;
import org.shapeseek.field.QueryField;
import org.shapeseek.field.RawValue;
import org.shapeseek.match.MatchMode;
import org.shapeseek.series.ShapeseekException;
import org.shapeseek.view.Clock;
import org.shapeseek.view.ViewFields;

/** A request for anomalies or for motifs, with its fields checked against each other. It is immutable. */
@Internal
public final class DiscoverySpec {
    /** What is asked for, and the fields that it takes. */
    public enum Kind {
        ANOMALIES,
        MOTIFS;

        /** Its fields by name, in the order in which help lists them. */
        public Map<String, QueryField<?>> fields() {
            return this == ANOMALIES ? DiscoveryFields.OF_ANOMALIES : DiscoveryFields.OF_MOTIFS;
        }
    }

    private static final LengthRange USUAL_RANGE = new LengthRange(16, 768);

    private final Kind kind;
    private final FieldValues fields;
    private final SeriesSelection where;
    private final SeriesSelection against;
    private final Spacing spacing;
    private final TimedLengths.@Nullable Stepless stepless;

    private DiscoverySpec(Kind kind, FieldValues fields, TimedLengths.@Nullable Stepless stepless) {
        this.kind = kind;
        this.fields = fields;
        this.stepless = stepless;
        this.where = SeriesSelection.of(fields);
        this.against = selectNeighbours();
        this.spacing = Spacing.of(fields, kind == Kind.MOTIFS ? Spacing.ofPercent(25) : Spacing.NO_OVERLAP);
        QueryChecks.requireBoundsInOrder(fields);
        LengthRange range = duration();
        if (range != null && range.longest() > MatchMode.MAX_POINTS) {
            throw DiscoveryFields.DURATION.error("duration must have at most " + MatchMode.MAX_POINTS + " points, got "
                    + range.longest() + "; give every for longer events");
        }
        if (range != null && kind == Kind.MOTIFS && range.shortest() < range.longest()) {
            throw DiscoveryFields.DURATION.error(
                    "motifs have one duration, got " + range.shortest() + " to " + range.longest());
        }
        if (range != null && stepless == null) {
            spacing.requireBelow(range.shortest());
        }
    }

    /** Reads and checks a request's fields, which are in the forms that {@link RawValue} lists. */
    public static DiscoverySpec read(Kind kind, Map<String, Object> raw) {
        Map<String, RawValue> _ = new RawValue("", raw).members(kind.fields().keySet());
        TimedLengths lengths = new TimedLengths(raw);
        return new DiscoverySpec(kind, new FieldValues(lengths.fields(), kind.fields()), lengths.stepless());
    }

    public static DiscoverySpec of(Kind kind, DiscoveryQuery query) {
        return read(kind, query.fields);
    }

    /** Neighbours keep to the view and to {@code maxGap}, and to no other filter but those of {@code against}. */
    private SeriesSelection selectNeighbours() {
        Map<String, Object> raw = new LinkedHashMap<>(fields.get(DiscoveryFields.AGAINST, Map.of()));
        ViewFields.ALL.stream()
                .filter(field -> fields.has(field) && (where.view().resamples() || !field.equals(ViewFields.ZONE)))
                .forEach(field ->
                        raw.put(field.name(), requireNonNull(fields.raw().get(field.name()))));
        try {
            SeriesSelection chosen = SeriesSelection.of(new FieldValues(raw, QueryFields.ALL));
            Clock.agreed(Stream.of(where.clock(), chosen.clock())
                    .filter(Objects::nonNull)
                    .toList());
            return chosen;
        } catch (ShapeseekException e) {
            throw ShapeseekException.badField("against." + e.field(), "in against, " + e.getMessage());
        }
    }

    public Kind kind() {
        return kind;
    }

    public FieldValues fields() {
        return fields;
    }

    /** What chooses the candidates. */
    public SeriesSelection where() {
        return where;
    }

    /** What chooses an anomaly's neighbours. Its series count only if the request {@link #comparesSeries}. */
    public SeriesSelection against() {
        return against;
    }

    /** Whether a window is compared with those of other series, so that all must be in memory together. */
    public boolean comparesSeries() {
        Map<String, Object> named = fields.get(DiscoveryFields.AGAINST, Map.of());
        return kind == Kind.MOTIFS
                || named.containsKey(QueryFields.SERIES.name())
                || named.containsKey(QueryFields.LABELS.name());
    }

    /** See {@link SearchSpec#stepless}. */
    public TimedLengths.@Nullable Stepless stepless() {
        return stepless;
    }

    /** The lengths that were asked for, or null for motifs whose length is left to the data. */
    public @Nullable LengthRange duration() {
        LengthRange given = fields.get(DiscoveryFields.DURATION);
        return given == null && kind == Kind.ANOMALIES ? USUAL_RANGE : given;
    }

    /** The lengths that are tried for anomalies, shortest first. */
    public int[] lengths() {
        return requireNonNull(duration()).lengths(0, fields.get(DiscoveryFields.LENGTHS, 12));
    }

    public Spacing spacing() {
        return spacing;
    }

    public int limit() {
        return fields.get(DiscoveryFields.LIMIT, 5);
    }

    public double minSimilarity() {
        return fields.get(DiscoveryFields.MIN_SIMILARITY, 0.9);
    }

    /** How many members of each motif are returned. */
    public int members() {
        return fields.get(DiscoveryFields.MEMBERS, 20);
    }

    /** Adds this request's time limit, which starts now. */
    public Cancellation timed(Cancellation outer) {
        Duration timeout = fields.get(QueryFields.TIMEOUT);
        return timeout == null ? outer : outer.within(timeout, QueryFields.TIMEOUT.name());
    }
}
