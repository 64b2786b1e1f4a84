package org.shapeseek.view;

import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.List;
import java.util.TreeSet;
import org.shapeseek.field.FieldType;
import org.shapeseek.field.QueryField;
import org.shapeseek.field.RawValue;
import org.shapeseek.series.ShapeseekException;
import org.shapeseek.series.Time;
import org.shapeseek.text.Text;

/** The fields that say how a series is seen. Searches take them, and so does whatever reads points. */
public final class ViewFields {
    public static final QueryField<Time> AS_OF = new QueryField<>(
            "asOf",
            FieldType.text(RawValue::lastTime),
            "TIME",
            "See the series as they were then: later points do not exist. A month or a date includes all of it.");
    public static final QueryField<Step> EVERY = new QueryField<>(
            "every",
            Step.TYPE,
            "STEP",
            "Make one point of each step of time: 30s, 5m, 4h, 1d, 1w, 3mo, or a number for numbered series.");
    public static final QueryField<Aggregate> AGGREGATE = new QueryField<>(
            "aggregate",
            FieldType.choice(Aggregate.class),
            "RULE",
            "With --every, a step's value: mean (default), last, first, min, max, sum, or chart for the bars of a price chart.");
    public static final QueryField<Fill> FILL = new QueryField<>(
            "fill",
            FieldType.choice(Fill.class),
            "RULE",
            "With --every, the value of an empty step: none (default), previous or zero.");
    public static final QueryField<ZoneId> ZONE = new QueryField<>(
            "zone",
            FieldType.text(ViewFields::zone),
            "ZONE",
            "Steps of whole days follow this zone's calendar, such as Europe/Oslo, in series that are stored in UTC.");
    public static final QueryField<MaxGap> MAX_GAP = new QueryField<>(
            "maxGap",
            FieldType.text(raw -> MaxGap.parse(raw.textOrNumber("a number, or a time such as \"4d\""))),
            "STEP",
            "Only windows with no longer step: 90s, 4d, or a number of rows. Longer holes are not filled.");

    public static final List<QueryField<?>> ALL = List.of(AS_OF, EVERY, AGGREGATE, FILL, ZONE, MAX_GAP);

    private ViewFields() {}

    private static ZoneId zone(RawValue raw) {
        try {
            return ZoneId.of(raw.text());
        } catch (DateTimeException _) {
            throw ShapeseekException.badField(
                    raw.name(),
                    "zone must be such as Europe/Oslo or +01:00, got " + Text.quote(raw.text()) + "; did you mean "
                            + Text.nearest(raw.text(), new TreeSet<>(ZoneId.getAvailableZoneIds())) + "?");
        }
    }
}
