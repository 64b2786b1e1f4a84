package org.shapeseek.mode.correlation;

/**
 * Turns the correlation of a group's means with a {@link CoarsePattern} into the most that a window's can be.
 *
 * @param energy the pattern's least energy in those means
 * @param shrink a negative result of {@link CorrelationKernels#correlate}, times this, is no less than the true one
 * @param whole whether the means are the points themselves
 */
record CosineLimits(float energy, float slackCosine, float slackSine, float shrink, boolean whole) {
    /** Far more than the rounding in a few operations on floats near 1. */
    static final float MARGIN = 1e-5f;

    static CosineLimits of(int means, int size, double energy, double slackCosine) {
        // The kernel understates the spread by a few errors of the squares, which are at most means + 1 spreads.
        double shrink = Math.max(0, 1 - 16.0 * (means + 8) * CorrelationKernels.ROUNDING * (means + 1));
        return new CosineLimits(
                (float) energy,
                (float) slackCosine,
                (float) Math.sqrt(1 - slackCosine * slackCosine),
                (float) shrink,
                size == 1);
    }

    /** The least distance of a window whose group has this result, which may be NaN. */
    float leastDistance(float result) {
        float most = whole ? 1 : slackCosine;
        float cosine = result < 0 ? Math.max(result, -1) * shrink : result < most ? result : most;
        if (!whole) {
            float nearest =
                    Math.max(0, cosine * slackCosine + (float) Math.sqrt(1 + MARGIN - cosine * cosine) * slackSine);
            cosine = (float) Math.sqrt(nearest * nearest * energy + (1 + MARGIN - energy));
        }
        return 1 - MARGIN - cosine;
    }
}
