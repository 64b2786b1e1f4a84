package org.shapeseek.mode.correlation;

/** The sums of whole blocks of one size, going back from a stream's latest point. They are worked out only as far as they are needed. */
final class TrailingSums {
    /** Far more than the rounding in a correlation of sums that are not {@link RangeScorer#ROUGH rough}. */
    private static final double MARGIN = 1e-5;

    private final int size;

    /** Of the moves from the latest point. */
    private final double[] sums = new double[LengthTree.MAX_MEANS];

    /** By number of blocks: the total of their sums, that of the sums' squares, and that of the moves' magnitudes squared by block. */
    private final double[] totals = new double[sums.length + 1];

    private final double[] squares = new double[sums.length + 1];
    private final double[] scales = new double[sums.length + 1];

    /** How many blocks from the first on have no move at all. */
    private int flat;

    private int known;

    TrailingSums(int size) {
        this.size = size;
    }

    /** Must be called before it is asked about another point. */
    void reset() {
        known = flat = 0;
    }

    /** Whether the blocks back from {@code values[at]} may have this positive correlation with a shape of mean 0 and norm 1. */
    boolean mayReach(double[] values, int at, float[] shape, double least) {
        int count = shape.length;
        extend(values, at, count);
        double mean = totals[count] / count;
        double spread = squares[count] - totals[count] * mean;
        // An overflow fails this test too.
        if (!(spread > RangeScorer.ROUGH * scales[count] + 1e-290)) {
            return flat < count;
        }
        double even = 0;
        double odd = count % 2 == 0 ? 0 : (sums[count - 1] - mean) * shape[count - 1];
        for (int k = 0; k < count - 1; k += 2) {
            even += (sums[k] - mean) * shape[k];
            odd += (sums[k + 1] - mean) * shape[k + 1];
        }
        return even + odd >= (least - MARGIN) * Math.sqrt(spread);
    }

    private void extend(double[] values, int at, int count) {
        for (; known < count; known++) {
            double sum = 0;
            double magnitude = 0;
            for (int i = at - (known + 1) * size + 1; i <= at - known * size; i++) {
                sum += values[i] - values[at];
                magnitude += Math.abs(values[i] - values[at]);
            }
            sums[known] = sum;
            totals[known + 1] = totals[known] + sum;
            squares[known + 1] = squares[known] + sum * sum;
            scales[known + 1] = scales[known] + magnitude * magnitude;
            flat += flat == known && magnitude == 0 ? 1 : 0;
        }
    }
}
