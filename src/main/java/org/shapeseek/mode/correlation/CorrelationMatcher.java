package org.shapeseek.mode.correlation;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.shapeseek.match.BlockScorer;
import org.shapeseek.match.DistanceBound;
import org.shapeseek.match.Matcher;
import org.shapeseek.match.ScorerContext;
import org.shapeseek.match.Verifier;
import org.shapeseek.match.ZNormalization;
import org.shapeseek.sweep.Order;
import org.shapeseek.sweep.OrderConstraint;

/** A pattern with mean 0 and deviation 1, and how far a warping path may stray. Every window matches. */
final class CorrelationMatcher implements Matcher {
    /** Windows of this length have so many neighbours nearly as good as they are that a sample pays. */
    static final int SAMPLED_LENGTH = 256;

    static final int SWEEP_PASSES = 30;

    private final int length;
    private final double @Nullable [] scores;
    private final int warp;
    private List<CoarsePattern> coarsePatterns = List.of();

    CorrelationMatcher(double[] pattern, int warp) {
        this.length = pattern.length;
        this.scores = ZNormalization.of(pattern);
        this.warp = warp;
    }

    @Override
    public int length() {
        return length;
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
        return SWEEP_PASSES + 10.0 * warp;
    }

    @Override
    public DistanceVerifier verifier() {
        return new DistanceVerifier(length, scores, warp);
    }

    @Override
    public BlockScorer scorer(ScorerContext context) {
        if (scores == null) {
            return new FlatPatternScorer(length);
        }
        MeansFilter filter = new MeansFilter(
                coarsePatterns(scores),
                warp == 0 ? MonotoneRuns.Distances.of(scores) : MonotoneRuns.Distances.UNKNOWN,
                context);
        return warp == 0
                ? new StraightScorer(scores, filter, verifier(), context)
                : new WarpedScorer(new Envelope(scores, warp), warp, filter, verifier(), context);
    }

    @Override
    public @Nullable DistanceBound bound(ScorerContext context) {
        return scores == null || warp > 0 ? null : new MeansBound(coarsePatterns(scores), context);
    }

    /** The normalised pattern, which must not be flat. */
    double[] scores() {
        return requireNonNull(scores);
    }

    /** Made on first use, and shared by all threads. */
    private synchronized List<CoarsePattern> coarsePatterns(double[] pattern) {
        if (coarsePatterns.isEmpty()) {
            coarsePatterns =
                    warp == 0 ? CoarsePattern.levels(pattern) : CoarsePattern.levels(new Envelope(pattern, warp));
        }
        return coarsePatterns;
    }

    @Override
    public Supplier<Verifier> slidingVerifiers() {
        Verifier exact = verifier();
        if (scores == null) {
            return () -> (values, start, _) -> new FlatRuns().isFlat(values, start, length) ? 0 : 1;
        }
        SlidingVerifier.Segments segments = new SlidingVerifier.Segments(new Envelope(scores, warp));
        return () -> new SlidingVerifier(segments, exact);
    }

    @Override
    public boolean samples() {
        return scores != null && length >= SAMPLED_LENGTH;
    }

    @Override
    public boolean skipsNeighbours() {
        return scores != null;
    }
}
