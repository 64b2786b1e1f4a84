package org.shapeseek.match;

import java.util.List;
import org.shapeseek.field.FieldType;
import org.shapeseek.field.FieldValues;
import org.shapeseek.field.QueryField;

/** The options that several modes take. */
public final class SharedOptions {
    public static final QueryField<Double> DELTA =
            new QueryField<>("delta", FieldType.NOT_NEGATIVE, "D", "The most that one point may be off.");
    public static final QueryField<Double> GAMMA =
            new QueryField<>("gamma", FieldType.NOT_NEGATIVE, "G", "The most that all points may be off, in sum.");

    /** Its words are those of the supported API's {@code Ties}, which lies in a package that uses this one. */
    public static final QueryField<String> TIES = new QueryField<>(
            "ties",
            FieldType.choice(List.of("equal", "position", "any")),
            "RULE",
            "Equal values rank equal (default) or by position. In exact, \"any\" lets them be in any order.");

    public static final QueryField<Double> MIN_SIMILARITY = new QueryField<>(
            "minSimilarity",
            new FieldType<>(FieldType.Syntax.NUMBER, raw -> {
                raw.require(Math.abs(raw.number()) <= 1, "from -1 to 1");
                return raw.number();
            }),
            "S",
            "Only windows at least this alike, where 1 is the same shape. Try 0.9.");

    public static final QueryField<Boolean> FLIPPED = new QueryField<>(
            "flipped",
            FieldType.SWITCH,
            "",
            "Also try the pattern upside down, as for a sensor that is wired the other way round.");

    private SharedOptions() {}

    /** Delta, which is no bound where it is not given. */
    public static double delta(FieldValues fields) {
        return fields.get(DELTA, Double.POSITIVE_INFINITY);
    }

    /** Gamma, which is no bound where it is not given. */
    public static double gamma(FieldValues fields) {
        return fields.get(GAMMA, Double.POSITIVE_INFINITY);
    }

    /** Whether the earlier of two equal values ranks lower. */
    public static boolean tiesByPosition(FieldValues fields) {
        return "position".equals(fields.get(TIES));
    }

    /** Whether a window may have any order where the pattern has equal values. */
    public static boolean tiesInAnyOrder(FieldValues fields) {
        return "any".equals(fields.get(TIES));
    }

    /** Refuses {@code ties: any} in this mode, which needs every point's rank. */
    public static void requireRankedTies(FieldValues fields, String mode) {
        if (tiesInAnyOrder(fields)) {
            throw TIES.error("ties any is only for mode exact, since mode " + mode
                    + " must rank every point; use equal or position");
        }
    }

    public static boolean hasBound(FieldValues fields) {
        return fields.has(DELTA) || fields.has(GAMMA);
    }

    /** Refuses a query of this mode that has neither delta nor gamma. */
    public static void requireBound(FieldValues fields, String mode) {
        if (!hasBound(fields)) {
            throw DELTA.error("mode " + mode
                    + " needs delta (the most that one point may be off), gamma (the most in sum) or both");
        }
    }
}
