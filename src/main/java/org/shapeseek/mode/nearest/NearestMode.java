package org.shapeseek.mode.nearest;

import java.util.List;
import org.shapeseek.field.FieldValues;
import org.shapeseek.field.QueryField;
import org.shapeseek.match.MatchMode;
import org.shapeseek.match.Matcher;
import org.shapeseek.match.SharedOptions;
import org.shapeseek.match.Similarity;
import org.shapeseek.rank.RankMatcher;

/** Ranks every window by the sum of its rank errors. */
public final class NearestMode implements MatchMode {
    @Override
    public List<QueryField<?>> options() {
        return List.of(SharedOptions.TIES, SharedOptions.MIN_SIMILARITY, SharedOptions.FLIPPED);
    }

    @Override
    public Similarity similarity() {
        return new RankSimilarity();
    }

    @Override
    public void check(FieldValues fields) {
        SharedOptions.requireRankedTies(fields, "nearest");
    }

    @Override
    public boolean isRanking(FieldValues fields) {
        return true;
    }

    @Override
    public Matcher matcher(double[] pattern, FieldValues fields) {
        return RankMatcher.unbounded(pattern, SharedOptions.tiesByPosition(fields));
    }

    @Override
    public String summary() {
        return "The closest order of ups and downs, whatever their size.";
    }

    @Override
    public String advice() {
        return "lower --min-similarity, or try other lengths with --duration";
    }
}
