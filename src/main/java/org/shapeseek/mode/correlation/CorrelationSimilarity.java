package org.shapeseek.mode.correlation;

import org.shapeseek.match.Similarity;

/** One less the distance, which without a warp is Pearson's r. */
final class CorrelationSimilarity implements Similarity {
    private static final double UNITS = 1e9;

    @Override
    public double of(double distance, int length) {
        return (UNITS - Math.rint(distance * UNITS)) / UNITS;
    }

    @Override
    public double maxDistance(double similarity, int length) {
        double units = Math.floor((1 - similarity) * UNITS) + 1;
        while (of(units / UNITS, length) < similarity) {
            units--;
        }
        return units / UNITS;
    }
}
