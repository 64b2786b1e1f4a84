package org.shapeseek.mode.correlation;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.shapeseek.concurrent.Cancellation;
import org.shapeseek.match.Verifier;
import org.shapeseek.match.ZNormalization;
import org.shapeseek.text.Decimals;

/** Works out one window's distance by its definition. Every quicker way must give the same bits. */
final class DistanceVerifier implements Verifier {
    /** How many rows of a warping table are filled between two checks for cancellation. */
    static final int ROWS_PER_CHECK = 64;

    private final int length;
    private final double @Nullable [] scores;
    private final int warp;
    private double[] window = {};

    DistanceVerifier(int length, double @Nullable [] scores, int warp) {
        this.length = length;
        this.scores = scores;
        this.warp = warp;
    }

    @Override
    public double distance(double[] values, int start, double ceiling) {
        return distance(values, start, ceiling, Cancellation.NONE);
    }

    @Override
    public double distance(double[] values, int start, double ceiling, Cancellation cancellation) {
        window = window.length == 0 ? new double[length] : window;
        boolean moves = ZNormalization.into(values, start, window);
        return warp == 0 || !moves || scores == null
                ? ZNormalization.distance(scores, moves ? window : null)
                : warped(scores, ceiling, cancellation);
    }

    private double warped(double[] pattern, double ceiling, Cancellation cancellation) {
        // Costs are never negative, so their bits order as they do, and a minimum of longs is the quicker one.
        long infinity = Double.doubleToRawLongBits(Double.POSITIVE_INFINITY);
        long[] cells = new long[length + 1];
        Arrays.fill(cells, 1, cells.length, infinity);
        for (int i = 0; i < length; i++) {
            if (i % ROWS_PER_CHECK == 0) {
                cancellation.check();
            }
            int from = Math.max(0, i - warp);
            long diagonal = cells[from];
            long left = infinity;
            long cheapest = infinity;
            cells[from] = infinity;
            for (int j = from; j < Math.min(length, i + warp + 1); j++) {
                long above = cells[j + 1];
                double gap = pattern[i] - window[j];
                left = Double.doubleToRawLongBits(
                        gap * gap + Double.longBitsToDouble(Math.min(left, Math.min(above, diagonal))));
                cells[j + 1] = left;
                cheapest = Math.min(cheapest, left);
                diagonal = above;
            }
            if (Double.longBitsToDouble(cheapest) > (ceiling + 1e-9) * 2 * length) {
                return Double.POSITIVE_INFINITY;
            }
        }
        return Decimals.toNinePlaces(Double.longBitsToDouble(cells[length]) / (2 * length));
    }
}
