package org.shapeseek.rank;

import static jdk.incubator.vector.ByteVector.broadcast;
import static jdk.incubator.vector.ByteVector.fromArray;
import static jdk.incubator.vector.ByteVector.zero;
import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.S2B;

import java.util.Arrays;
import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.ShortVector;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;
import org.shapeseek.sweep.Kernels;
import org.shapeseek.sweep.WindowSet;

/**
 * Drops windows by sliding their ranks in 8-bit lanes, twice as many a vector as {@link RankKernels#rankDistances} has.
 * Each pair of points is compared once, for all the windows that hold it. It belongs to one thread.
 *
 * <p>Its sums are lower bounds. An error that wraps round at 8 bits can only shrink, the sum of a group of passes stops at
 * 127, and the groups' sums are rounded down to add up in a byte. So the windows that are left still need their distances.
 *
 * <p>It pays only with vectors, so its scalar twin is in its test. No method takes or returns a vector: see {@link Kernels}.
 */
final class ByteRankFilter {
    private static final VectorSpecies<Byte> BYTES = ByteVector.SPECIES_PREFERRED;
    private static final VectorSpecies<Short> SHORTS = ShortVector.SPECIES_PREFERRED;
    private static final VectorSpecies<Byte> HALF_BYTES =
            BYTES.withShape(VectorShape.forBitSize(BYTES.vectorBitSize() / 2));
    private static final int LANES = BYTES.length();

    /** How many starts are taken at a time, so that their comparisons stay in the processor's cache. */
    private static final int TILE = 1024;

    /** What a group of passes should add up to in a window that is just within the limit. */
    static final int GROUP_SUM = 64;

    private final RankPattern pattern;
    private final int stride;

    /** The two bytes of each code, both moved so that they compare as signed numbers. */
    private final byte[] highs;

    private final byte[] lows;

    /** At {@code lag * stride + p}, what point p gains in relative rank from the point so much later. */
    private final byte[] gains;

    /** By point, its relative rank in the window of the current pass. */
    private final byte[] ranks;

    /** By start, 127 less the errors of the current group of passes, and at least 0. */
    private final byte[] room;

    /** By start, the shifted limit less the shifted sums of the groups so far, and at least -1. */
    private final byte[] budgets;

    ByteRankFilter(RankPattern pattern) {
        this.pattern = pattern;
        stride = TILE + (Math.ceilDiv(pattern.length, Long.SIZE) + 1) * Long.SIZE;
        highs = new byte[stride + pattern.length];
        lows = new byte[highs.length];
        gains = new byte[pattern.length * stride];
        ranks = new byte[stride];
        room = new byte[stride];
        budgets = new byte[TILE];
    }

    /** Drops only windows whose distance is above the limit. */
    void run(short[] codes, int limit, WindowSet windows) {
        int most = (2 * limit) >> pattern.doubling;
        int shift = Integer.SIZE - Integer.numberOfLeadingZeros(most / Byte.MAX_VALUE);
        int passesPerGroup = shift == 0 ? pattern.length : Math.max(1, pattern.length * GROUP_SUM / most);
        int end = windows.last() + 1;
        for (int from = windows.first(0) & -Long.SIZE; from < end; from += TILE) {
            int count = Math.min(TILE, end - from);
            int points = count + pattern.length - 1;
            splitCodes(codes, from, points);
            compareAll(points);
            Arrays.fill(budgets, (byte) (most >> shift));
            for (int pass = 0; pass < pattern.length; ) {
                Arrays.fill(room, 0, count, Byte.MAX_VALUE);
                for (int last = Math.min(pattern.length, pass + passesPerGroup); pass < last; pass++) {
                    slideAndSum(pass, points - pass);
                }
                spend(count, Math.min(shift, Byte.SIZE - 1)); // A longer shift of bytes would wrap round.
            }
            dropOverspent(from, count, windows.words);
        }
        windows.unlistEmptyWords();
    }

    private void splitCodes(short[] codes, int from, int points) {
        for (int p = 0; p < points; p += SHORTS.length()) {
            ShortVector some = ShortVector.fromArray(SHORTS, codes, from + p).sub((short) 0x4000);
            ((ByteVector) some.lanewise(ASHR, Byte.SIZE).convertShape(S2B, HALF_BYTES, 0)).intoArray(highs, p);
            ((ByteVector) some.sub((short) 0x80).convertShape(S2B, HALF_BYTES, 0)).intoArray(lows, p);
        }
    }

    /** Fills in the gains, and ranks each point in the window that it starts. What lies past the last point slides out again. */
    private void compareAll(int points) {
        for (int p = 0; p < points; p += LANES) {
            if (pattern.leastOverLater == 0) {
                compareByPosition(p);
            } else {
                compareWithTies(p);
            }
        }
    }

    private void compareByPosition(int p) {
        ByteVector low = fromArray(BYTES, lows, p);
        ByteVector high = fromArray(BYTES, highs, p);
        ByteVector carried = high.add((byte) 1);
        ByteVector none = zero(BYTES);
        ByteVector one = broadcast(BYTES, (byte) 1);
        ByteVector rank = none;
        for (int later = p + 1, at = p + stride; later < p + pattern.length; later++, at += stride) {
            ByteVector gain = none.blend(
                    one,
                    fromArray(BYTES, highs, later)
                            .lt(high.blend(
                                    carried, fromArray(BYTES, lows, later).lt(low))));
            gain.intoArray(gains, at);
            rank = rank.add(gain);
        }
        rank.intoArray(ranks, p);
    }

    private void compareWithTies(int p) {
        ByteVector low = fromArray(BYTES, lows, p);
        ByteVector high = fromArray(BYTES, highs, p);
        ByteVector one = broadcast(BYTES, (byte) 1);
        ByteVector minusOne = broadcast(BYTES, (byte) -1);
        ByteVector rank = zero(BYTES);
        for (int later = p + 1, at = p + stride; later < p + pattern.length; later++, at += stride) {
            ByteVector otherLow = fromArray(BYTES, lows, later);
            ByteVector otherHigh = fromArray(BYTES, highs, later);
            ByteVector gain = high.sub(otherHigh)
                    .blend(
                            zero(BYTES).blend(one, otherLow.lt(low)).blend(minusOne, low.lt(otherLow)),
                            high.eq(otherHigh))
                    .max(minusOne)
                    .min(one);
            gain.intoArray(gains, at);
            rank = rank.add(gain);
        }
        rank.intoArray(ranks, p);
    }

    /** Moves each point's rank to the window in which it is point {@code pass}, and takes its error from that window's room. */
    private void slideAndSum(int pass, int starts) {
        ByteVector wanted = broadcast(BYTES, (byte) pattern.relativeRanks[pass]);
        ByteVector none = zero(BYTES);
        // Lag 0 has no gains, so the first pass leaves the ranks as they are.
        int entering = pass * stride;
        int leaving = pass == 0 ? 0 : (pattern.length - pass) * stride + pass;
        for (int start = 0; start < starts; start += LANES) {
            ByteVector moved = fromArray(BYTES, ranks, start + pass)
                    .sub(fromArray(BYTES, gains, entering + start))
                    .sub(fromArray(BYTES, gains, leaving + start));
            moved.intoArray(ranks, start + pass);
            fromArray(BYTES, room, start).sub(moved.sub(wanted).abs()).max(none).intoArray(room, start);
        }
    }

    private void spend(int count, int shift) {
        ByteVector full = broadcast(BYTES, Byte.MAX_VALUE);
        for (int start = 0; start < count; start += LANES) {
            fromArray(BYTES, budgets, start)
                    .sub(full.sub(fromArray(BYTES, room, start)).lanewise(ASHR, shift))
                    .max((byte) -1)
                    .intoArray(budgets, start);
        }
    }

    private void dropOverspent(int from, int count, long[] words) {
        for (int start = 0; start < count; start += LANES) {
            words[(from + start) >>> 6] &=
                    ~(fromArray(BYTES, budgets, start).lt((byte) 0).toLong() << start);
        }
    }
}
