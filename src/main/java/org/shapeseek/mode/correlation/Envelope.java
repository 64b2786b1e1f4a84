package org.shapeseek.mode.correlation;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A normalised pattern in floats, and for each point the range of those that a warping path may pair with it. A window
 * costs at least the squares by which its points lie outside those ranges (Keogh's bound).
 */
final class Envelope {
    static final int SMOOTHED = 4;

    final float[] pattern;
    final float[] middles;

    /** Half the width of each range, rounded up so far that the range holds the pattern's doubles and their floats. */
    final float[] radii;

    /** Every point once, or the first of each mean, in an order of which each beginning is spread over the whole pattern. */
    final int[] places;

    /** How many points each place stands for. */
    final int size;

    Envelope(double[] scores, int warp) {
        size = 1;
        int length = scores.length;
        double[] low = new double[length + 2 * warp];
        Arrays.setAll(low, i -> scores[Math.clamp(i - warp, 0, length - 1)]);
        double[] high = low.clone();
        for (int reach = 1, width = 2 * warp + 1; reach < width; ) {
            int step = Math.min(reach, width - reach);
            for (int i = 0; i + step < low.length; i++) {
                low[i] = Math.min(low[i], low[i + step]);
                high[i] = Math.max(high[i], high[i + step]);
            }
            reach += step;
        }
        // Every path pairs the first points, and the last.
        low[0] = high[0] = scores[0];
        low[length - 1] = high[length - 1] = scores[length - 1];
        pattern = new float[length];
        middles = new float[length];
        radii = new float[length];
        for (int i = 0; i < length; i++) {
            pattern[i] = (float) scores[i];
            middles[i] = (float) ((low[i] + high[i]) / 2);
            radii[i] = (float)
                    ((high[i] - low[i]) / 2 + 4 * CorrelationKernels.ROUNDING * (Math.abs(low[i]) + Math.abs(high[i])));
        }
        places = spreadOut(length).toArray();
    }

    /** The envelope of means over {@link #SMOOTHED} points. Its bound is a little weaker, and takes far fewer steps. */
    Envelope(Envelope fine) {
        size = SMOOTHED;
        pattern = fine.pattern;
        middles = new float[pattern.length];
        radii = new float[pattern.length];
        places = spreadOut(pattern.length / size).map(i -> i * size).toArray();
        for (int place : places) {
            double middle = 0;
            double radius = 0;
            for (int i = place; i < place + size; i++) {
                middle += fine.middles[i];
                radius += fine.radii[i];
            }
            middles[place] = (float) (middle / size);
            radii[place] = (float) ((radius + 2 * CorrelationKernels.ROUNDING * (radius + Math.abs(middle))) / size);
        }
    }

    private static IntStream spreadOut(int count) {
        int bits = Integer.SIZE - Integer.numberOfLeadingZeros(count);
        return IntStream.range(0, 1 << bits)
                .map(i -> count - 1 - (Integer.reverse(i) >>> -bits))
                .filter(i -> i >= 0);
    }
}
