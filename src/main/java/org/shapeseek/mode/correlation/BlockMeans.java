package org.shapeseek.mode.correlation;

import java.io.IOException;
import org.shapeseek.match.ScorerContext;
import org.shapeseek.sweep.CodeReceiver;
import org.shapeseek.sweep.PointBlock;

/**
 * A block's points as floats, less one of them, and their means over 2, 4, 8 and more points. At the level of size b, mean
 * j is that of the b points from {@code j * b + b - 1} on. So it is the first mean that lies wholly inside each of the
 * windows that start from {@code j * b} up to {@code j * b + b}. All the lengths of a search share it.
 */
final class BlockMeans implements CodeReceiver {
    /** Sums of squares of floats beyond this may overflow, and below its inverse they may vanish. */
    private static final double LARGEST = 1e15;

    /** Kernels get short loops, since only code that is called often is compiled soon. */
    private static final int BATCH = 512;

    private final ScorerContext context;
    private final CorrelationKernels kernels;
    private final float[][] levels = new float[Integer.SIZE][];
    private long loaded = -1;
    private int points;
    private int built;
    private double origin;

    /** No float is larger than this, and none at level 0 is off by more than four roundings of it. */
    private double magnitude;

    BlockMeans(ScorerContext context) {
        this.context = context;
        this.kernels = CorrelationKernels.of(context.kernels());
    }

    /** Reads the block, unless it has been read for another length. Returns whether floats can hold its values. */
    boolean load(PointBlock block) throws IOException {
        if (loaded != context.scratch().block()) {
            loaded = context.scratch().block();
            magnitude = 0;
            built = 0;
            block.sendCodes(this);
        }
        return magnitude < LARGEST;
    }

    @Override
    public void grid(short[] codes, int at, int count, double lowest, double step) {
        origin = at == 0 ? lowest : origin;
        double range = step * PointBlock.MAX_CODE;
        double decodingError = 8 * Math.ulp(Math.abs(lowest) + range);
        magnitude =
                Math.max(magnitude, Math.abs(lowest - origin) + range + decodingError / CorrelationKernels.ROUNDING);
        float[] into = array(0);
        for (int from = 0; from < count; from += BATCH) {
            kernels.widen(
                    codes, from, Math.min(count, from + BATCH), (float) (lowest - origin), (float) step, into, at);
        }
        points = at + count;
    }

    @Override
    public void dictionary(short[] codes, int at, int count, double[] dictionary, int distinct) {
        origin = at == 0 ? dictionary[0] / 2 + dictionary[distinct - 1] / 2 : origin;
        magnitude = Math.max(magnitude, Math.max(origin - dictionary[0], dictionary[distinct - 1] - origin));
        float[] into = array(0);
        for (int i = 0; i < count; i++) {
            into[at + i] = (float) (dictionary[codes[i]] - origin);
        }
        points = at + count;
    }

    @Override
    public void values(double[] values, int count) {
        origin = values[count / 2];
        float[] into = array(0);
        double largest = 0;
        for (int i = 0; i < count; i++) {
            double move = values[i] - origin;
            into[i] = (float) move;
            largest = Math.abs(move) > largest ? Math.abs(move) : largest;
        }
        magnitude = largest;
        points = count;
    }

    /** The means over {@code 1 << level} points. */
    float[] level(int level) {
        for (; built < level; built++) {
            int count = points >> (built + 1);
            for (int from = 0; from < count; from += BATCH) {
                kernels.halve(levels[built], from, Math.min(count, from + BATCH), array(built + 1));
            }
        }
        return levels[level];
    }

    /** Twice the greatest norm of the errors in so many means of this level. */
    float noise(int level, int count) {
        return (float) (2 * ((level + 5) * magnitude * CorrelationKernels.ROUNDING + 1 / LARGEST) * Math.sqrt(count));
    }

    private float[] array(int level) {
        if (levels[level] == null) {
            levels[level] = new float[(context.capacity() >> level) + CorrelationKernels.PADDING];
        }
        return levels[level];
    }
}
