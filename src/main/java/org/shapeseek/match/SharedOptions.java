package org.shapeseek.match;

import org.shapeseek.field.FieldType;
import org.shapeseek.field.FieldValues;
import org.shapeseek.field.QueryField;

/** The options that several modes take. */
public final class SharedOptions {
    public static final QueryField<Double> DELTA =
            new QueryField<>("delta", FieldType.NOT_NEGATIVE, "D", "The most that one point may be off.");
    public static final QueryField<Double> GAMMA =
            new QueryField<>("gamma", FieldType.NOT_NEGATIVE, "G", "The most that all points may be off, in sum.");
    public static final QueryField<TieRule> TIES = new QueryField<>(
            "ties",
            FieldType.choice(TieRule.class),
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

    private SharedOptions() {}

    /** Delta, which is no bound where it is not given. */
    public static double delta(FieldValues fields) {
        return fields.get(DELTA, Double.POSITIVE_INFINITY);
    }

    /** Gamma, which is no bound where it is not given. */
    public static double gamma(FieldValues fields) {
        return fields.get(GAMMA, Double.POSITIVE_INFINITY);
    }

    public static TieRule ties(FieldValues fields) {
        return fields.get(TIES, TieRule.EQUAL);
    }

    /** Refuses {@code ties: any} in this mode, which needs every point's rank. */
    public static void requireRankedTies(FieldValues fields, String mode) {
        if (ties(fields) == TieRule.ANY) {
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
