package org.shapeseek.mode.deltagamma;

import java.util.List;
import org.shapeseek.field.FieldValues;
import org.shapeseek.field.QueryField;
import org.shapeseek.match.MatchMode;
import org.shapeseek.match.Matcher;
import org.shapeseek.match.SharedOptions;
import org.shapeseek.rank.RankMatcher;

/** δγ order-preserving matching. */
public final class DeltaGammaMode implements MatchMode {
    @Override
    public List<QueryField<?>> options() {
        return List.of(SharedOptions.TIES, SharedOptions.DELTA, SharedOptions.GAMMA);
    }

    @Override
    public void check(FieldValues fields) {
        SharedOptions.requireBound(fields, "delta-gamma");
        SharedOptions.requireRankedTies(fields, "delta-gamma");
    }

    @Override
    public Matcher matcher(double[] pattern, FieldValues fields) {
        return new RankMatcher(
                pattern,
                SharedOptions.tiesByPosition(fields),
                SharedOptions.delta(fields),
                SharedOptions.gamma(fields));
    }

    @Override
    public String summary() {
        return "Every window whose order is within --delta at each point and --gamma in all.";
    }

    @Override
    public String advice() {
        return "raise --delta or --gamma, or use --mode nearest, which finds the closest shapes";
    }
}
