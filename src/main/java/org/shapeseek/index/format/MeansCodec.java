package org.shapeseek.index.format;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;
import org.shapeseek.sweep.CodeReceiver;
import org.shapeseek.sweep.PointBlock;

/**
 * A chunk's means over four points, in 16 bits each, from which a search by correlation rules out most chunks without
 * reading their values. They lie as {@link CodeReceiver#means} says. It is reused from chunk to chunk.
 */
public final class MeansCodec {
    private static final int SIZE = CodeReceiver.MEAN_SIZE;
    private static final int LEVELS = 0xFFFF;

    /** For a shorter chunk the header would be too large a share, and its values are quick to read. */
    private static final int MIN_POINTS = 512;

    private double lowest;
    private double step;

    /** The sum of the points after the last mean, each less the lowest, with which later points can complete the next. */
    private double rest;

    private short[] codes = {};
    private int count;
    private double[] later = {};

    /** How many means so many points have. */
    public static int means(int points) {
        return Math.max(0, points - (SIZE - 1)) / SIZE;
    }

    /** The bytes of a chunk's means, or null if it gets none. */
    public static @Nullable BytesRef write(double[] values, int points, Profile profile) {
        double least = values[0];
        double most = values[0];
        for (int i = 1; i < points; i++) {
            least = values[i] < least ? values[i] : least;
            most = values[i] > most ? values[i] : most;
        }
        if (points < Math.min(MIN_POINTS, profile.chunkLength()) || !(most - least < Float.MAX_VALUE)) {
            return null;
        }
        int count = means(points);
        double step = (most - least) / LEVELS;
        ByteBuffer bytes =
                ByteBuffer.allocate(3 * Double.BYTES + count * Short.BYTES).order(ByteOrder.LITTLE_ENDIAN);
        bytes.putDouble(least + 0.0)
                .putDouble(step + 0.0)
                .putDouble(sum(values, (count + 1) * SIZE - 1, points, least));
        for (int j = 0; j < count; j++) {
            double mean = sum(values, (j + 1) * SIZE - 1, (j + 2) * SIZE - 1, least) / SIZE;
            bytes.putShort((short) (Math.min((long) Math.rint(mean / step), LEVELS) + Short.MIN_VALUE));
        }
        return new BytesRef(bytes.array());
    }

    private static double sum(double[] values, int from, int to, double less) {
        double sum = 0;
        for (int i = from; i < to; i++) {
            sum += values[i] - less;
        }
        return sum;
    }

    public void read(BytesRef stored) {
        ByteBuffer bytes =
                ByteBuffer.wrap(stored.bytes, stored.offset, stored.length).order(ByteOrder.LITTLE_ENDIAN);
        lowest = bytes.getDouble();
        step = bytes.getDouble();
        rest = bytes.getDouble();
        count = bytes.remaining() / Short.BYTES;
        codes = ArrayUtil.grow(codes, PointBlock.padded(count, 0));
        bytes.asShortBuffer().get(codes, 0, count);
    }

    /**
     * Hands over the first {@code wanted} means, as those from {@code at} on.
     *
     * @param points how many points the means were made from
     * @param more the points after those, as far as the wanted means need any
     */
    public void send(int at, int wanted, int points, double[] more, CodeReceiver receiver) {
        receiver.means(codes, at, Math.min(count, wanted), lowest, step);
        if (wanted > count) {
            later = ArrayUtil.grow(later, wanted - count);
            for (int j = count; j < wanted; j++) {
                int first = (j + 1) * SIZE - 1 - points;
                later[j - count] =
                        ((j == count ? rest : 0) + sum(more, Math.max(0, first), first + SIZE, lowest)) / SIZE;
            }
            double reach = step * LEVELS;
            for (int i = 0; i < (wanted + 1) * SIZE - 1 - points; i++) {
                reach = Math.abs(more[i] - lowest) > reach ? Math.abs(more[i] - lowest) : reach;
            }
            receiver.laterMeans(later, at + count, wanted - count, lowest, reach);
        }
    }
}
