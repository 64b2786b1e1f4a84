package org.shapeseek.mode.correlation;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import org.shapeseek.field.Amount;
import org.shapeseek.field.FieldType;
import org.shapeseek.field.FieldValues;
import org.shapeseek.field.QueryField;
import org.shapeseek.match.MatchMode;
import org.shapeseek.match.Matcher;
import org.shapeseek.match.PatternStretcher;
import org.shapeseek.match.SharedOptions;
import org.shapeseek.match.Similarity;

/** Ranks every window by z-normalised Euclidean distance, or with a warp by dynamic time warping. */
public final class CorrelationMode implements MatchMode {
    private static final int MAX_WARPED_POINTS = 4096;

    private static final QueryField<Amount> WARP = new QueryField<>(
            "warp",
            FieldType.text(raw -> {
                Amount warp = Amount.TYPE.reader().apply(raw);
                raw.require(
                        warp.percent() || warp.size() == Math.rint(warp.size()),
                        "a whole number of points, or a percentage such as \"10%\"");
                return warp;
            }),
            "POINTS",
            "Allow an uneven pace: a point may come this many points early or late, or such as 10% of the window.");

    @Override
    public List<QueryField<?>> options() {
        return List.of(WARP, SharedOptions.MIN_SIMILARITY, SharedOptions.FLIPPED);
    }

    @Override
    public boolean isRanking(FieldValues fields) {
        return true;
    }

    @Override
    public Similarity similarity() {
        return new CorrelationSimilarity();
    }

    @Override
    public int maxLength(FieldValues fields, int indexMaxLength) {
        return fields.has(WARP) ? MAX_WARPED_POINTS : MAX_POINTS;
    }

    @Override
    public int usualLengths(FieldValues fields) {
        return fields.has(WARP) ? MatchMode.super.usualLengths(fields) : 512;
    }

    @Override
    public Matcher matcher(double[] pattern, FieldValues fields) {
        BigDecimal warp = fields.get(WARP, new Amount(0, false)).exactly(pattern.length);
        return new CorrelationMatcher(
                pattern, warp.min(BigDecimal.valueOf(pattern.length - 1)).intValue());
    }

    @Override
    public List<Matcher> stretchedMatchers(double[] pattern, int[] lengths, FieldValues fields) {
        if (fields.has(WARP) || lengths.length == 1) {
            return MatchMode.super.stretchedMatchers(pattern, lengths, fields);
        }
        return PatternStretcher.isFlat(pattern)
                ? Arrays.stream(lengths)
                        .mapToObj(length -> matcher(new double[length], fields))
                        .toList()
                : new StretchedPattern(pattern, lengths).matchers();
    }

    @Override
    public String summary() {
        return "What looks most alike: the same proportions, at any level and size.";
    }

    @Override
    public String advice() {
        return "lower --min-similarity, try other lengths with --duration, or allow an uneven pace with --warp 10%";
    }
}
