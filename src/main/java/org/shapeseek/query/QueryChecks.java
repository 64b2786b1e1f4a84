package org.shapeseek.query;

import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.shapeseek.field.Amount;
import org.shapeseek.field.FieldValues;
import org.shapeseek.field.QueryField;
import org.shapeseek.match.Matcher;
import org.shapeseek.match.SharedOptions;
import org.shapeseek.series.ShapeseekException;
import org.shapeseek.sweep.Order;
import org.shapeseek.text.Decimals;

/** The rules on which of a query's fields go together. */
final class QueryChecks {
    private QueryChecks() {}

    static void requireOneShape(FieldValues fields) {
        List<String> given = QueryFields.SHAPES.stream()
                .filter(fields::has)
                .map(QueryField::name)
                .sorted()
                .toList();
        if (given.size() != 1) {
            throw QueryFields.PATTERN.error("give exactly one of pattern, contour and like, got "
                    + (given.isEmpty() ? "none" : String.join(" and ", given)));
        }
    }

    /** Refuses filters and a tiebreak that cannot go with each other or with the mode. */
    static void requireFiltersFit(FieldValues fields, Mode mode) {
        if (fields.has(QueryFields.DURATION)
                && !fields.has(QueryFields.SWING)
                && mode.rules(fields).similarity() == null) {
            throw QueryFields.DURATION.error((fields.has(Mode.CONTOUR) ? "a contour" : "mode " + mode)
                    + " does not use duration without swing; leave it out, or use mode "
                    + String.join(" or ", QueryFields.modesThatTake(SharedOptions.MIN_SIMILARITY)));
        }
        if (fields.get(QueryFields.RUNS, false)) {
            requireRunsFit(fields, mode);
        }
        if (fields.has(QueryFields.ALIGN) && (fields.has(QueryFields.SWING) || fields.get(QueryFields.RUNS, false))) {
            throw QueryFields.ALIGN.error(
                    "align does not go with swing or runs, whose matches start where the values say; leave one of them out");
        }
        if (fields.has(QueryFields.LENGTHS) && (!fields.has(QueryFields.DURATION) || fields.has(QueryFields.SWING))) {
            throw QueryFields.LENGTHS.error(
                    "lengths says how many lengths of a range are tried, so it needs a duration such as 30-250, and no swing");
        }
        if (fields.get(QueryFields.UNCONFIRMED, false) && !fields.has(QueryFields.SWING)) {
            throw QueryFields.UNCONFIRMED.error("unconfirmed is about the last turning point, so it needs swing");
        }
        requireBoundsInOrder(fields);
        if (!suits(fields.get(QueryFields.TIEBREAK, Tiebreak.NAME), fields)) {
            throw QueryFields.TIEBREAK.error(
                    "tiebreak correlation needs a pattern of values to compare each match with, which a contour and runs do not give; use height, length or latest");
        }
    }

    /** Refuses first sightings where a match is not final at the point that completes it, or every window is one. */
    static void requireSightingsFit(FieldValues fields, Mode mode, boolean hasThreshold) {
        for (QueryField<Boolean> other : List.of(QueryFields.RUNS, QueryFields.UNCONFIRMED)) {
            if (fields.get(other, false)) {
                throw QueryFields.FIRST_SEEN.error("firstSeen does not go with " + other.name()
                        + ", whose matches later points may change; leave one of them out");
            }
        }
        if (!hasThreshold) {
            throw QueryFields.FIRST_SEEN.error("firstSeen needs a bound in mode " + mode
                    + ", in which every window matches; give "
                    + (mode.rules(fields).similarity() != null ? "minSimilarity, such as 0.9" : "delta or gamma"));
        }
    }

    private static void requireRunsFit(FieldValues fields, Mode mode) {
        if (mode.rules(fields).isRanking(fields)) {
            throw QueryFields.RUNS.error("runs needs a bounded search, but in mode " + mode
                    + " every window matches; use a contour, or a mode such as exact");
        }
        for (QueryField<?> other : List.of(QueryFields.SWING, QueryFields.LIKE)) {
            if (fields.has(other)) {
                throw QueryFields.RUNS.error("runs does not go with " + other.name() + "; leave one of them out");
            }
        }
    }

    /** Turning points rise and fall by turns, so an order that does not allow that could never match. */
    static void requireZigzag(Matcher matcher, String field) {
        IntPredicate startsWith = phase -> IntStream.range(0, matcher.length() - 1)
                .allMatch(i -> (matcher.orders(i, i + 1) & ((i + phase) % 2 == 0 ? Order.BELOW : Order.ABOVE)) != 0);
        if (!startsWith.test(0) && !startsWith.test(1)) {
            throw ShapeseekException.badField(
                    field,
                    "with swing, the " + field
                            + " must rise and fall by turns, as turning points do: 1 3 2 4, or UDU; give only its highs and lows");
        }
    }

    static boolean suits(Tiebreak rule, FieldValues fields) {
        return rule != Tiebreak.CORRELATION || !(fields.has(Mode.CONTOUR) || fields.get(QueryFields.RUNS, false));
    }

    /** Refuses the options of other modes. */
    static void requireOptionsFit(FieldValues fields, Mode mode) {
        for (QueryField<?> option : QueryFields.MODE_OPTIONS) {
            if (fields.has(option) && !mode.options().contains(option)) {
                throw option.error("mode " + mode + " does not use " + option.name() + "; leave it out, or use mode "
                        + String.join(" or ", QueryFields.modesThatTake(option)));
            }
            if (fields.has(option) && !mode.rules(fields).options().contains(option)) {
                throw option.error("a contour does not use " + option.name() + "; leave it out, or give a pattern");
            }
        }
    }

    /** Refuses bounds on values or height that nothing could meet. */
    static void requireBoundsInOrder(FieldValues fields) {
        double least = fields.get(QueryFields.MIN_VALUE, Double.NEGATIVE_INFINITY);
        double most = fields.get(QueryFields.MAX_VALUE, Double.POSITIVE_INFINITY);
        if (least > most) {
            throw QueryFields.MAX_VALUE.error("maxValue must not be below minValue, got " + Decimals.format(least)
                    + " to " + Decimals.format(most));
        }
        Amount low = fields.get(QueryFields.MIN_HEIGHT);
        Amount high = fields.get(QueryFields.MAX_HEIGHT);
        if (low != null && high != null && low.percent() == high.percent() && low.size() > high.size()) {
            throw QueryFields.MAX_HEIGHT.error("maxHeight must not be below minHeight, got " + low + " to " + high);
        }
    }
}
