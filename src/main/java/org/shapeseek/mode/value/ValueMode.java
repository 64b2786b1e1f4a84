package org.shapeseek.mode.value;

import java.util.List;
import org.shapeseek.field.FieldType;
import org.shapeseek.field.FieldValues;
import org.shapeseek.field.QueryField;
import org.shapeseek.match.MatchMode;
import org.shapeseek.match.Matcher;
import org.shapeseek.match.SharedOptions;

/** δγ-matching on the values themselves. */
public final class ValueMode implements MatchMode {
    private static final QueryField<Boolean> TRANSPOSE = new QueryField<>(
            "transpose", FieldType.SWITCH, "", "First shift each window to start on the pattern's first value.");

    @Override
    public List<QueryField<?>> options() {
        return List.of(SharedOptions.DELTA, SharedOptions.GAMMA, TRANSPOSE);
    }

    @Override
    public boolean isRanking(FieldValues fields) {
        return !SharedOptions.hasBound(fields);
    }

    @Override
    public Matcher matcher(double[] pattern, FieldValues fields) {
        return new ValueMatcher(
                pattern, SharedOptions.delta(fields), SharedOptions.gamma(fields), fields.get(TRANSPOSE, false));
    }

    @Override
    public String summary() {
        return "The closest values themselves. With --transpose, a tune in any key.";
    }

    @Override
    public String advice() {
        return "raise --delta or --gamma, add --transpose, or use --mode nearest, which ignores level and scale";
    }
}
