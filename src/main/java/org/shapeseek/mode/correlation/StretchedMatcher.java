package org.shapeseek.mode.correlation;

import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.shapeseek.match.BlockScorer;
import org.shapeseek.match.DistanceBound;
import org.shapeseek.match.Matcher;
import org.shapeseek.match.ScorerContext;
import org.shapeseek.match.StreamRecognizer;
import org.shapeseek.match.Verifier;
import org.shapeseek.sweep.Order;
import org.shapeseek.sweep.OrderConstraint;

/** One length of a {@link StretchedPattern}. It gives the distances of a {@link CorrelationMatcher}. */
record StretchedMatcher(StretchedPattern pattern, int place) implements Matcher {
    @Override
    public int length() {
        return pattern.lengths[place];
    }

    @Override
    public int orders(int i, int j) {
        return Order.ANY;
    }

    @Override
    public List<OrderConstraint> pairs() {
        return List.of();
    }

    @Override
    public double sweepPasses() {
        return CorrelationMatcher.SWEEP_PASSES;
    }

    @Override
    public Verifier verifier() {
        return pattern.isKept(place)
                ? pattern.alone(place).verifier()
                : (values, start, ceiling) -> pattern.alone(place).verifier().distance(values, start, ceiling);
    }

    @Override
    public BlockScorer scorer(ScorerContext context) {
        return new StretchedScorer(pattern, place, context);
    }

    @Override
    public @Nullable Supplier<StreamRecognizer> recognizers(List<Matcher> all) {
        return all.size() == pattern.lengths.length && all.equals(pattern.matchers())
                ? new LengthsRecognizer(pattern)
                : null;
    }

    @Override
    public @Nullable DistanceBound bound(ScorerContext context) {
        return pattern.isKept(place) ? pattern.alone(place).bound(context) : null;
    }

    @Override
    public boolean samples() {
        return pattern.isSampled(place);
    }

    @Override
    public boolean skipsNeighbours() {
        return true;
    }
}
