package org.shapeseek.mode.correlation;

import java.util.Arrays;
import org.shapeseek.match.WindowMoments;

/**
 * The windows of a range in floats, for the warping kernels. Point i of window s, normalised, is about
 * {@code (values[s + i] - means[s]) * scales[s]}.
 */
final class NormalizedWindows {
    final float[] values;

    /** The mean of the {@link Envelope#SMOOTHED} values from each on. */
    final float[] smoothed;

    final float[] means;
    final float[] scales;

    /** A window whose cost in floats is not below its limit is beyond the ceiling. It is 0 for a window that is not wanted. */
    final float[] limits;

    private final int length;

    NormalizedWindows(int maxWindows, int length) {
        this.length = length;
        this.means = new float[maxWindows + CorrelationKernels.PADDING];
        this.scales = new float[means.length];
        this.limits = new float[means.length];
        this.values = new float[means.length + length];
        this.smoothed = new float[values.length];
    }

    /** Takes the first windows of the moments. Those whose spread is too rough get a scale of 0. */
    void load(WindowMoments moments, int count) {
        for (int i = 0; i < count + length - 1; i++) {
            values[i] = (float) moments.values[i];
        }
        for (int i = 0; i < count + length - Envelope.SMOOTHED; i++) {
            smoothed[i] = (values[i] + values[i + 1] + (values[i + 2] + values[i + 3])) * 0.25f;
        }
        double leastSpread = Math.max(moments.spreadError() / RangeScorer.ROUGH, 1e-30);
        for (int i = 0; i < count; i++) {
            double spread = moments.spread(i);
            means[i] = (float) moments.mean(i);
            scales[i] = spread > leastSpread ? (float) spread : Float.POSITIVE_INFINITY;
        }
        float points = length;
        for (int i = 0; i < count; i++) {
            scales[i] = (float) Math.sqrt(points / scales[i]);
        }
    }

    /**
     * Sets the limits of the windows from {@code from} up to {@code to}. A path has fewer than 2m steps, so an error of e in
     * each point moves the root of a distance by less than e. No normalised point is beyond the root of m.
     */
    void setLimits(int from, int to, double ceiling) {
        Arrays.fill(limits, from, to, Float.POSITIVE_INFINITY);
        lowerLimits(from, to, ceiling);
    }

    /** The same, but for those whose limits are lower already. */
    void lowerLimits(int from, int to, double ceiling) {
        float root = (float) (Math.sqrt(Math.max(0, ceiling) + 1e-9) + Math.sqrt(length) * 2 * RangeScorer.ROUGH);
        float factor = 2 * length * (1 + 8 * (length + 8) * CorrelationKernels.ROUNDING);
        for (int i = from; i < to; i++) {
            float reach = root + Math.abs(means[i]) * scales[i] * (8 * CorrelationKernels.ROUNDING);
            limits[i] = Math.min(limits[i], reach * reach * factor);
        }
    }

    /** Whether floats say nothing about this window. */
    boolean isRough(int window) {
        return scales[window] == 0;
    }
}
