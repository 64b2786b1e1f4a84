package org.shapeseek.mode.correlation;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.shapeseek.match.Matcher;
import org.shapeseek.match.Verifier;
import org.shapeseek.match.ZNormalization;
import org.shapeseek.sweep.Order;
import org.shapeseek.sweep.OrderConstraint;
import org.shapeseek.text.Decimals;

/** A pattern with mean 0 and deviation 1, and how far a warping path may stray. Every window matches. */
final class CorrelationMatcher implements Matcher {
    private final int length;
    private final double @Nullable [] scores;
    private final int warp;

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
        return 30 + 10.0 * warp;
    }

    @Override
    public Verifier verifier() {
        double[] window = new double[length];
        return (values, start, _) -> {
            boolean moves = ZNormalization.into(values, start, window);
            return warp == 0 || !moves || scores == null
                    ? ZNormalization.distance(scores, moves ? window : null)
                    : warped(scores, window);
        };
    }

    private double warped(double[] pattern, double[] window) {
        double[] above = new double[length + 1];
        double[] row = new double[length + 1];
        Arrays.fill(above, 1, above.length, Double.POSITIVE_INFINITY);
        Arrays.fill(row, Double.POSITIVE_INFINITY);
        for (int i = 0; i < length; i++) {
            int from = Math.max(0, i - warp);
            row[from] = Double.POSITIVE_INFINITY;
            for (int j = from; j < Math.min(length, i + warp + 1); j++) {
                row[j + 1] = (pattern[i] - window[j]) * (pattern[i] - window[j])
                        + Math.min(row[j], Math.min(above[j], above[j + 1]));
            }
            double[] swap = above;
            above = row;
            row = swap;
        }
        return Decimals.toNinePlaces(above[length] / (2 * length));
    }
}
