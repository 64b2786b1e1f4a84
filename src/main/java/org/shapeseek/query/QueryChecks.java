package org.shapeseek.query;

import java.util.List;
import org.shapeseek.field.FieldValues;
import org.shapeseek.field.QueryField;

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
