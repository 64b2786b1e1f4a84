package org.shapeseek.mode.correlation;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.shapeseek.match.ScorerContext;
import org.shapeseek.sweep.CodeReceiver;
import org.shapeseek.sweep.PointBlock;

/**
 * A block's points as floats, less one of them, and their means over 2, 4, 8 and more points. At the level of size b, mean
 * j is that of the b points from {@code j * b + b - 1} on. So it is the first mean that lies wholly inside each of the
 * windows that start from {@code j * b} up to {@code j * b + b}. All the lengths of a search share it.
 *
 * <p>Where the block has stored means, the levels from theirs on come from those, and its points are read only when a finer
 * level is asked for.
 */
final class BlockMeans implements CodeReceiver {
    /** Sums of squares of floats beyond this may overflow, and below its inverse they may vanish. */
    private static final double LARGEST = 1e15;

    /** Kernels get short loops, since only code that is called often is compiled soon. */
    private static final int BATCH = 512;

    /** A counter that is reset now and then still counts as monotone. */
    private static final int FEW_TURNS = 8;

    private static final int STORED_LEVEL = Integer.numberOfTrailingZeros(MEAN_SIZE);

    private final ScorerContext context;
    private final CorrelationKernels kernels;
    private final float[][] levels = new float[Integer.SIZE][];
    private long loaded = -1;
    private long guessed = -1;
    private boolean monotone;
    private long searched = -1;
    private boolean flat;
    private @Nullable PointBlock block;

    /** The finest level that has been read, and how many floats it has. */
    private int finest;

    private int count;
    private int built;
    private double origin;

    /** No float is larger than this, and none at the finest level is off by more than four roundings of it and the error. */
    private double magnitude;

    private double error;

    /** The thread's own. */
    static BlockMeans of(ScorerContext context) {
        return context.scratch().get(BlockMeans.class, () -> new BlockMeans(context));
    }

    private BlockMeans(ScorerContext context) {
        this.context = context;
        this.kernels = CorrelationKernels.of(context.kernels());
    }

    /**
     * Reads a block, unless it has been read for another length. Returns whether floats can hold its values.
     *
     * @param first the level that will be asked for first
     */
    boolean load(PointBlock latest, int first) throws IOException {
        if (loaded != context.scratch().block()) {
            loaded = context.scratch().block();
            block = latest;
            begin(STORED_LEVEL);
            if (first < STORED_LEVEL || !latest.sendMeans(this)) {
                readPoints();
            }
        }
        return magnitude < LARGEST;
    }

    private void readPoints() throws IOException {
        begin(0);
        requireNonNull(block).sendCodes(this);
    }

    private void begin(int level) {
        finest = built = level;
        magnitude = error = 0;
    }

    /** A quick guess whether a block hardly ever falls, or hardly ever rises. */
    boolean looksMonotone(PointBlock latest) throws IOException {
        if (guessed != context.scratch().block()) {
            guessed = context.scratch().block();
            load(latest, STORED_LEVEL);
            int rises = 0;
            int falls = 0;
            float[] all = levels[finest];
            for (int i = 1; i < count && Math.min(rises, falls) < FEW_TURNS; i++) {
                rises += all[i] > all[i - 1] ? 1 : 0;
                falls += all[i] < all[i - 1] ? 1 : 0;
            }
            monotone = Math.min(rises, falls) < FEW_TURNS;
        }
        return monotone;
    }

    /** A quick guess whether a block stays level for long anywhere. */
    boolean mayHaveFlatRun(PointBlock latest) throws IOException {
        if (searched != context.scratch().block()) {
            searched = context.scratch().block();
            load(latest, STORED_LEVEL);
            float[] all = level(STORED_LEVEL);
            flat = false;
            for (int i = 2, end = count >> (STORED_LEVEL - finest); i < end && !flat; i++) {
                flat = all[i] == all[i - 1] && all[i] == all[i - 2];
            }
        }
        return flat;
    }

    /** Whether a level can be had without reading the block's points. */
    boolean has(int level) {
        return level >= finest;
    }

    @Override
    public void means(short[] codes, int at, int added, double lowest, double step) {
        double reach = step * -Short.MIN_VALUE;
        origin = at == 0 ? lowest + reach : origin;
        magnitude = Math.max(magnitude, Math.abs(lowest + reach - origin) + reach);
        error = Math.max(error, step / 2 + 16 * Math.ulp(Math.abs(lowest) + 2 * reach));
        widen(codes, at, added, lowest + reach, step);
    }

    @Override
    public void laterMeans(double[] means, int at, int added, double lowest, double reach) {
        float[] into = array(finest);
        for (int i = 0; i < added; i++) {
            into[at + i] = (float) (means[i] + (lowest - origin));
        }
        magnitude = Math.max(magnitude, Math.abs(lowest - origin) + reach);
        count = at + added;
    }

    private void widen(short[] codes, int at, int added, double base, double step) {
        float[] into = array(finest);
        for (int from = 0; from < added; from += BATCH) {
            kernels.widen(codes, from, Math.min(added, from + BATCH), (float) (base - origin), (float) step, into, at);
        }
        count = at + added;
    }

    @Override
    public void grid(short[] codes, int at, int added, double lowest, double step) {
        origin = at == 0 ? lowest : origin;
        double range = step * PointBlock.MAX_CODE;
        double decodingError = 8 * Math.ulp(Math.abs(lowest) + range);
        magnitude =
                Math.max(magnitude, Math.abs(lowest - origin) + range + decodingError / CorrelationKernels.ROUNDING);
        widen(codes, at, added, lowest, step);
    }

    @Override
    public void dictionary(short[] codes, int at, int added, double[] dictionary, int distinct) {
        origin = at == 0 ? dictionary[0] / 2 + dictionary[distinct - 1] / 2 : origin;
        magnitude = Math.max(magnitude, Math.max(origin - dictionary[0], dictionary[distinct - 1] - origin));
        float[] into = array(0);
        for (int i = 0; i < added; i++) {
            into[at + i] = (float) (dictionary[codes[i]] - origin);
        }
        count = at + added;
    }

    @Override
    public void values(double[] values, int points) {
        count = points;
        origin = values[count / 2];
        float[] into = array(0);
        double largest = 0;
        for (int i = 0; i < count; i++) {
            double move = values[i] - origin;
            into[i] = (float) move;
            largest = Math.abs(move) > largest ? Math.abs(move) : largest;
        }
        magnitude = largest;
    }

    /** The means over {@code 1 << level} points. */
    float[] level(int level) throws IOException {
        if (!has(level)) {
            readPoints();
        }
        for (; built < level; built++) {
            int halves = count >> (built + 1 - finest);
            for (int from = 0; from < halves; from += BATCH) {
                kernels.halve(levels[built], from, Math.min(halves, from + BATCH), array(built + 1));
            }
        }
        return levels[level];
    }

    /** Twice the greatest norm of the errors in so many means of the level that was last asked for. */
    float noise(int level, int means) {
        return magnitude < LARGEST
                ? (float) (2
                        * ((level + 5) * magnitude * CorrelationKernels.ROUNDING + error + 1 / LARGEST)
                        * Math.sqrt(means))
                : Float.POSITIVE_INFINITY;
    }

    private float[] array(int level) {
        if (levels[level] == null) {
            levels[level] = new float[(context.capacity() >> level) + CorrelationKernels.PADDING];
        }
        return levels[level];
    }
}
