package org.shapeseek.discovery.compare;

import java.util.Arrays;

/** The {@link DiscoveryKernels} in plain loops. */
final class ScalarDiscoveryKernels implements DiscoveryKernels {
    @Override
    public long correlate(
            float[] values, int at, float[] query, float slack, float[] scales, int first, float least, float[] out) {
        Arrays.fill(out, 0, TILE, 0);
        for (int k = 0; k < query.length; k++) {
            float weight = query[k];
            for (int i = 0; i < TILE; i++) {
                out[i] += weight * values[at + k + i];
            }
        }
        long passed = 0;
        for (int i = 0; i < TILE; i++) {
            out[i] = (out[i] + slack) * scales[first + i];
            passed |= out[i] >= least ? 1L << i : 0;
        }
        return passed;
    }

    @Override
    public void sumPair(
            double[] values,
            int first,
            double firstOrigin,
            int second,
            double secondOrigin,
            int length,
            double[] sums) {
        Arrays.fill(sums, 0);
        addPairs(values, first, firstOrigin, second, secondOrigin, length, sums);
    }

    static void addPairs(
            double[] values,
            int first,
            double firstOrigin,
            int second,
            double secondOrigin,
            int length,
            double[] sums) {
        for (int i = 0; i < length; i++) {
            double x = values[first + i] - firstOrigin;
            double y = values[second + i] - secondOrigin;
            sums[0] += x;
            sums[1] += y;
            sums[2] += x * x;
            sums[3] += y * y;
            sums[4] += x * y;
        }
    }

    @Override
    public boolean nextRow(
            double[] products,
            int at,
            int count,
            double f,
            double g,
            double[] fs,
            double[] gs,
            double[] scales,
            double slack,
            double least) {
        boolean any = false;
        for (int j = 0; j < count; j++) {
            products[at + j] += f * gs[j] + g * fs[j];
            any |= (products[at + j] + slack) * scales[j] >= least;
        }
        return any;
    }

    @Override
    public int nearPoints(float[] points, int at, float[] query, float limit) {
        return nearBoxes(points, points, at, query, limit);
    }

    @Override
    public int nearBoxes(float[] lows, float[] highs, int at, float[] query, float limit) {
        int near = 0;
        for (int i = 0; i < FAN; i++) {
            float sum = 0;
            for (int d = 0; d < FAN && sum <= limit; d++) {
                float gap =
                        Math.max(0, Math.max(lows[at + d * FAN + i] - query[d], query[d] - highs[at + d * FAN + i]));
                sum += gap * gap;
            }
            near |= sum <= limit ? 1 << i : 0;
        }
        return near;
    }
}
