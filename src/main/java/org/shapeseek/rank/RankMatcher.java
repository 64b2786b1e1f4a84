package org.shapeseek.rank;

import java.util.function.Supplier;
import java.util.stream.Stream;
import org.shapeseek.match.BlockScorer;
import org.shapeseek.match.Matcher;
import org.shapeseek.match.ScorerContext;
import org.shapeseek.match.Verifier;
import org.shapeseek.sweep.Order;

/**
 * δγ order-preserving matching: each rank is within delta of the pattern's, and the differences sum to at most gamma.
 * With both unbounded every window matches, which is how {@code nearest} ranks them.
 *
 * <p>Ranks are {@link Ranks doubled} here. The sum is still a whole number of ranks, because the signed differences
 * cancel out.
 */
public final class RankMatcher implements Matcher {
    private final double[] pattern;
    private final int[] ranks;
    private final boolean byPosition;
    private final int doubledDelta;
    private final int gamma;
    /** The most that the doubled errors of two points can sum to. */
    private final int pairBudget;

    public RankMatcher(double[] pattern, boolean byPosition, double delta, double gamma) {
        int length = pattern.length;
        this.pattern = pattern.clone();
        this.ranks = Ranks.doubled(pattern, 0, length, byPosition);
        this.byPosition = byPosition;
        this.doubledDelta = (int) (2 * Math.min(byPosition ? Math.floor(delta) : delta, length));
        this.gamma = (int) Math.min(gamma, length * length);
        this.pairBudget = 2 * Math.min(doubledDelta, this.gamma);
    }

    /** The matcher that takes every window, at its rank distance. */
    public static RankMatcher unbounded(double[] pattern, boolean byPosition) {
        return new RankMatcher(pattern, byPosition, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);
    }

    @Override
    public int length() {
        return ranks.length;
    }

    /** The doubled rank of the pattern's point {@code i}. */
    public int doubledRank(int i) {
        return ranks[i];
    }

    /** The pattern's positions, from its lowest point to its highest. */
    public int[] ascending() {
        return Ranks.ascending(pattern);
    }

    public boolean byPosition() {
        return byPosition;
    }

    public int doubledDelta() {
        return doubledDelta;
    }

    public int gamma() {
        return gamma;
    }

    @Override
    public int orders(int i, int j) {
        // To tie, two points must close their gap in rank. To lie the other way round, they must go one rank further.
        int gap = ranks[i] - ranks[j];
        int below = gap + 2 <= pairBudget ? Order.BELOW : 0;
        int above = 2 - gap <= pairBudget ? Order.ABOVE : 0;
        boolean equal = byPosition ? below != 0 : Math.abs(gap) <= pairBudget;
        return below | above | (equal ? Order.EQUAL : 0);
    }

    @Override
    public Verifier verifier() {
        return (values, start, _) -> {
            int[] window = Ranks.doubled(values, start, ranks.length, byPosition);
            int sum = 0;
            for (int i = 0; i < ranks.length; i++) {
                int error = Math.abs(window[i] - ranks[i]);
                if (error > doubledDelta) {
                    return Verifier.NO_MATCH;
                }
                sum += error;
            }
            return sum <= 2 * gamma ? sum / 2.0 : Verifier.NO_MATCH;
        };
    }

    @Override
    public BlockScorer scorer(ScorerContext context) {
        return new RankScorer(this, context);
    }

    @Override
    public Supplier<Verifier> slidingVerifiers() {
        return () -> new SlidingRankVerifier(this);
    }

    @Override
    public double sweepPasses() {
        return 5 + length() / 2.0;
    }

    @Override
    public Stream<BoundedMatcher> widening() {
        return Stream.iterate(0, bound -> bound < gamma, bound -> bound + Math.max(2, bound / 2))
                .map(bound ->
                        new BoundedMatcher(new RankMatcher(pattern, byPosition, doubledDelta / 2.0, bound), bound));
    }
}
