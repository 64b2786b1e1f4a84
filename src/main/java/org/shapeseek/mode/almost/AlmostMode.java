package org.shapeseek.mode.almost;

import java.util.List;
import org.shapeseek.field.FieldType;
import org.shapeseek.field.FieldValues;
import org.shapeseek.field.QueryField;
import org.shapeseek.match.MatchMode;
import org.shapeseek.match.Matcher;

/** Almost order-preserving matching. */
public final class AlmostMode implements MatchMode {
    private static final QueryField<Double> TOLERANCE =
            new QueryField<>("tolerance", FieldType.POSITIVE, "T", "Moves smaller than this do not count.");
    private static final QueryField<Double> PATTERN_TOLERANCE = new QueryField<>(
            "patternTolerance", FieldType.POSITIVE, "T", "The pattern's own tolerance, where it is on another scale.");

    @Override
    public List<QueryField<?>> options() {
        return List.of(TOLERANCE, PATTERN_TOLERANCE);
    }

    @Override
    public void check(FieldValues fields) {
        if (!fields.has(TOLERANCE)) {
            throw TOLERANCE.error("mode almost needs tolerance: moves smaller than that do not count");
        }
    }

    @Override
    public Matcher matcher(double[] pattern, FieldValues fields) {
        double tolerance = fields.require(TOLERANCE);
        return new AlmostMatcher(pattern, tolerance, fields.get(PATTERN_TOLERANCE, tolerance));
    }

    @Override
    public String summary() {
        return "Every window in the same order, but for moves under --tolerance.";
    }

    @Override
    public String advice() {
        return "raise --tolerance, or use --mode nearest, which finds the closest shapes";
    }
}
