package org.shapeseek.query;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.shapeseek.Internal;
import org.shapeseek.field.FieldType;
import org.shapeseek.field.FieldValues;
import org.shapeseek.field.QueryField;
import org.shapeseek.field.RawValue;
import org.shapeseek.match.SharedOptions;
import org.shapeseek.series.ShapeseekException;
import org.shapeseek.text.Text;
import org.shapeseek.view.View;
import org.shapeseek.view.ViewFields;

/** One entry of the field {@code with}: another series, and what it must do during a match. */
@Internal
public record ChannelEntry(ChannelPath path, FieldValues fields) {
    public static final int MAX_ENTRIES = 64;

    public static final QueryField<ChannelPath> CHANNEL = new QueryField<>(
            "channel",
            FieldType.text(ChannelPath::read),
            "PATH",
            "The series, from the folder of the one that is searched.");
    public static final QueryField<Double> WEIGHT = new QueryField<>(
            "weight",
            new FieldType<>(FieldType.Syntax.NUMBER, raw -> {
                raw.require(raw.number() >= 0 && raw.number() <= 1e9, "from 0 to 1e9");
                return raw.number();
            }),
            "W",
            "In correlation, how much its pattern counts beside the search's own, which counts 1.");

    /** The fields of an entry, by name. */
    public static final Map<String, QueryField<?>> FIELDS = Stream.of(
                    List.<QueryField<?>>of(
                            CHANNEL, QueryFields.PATTERN, SharedOptions.MIN_SIMILARITY, WEIGHT, ViewFields.AGGREGATE),
                    QueryFields.VALUE_FILTERS)
            .flatMap(List::stream)
            .collect(Collectors.toUnmodifiableMap(QueryField::name, field -> field));

    static List<ChannelEntry> readAll(RawValue raw) {
        List<RawValue> items = raw.value() instanceof List<?> ? raw.items("a list") : List.of(raw);
        raw.require(items.size() <= MAX_ENTRIES, "at most " + MAX_ENTRIES + " channels");
        return items.stream().map(ChannelEntry::read).toList();
    }

    private static ChannelEntry read(RawValue raw) {
        raw.require(
                raw.value() instanceof String || raw.value() instanceof Map<?, ?>,
                "a list of channels, each a path or an object");
        RawValue entry =
                raw.value() instanceof String path ? new RawValue(raw.name(), Map.of(CHANNEL.name(), path)) : raw;
        Map<String, RawValue> members = entry.members(FIELDS.keySet());
        ChannelPath path = ChannelPath.read(entry.required(members, CHANNEL.name()));
        Map<String, Object> given = new LinkedHashMap<>();
        members.forEach((name, member) -> given.put(name, member.value()));
        try {
            FieldValues fields = new FieldValues(given, FIELDS);
            QueryChecks.requireBoundsInOrder(fields);
            return new ChannelEntry(path, fields);
        } catch (ShapeseekException e) {
            throw error(path, e.field(), e.getMessage());
        }
    }

    private static ShapeseekException error(ChannelPath path, @Nullable String field, String message) {
        return ShapeseekException.badField(
                field == null ? "with" : "with." + field, "channel " + Text.quote(path.typed()) + ": " + message);
    }

    /** The error for this entry, or for one of its fields. */
    public ShapeseekException error(@Nullable QueryField<?> field, String message) {
        return error(path, field == null ? null : field.name(), message);
    }

    /** Its pattern, which must not be changed. */
    public double @Nullable [] pattern() {
        return fields.get(QueryFields.PATTERN);
    }

    public boolean hasBounds() {
        return QueryFields.VALUE_FILTERS.stream().anyMatch(fields::has);
    }

    /** Whether its pattern is to be taken from the example. */
    public boolean needsExample() {
        return pattern() == null && !hasBounds();
    }

    /** Whether it has a pattern, or will have the example's. */
    public boolean compares() {
        return pattern() != null || needsExample();
    }

    public double weight() {
        return fields.get(WEIGHT, 1.0);
    }

    /** How it is seen in a search with this view. */
    public View view(View search) {
        return search.with(fields.get(ViewFields.AGGREGATE, search.aggregate()));
    }

    /** Refuses what does not go with its search. */
    void check(FieldValues search, boolean weighs, int maxLength) {

        if (!search.has(QueryFields.LIKE) && path.glob() != null) {
            throw error(
                    CHANNEL,
                    "* and ? stand for the channels of an example, so they need like; name each channel, or write \\\\* for a star");
        }
        if (!search.has(QueryFields.LIKE) && needsExample()) {
            throw error(
                    null,
                    "without like, say what it must do: give it a pattern, or minValue, maxValue, minHeight or maxHeight");
        }
        for (QueryField<?> field : List.of(SharedOptions.MIN_SIMILARITY, WEIGHT)) {
            if (!compares() && fields.has(field)) {
                throw error(
                        field,
                        field.name() + " is about its pattern, and it has none; give one, or leave " + field.name()
                                + " out");
            }
        }
        if (compares() && !weighs && fields.has(WEIGHT)) {
            throw error(WEIGHT, "weight is only for mode correlation without swing; leave it out");
        }
        if (compares() && !weighs && !fields.has(SharedOptions.MIN_SIMILARITY)) {
            throw error(
                    SharedOptions.MIN_SIMILARITY,
                    "only mode correlation without swing ranks by all channels, so here its pattern needs minSimilarity, such as 0.8");
        }
        if (fields.has(ViewFields.AGGREGATE) && !search.has(ViewFields.EVERY)) {
            throw error(ViewFields.AGGREGATE, "aggregate is about steps of time, so the search needs every");
        }
        double[] own = pattern();
        if (own != null && own.length > maxLength) {
            throw error(
                    QueryFields.PATTERN, "its pattern must have at most " + maxLength + " points, got " + own.length);
        }
    }
}
