package org.shapeseek.mode.exact;

import java.util.List;
import org.shapeseek.field.FieldType;
import org.shapeseek.field.FieldValues;
import org.shapeseek.field.QueryField;
import org.shapeseek.match.MatchMode;
import org.shapeseek.match.Matcher;
import org.shapeseek.match.SharedOptions;

/** Order-preserving matching. */
public final class ExactMode implements MatchMode {
    private static final QueryField<Long> LOOKBACK =
            new QueryField<>("lookback", FieldType.POINTS, "K", "Compare only points at most K apart.");

    @Override
    public List<QueryField<?>> options() {
        return List.of(SharedOptions.TIES, LOOKBACK);
    }

    @Override
    public boolean fixesOrder() {
        return true;
    }

    @Override
    public Matcher matcher(double[] pattern, FieldValues fields) {
        int lookback = (int) Math.min(fields.get(LOOKBACK, Long.MAX_VALUE), Matcher.MAX_LENGTH);
        return SharedOptions.tiesInAnyOrder(fields)
                ? new FreeTiesMatcher(pattern, lookback)
                : new ExactMatcher(pattern, SharedOptions.tiesByPosition(fields), lookback);
    }

    @Override
    public String summary() {
        return "Every window whose values are in just the same order.";
    }

    @Override
    public String advice() {
        return "--mode nearest finds the closest shapes, and --mode delta-gamma --delta 1 allows small differences";
    }
}
