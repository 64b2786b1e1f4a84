package org.shapeseek.mode.correlation;

/** The {@link CorrelationKernels} in plain loops. */
final class ScalarCorrelationKernels implements CorrelationKernels {
    @Override
    public int lanes() {
        return 1;
    }

    @Override
    public void widen(short[] codes, int from, int to, float base, float step, float[] into, int at) {
        for (int i = from; i < to; i++) {
            into[at + i] = codes[i] * step + base;
        }
    }

    @Override
    public void halve(float[] fine, int from, int to, float[] coarse) {
        for (int i = from; i < to; i++) {
            coarse[i] = (fine[2 * i + 1] + fine[2 * i + 2]) * 0.5f;
        }
    }

    @Override
    public long correlate(
            float[] means, int first, long wanted, float[] shape, float noise, float least, float[] cosines) {
        float error = (shape.length + 8) * ROUNDING;
        float share = 1f / shape.length;
        long dropped = 0;
        for (long left = wanted; left != 0; left &= left - 1) {
            int bit = Long.numberOfTrailingZeros(left);
            int at = first + bit;
            float sum = 0;
            float squares = 0;
            float dot = 0;
            for (int k = 1; k < shape.length; k++) {
                float move = means[at + k] - means[at];
                sum += move;
                squares += move * move;
                dot += move * shape[k];
            }
            cosines[bit] = (dot + ((float) Math.sqrt(squares) * error + noise))
                    / (float) Math.sqrt(squares * (1 - 4 * error) - sum * (sum * share));
            dropped |= cosines[bit] < least ? 1L << bit : 0;
        }
        return wanted & ~dropped;
    }

    @Override
    public long addBounds(
            float[] cosines, long wanted, CosineLimits limits, float weight, float[] sums, int first, float budget) {
        long dropped = 0;
        for (long left = wanted; left != 0; left &= left - 1) {
            int bit = Long.numberOfTrailingZeros(left);
            sums[first + bit] += limits.leastDistance(cosines[bit]) * weight;
            dropped |= sums[first + bit] > budget ? 1L << bit : 0;
        }
        return wanted & ~dropped;
    }

    @Override
    public double dot(double[] values, int start, double[] pattern, int from, int to) {
        double sum = 0;
        for (int i = from; i < to; i++) {
            sum += values[start + i] * pattern[i];
        }
        return sum;
    }

    @Override
    public boolean addExcess(NormalizedWindows windows, int first, Envelope envelope, int from, int to, float[] costs) {
        float[] values = envelope.size == 1 ? windows.values : windows.smoothed;
        boolean any = false;
        for (int lane = 0; lane < TILE; lane++) {
            float cost = costs[lane];
            for (int k = from; k < to; k++) {
                int point = envelope.places[k];
                cost += squaredExcess(score(windows, values, first + lane, point), envelope, point) * envelope.size;
            }
            costs[lane] = cost;
            any |= cost < windows.limits[first + lane];
        }
        return any;
    }

    @Override
    public int warpRow(
            NormalizedWindows windows,
            int first,
            Envelope envelope,
            int point,
            int from,
            int to,
            float[] cells,
            float[] rest) {
        int alive = 0;
        for (int lane = 0; lane < TILE; lane++) {
            float score = score(windows, windows.values, first + lane, point);
            float left = Float.POSITIVE_INFINITY;
            float cheapest = left;
            float diagonal = cells[from * TILE + lane];
            cells[from * TILE + lane] = left;
            for (int j = from; j < to; j++) {
                float above = cells[(j + 1) * TILE + lane];
                float gap = score - envelope.pattern[j];
                left = Math.min(left, Math.min(above, diagonal)) + gap * gap;
                cells[(j + 1) * TILE + lane] = left;
                cheapest = Math.min(cheapest, left);
                diagonal = above;
            }
            rest[lane] -= squaredExcess(score, envelope, point);
            alive |= cheapest + rest[lane] < windows.limits[first + lane] ? 1 << lane : 0;
        }
        return alive;
    }

    private static float score(NormalizedWindows windows, float[] values, int start, int point) {
        return (values[start + point] - windows.means[start]) * windows.scales[start];
    }

    private static float squaredExcess(float score, Envelope envelope, int point) {
        float excess = Math.abs(score - envelope.middles[point]) - envelope.radii[point];
        return (excess + Math.abs(excess)) * excess * 0.5f;
    }
}
