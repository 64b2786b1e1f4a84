package org.shapeseek.query;

import java.util.List;
import org.shapeseek.field.Amount;
import org.shapeseek.field.FieldValues;
import org.shapeseek.field.QueryField;
import org.shapeseek.match.SharedOptions;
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
        if (fields.has(QueryFields.DURATION) && mode.rules(fields).similarity() == null) {
            throw QueryFields.DURATION.error((fields.has(Mode.CONTOUR) ? "a contour" : "mode " + mode)
                    + " does not use duration; leave it out, or use mode "
                    + String.join(" or ", QueryFields.modesThatTake(SharedOptions.MIN_SIMILARITY)));
        }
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
        if (!suits(fields.get(QueryFields.TIEBREAK, Tiebreak.NAME), fields)) {
            throw QueryFields.TIEBREAK.error(
                    "tiebreak correlation needs a pattern of values, which a contour is not; use height, length or latest");
        }
    }

    static boolean suits(Tiebreak rule, FieldValues fields) {
        return rule != Tiebreak.CORRELATION || !fields.has(Mode.CONTOUR);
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
}
