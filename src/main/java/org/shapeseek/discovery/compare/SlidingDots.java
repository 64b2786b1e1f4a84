package org.shapeseek.discovery.compare;

import org.apache.lucene.util.FixedBitSet;
import org.shapeseek.concurrent.Cancellation;
import org.shapeseek.match.WindowMoments;
import org.shapeseek.match.ZNormalization;

/**
 * Some windows of one length in floats, to correlate with a query a tile of 64 at a time. The result for a window is never
 * below its true correlation by more than {@link #MARGIN}. Each block of windows has its own copy of its values, moved
 * near 0 and scaled, so a huge level or an outlier costs precision only where it is. Any number of threads may use it.
 */
public final class SlidingDots {
    /** Allows for the roundings that are relative to the correlation itself. */
    private static final float MARGIN = 1e-5f;

    private static final int TILE = DiscoveryKernels.TILE;

    private final DiscoveryKernels kernels;
    private final long[] wanted;
    private final int tiles;

    /** A block has {@code 1 << shift} tiles. */
    private final int shift;

    private final int stride;
    private final float[] values;
    private final float[] slacks;

    /** One over the norm of each window's deviations, and 0 for a flat one. */
    private final float[] scales;

    /** The windows of which floats say nothing. They always pass. */
    private final long[] rough;

    /** It covers the windows that are in the set now. Removing one from the set later removes it here too. */
    public SlidingDots(
            double[] source, int length, FixedBitSet windows, DiscoveryKernels kernels, Cancellation cancellation) {
        int count = Math.max(0, source.length - length + 1);
        int block = Math.max(512, 2 * Integer.highestOneBit(2 * length - 1));
        this.kernels = kernels;
        this.wanted = windows.getBits();
        this.tiles = Math.ceilDiv(count, TILE);
        this.shift = Integer.numberOfTrailingZeros(block / TILE);
        this.stride = block + length;
        this.slacks = new float[Math.ceilDiv(count, block)];
        this.values = new float[slacks.length * stride];
        this.scales = new float[tiles * TILE];
        this.rough = new long[tiles];
        WindowMoments moments = new WindowMoments();
        int flatUntil = 0;
        for (int from = 0; from < count; from += block) {
            cancellation.check();
            int to = Math.min(count, from + block);
            if (windows.nextSetBit(from, to) >= to) {
                continue;
            }
            moments.load(source, from, to, length);
            double largest = 0;
            for (int i = 0, at = from / block * stride; i < to - from + length - 1; i++) {
                values[at + i] = (float) moments.values[i];
                largest = Math.abs(moments.values[i]) > largest ? Math.abs(moments.values[i]) : largest;
            }
            // The query has norm 1, so no partial sum of a dot product is above the norm of the window's values.
            double slack = (length + 4) * 0x1p-24 * 1.01 * largest * Math.sqrt(length) + 1e-30;
            slacks[from / block] = (float) slack;
            double leastSpread = Math.max(slack * slack, 1e6 * moments.spreadError());
            for (int i = from; i < to; i++) {
                double spread = moments.spread(i - from);
                if (spread > leastSpread) {
                    scales[i] = 1 / (float) Math.sqrt(spread);
                    continue;
                }
                for (flatUntil = Math.max(flatUntil, i + 1);
                        flatUntil < i + length && source[flatUntil] == source[flatUntil - 1]; ) {
                    flatUntil++;
                }
                rough[i / TILE] |= flatUntil < i + length ? 1L << i : 0;
            }
        }
    }

    /** Fills a query with the shape of the window at this index, with mean 0 and norm 1. Returns false if it is flat. */
    public static boolean toQuery(double[] source, int start, double[] scratch, float[] query) {
        boolean moves = ZNormalization.into(source, start, scratch);
        double scale = 1 / Math.sqrt(query.length);
        for (int i = 0; moves && i < query.length; i++) {
            query[i] = (float) (scratch[i] * scale);
        }
        return moves;
    }

    /** The least result of a window that is within this distance, in {@link WindowPair#UNITS}. */
    public static float least(int distance) {
        return (float) (1 - distance / WindowPair.UNITS) - MARGIN;
    }

    public int tiles() {
        return tiles;
    }

    /** The windows of a tile that it covers, one bit each. */
    public long windows(int tile) {
        return wanted[tile];
    }

    /** Which of these windows of a tile have a result of at least {@code least}. Their results go to {@code out}. */
    public long correlate(int tile, long among, float[] query, float least, float[] out) {
        if (among == 0) {
            return 0;
        }
        int block = tile >> shift;
        int at = block * stride + (tile - (block << shift)) * TILE;
        long passed = kernels.correlate(values, at, query, slacks[block], scales, tile * TILE, least, out);
        for (long left = rough[tile] & among; left != 0; left &= left - 1) {
            out[Long.numberOfTrailingZeros(left)] = Float.POSITIVE_INFINITY;
        }
        return (passed | rough[tile]) & among;
    }

    /** Of these windows of a tile, the one with the highest result. */
    public static int best(long among, float[] out) {
        int best = Long.numberOfTrailingZeros(among);
        for (long left = among; left != 0; left &= left - 1) {
            int bit = Long.numberOfTrailingZeros(left);
            best = out[bit] > out[best] ? bit : best;
        }
        return best;
    }

    /** The bits of a tile for the windows that are fewer than {@code reach} from an index. */
    public static long near(int tile, int index, int reach) {
        long from = index - reach + 1L - (long) tile * TILE;
        long to = (long) index + reach - (long) tile * TILE;
        return from >= TILE || to <= 0 ? 0 : (from <= 0 ? -1L : -1L << from) & (to >= TILE ? -1L : ~(-1L << to));
    }
}
