package org.shapeseek.discovery.motif;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.IOException;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.shapeseek.concurrent.Cancellation;
import org.shapeseek.discovery.compare.Job;
import org.shapeseek.discovery.compare.WindowPair;
import org.shapeseek.match.WindowMoments;

/**
 * Finds the closest pair by comparing every two windows. The sum of products of the pair (i, j) follows from that of
 * (i - 1, j - 1) in two multiplications, so a row of pairs moves on at a time. The pairs go in rectangles, whose two sides
 * each have their own origin and scale. That bounds the error, and a pair that may be the closest is worked out afresh.
 */
final class DiagonalJoin {
    /** Rough nanoseconds for one pair. */
    private static final double PAIR_COST = 0.15;

    private static final int ROWS_PER_CHECK = 256;

    private final Pairing pairing;
    private final int width;
    private final int height;

    DiagonalJoin(Pairing pairing) {
        this.pairing = pairing;
        // Each diagonal of a rectangle starts with a whole dot product, which should be a small share of its work.
        this.width = Math.max(1024, Integer.highestOneBit(pairing.length()));
        this.height = 8 * width;
    }

    /** About how many nanoseconds of one core it takes. */
    double cost() {
        double starts = (double) width
                * IntStream.range(0, Math.ceilDiv(pairing.starts(), width))
                        .filter(block -> pairing.hasAny(block * width, (block + 1) * width))
                        .count();
        return PAIR_COST * starts * starts / 2;
    }

    /** Offers every pair that may be the closest. */
    void run(Job job) throws IOException {
        AtomicInteger taken = new AtomicInteger();
        int bands = Math.ceilDiv(pairing.starts(), height);
        job.run(pairing.starts(), cancellation -> {
            Rectangle rectangle = new Rectangle(cancellation);
            for (int band; (band = taken.getAndIncrement()) < bands; ) {
                rectangle.searchBand(band * height);
                job.progress().accept(1 - Math.pow(1 - (band + 1.0) / bands, 2));
            }
        });
    }

    /** The windows along one side of a rectangle. Their terms are indexed from its first. */
    private final class Side {
        final WindowMoments moments = new WindowMoments();
        final double[] fs;
        final double[] gs;

        /** One over the norm of the deviations: NaN for a window that is not wanted, and infinite where it is too rough to tell. */
        final double[] scales;

        int first;
        int count;
        double largest;

        Side(int capacity) {
            fs = new double[capacity];
            gs = new double[capacity];
            scales = new double[capacity];
        }

        void load(int from) {
            int length = pairing.length();
            first = from;
            count = Math.min(fs.length, pairing.starts() - from);
            moments.load(pairing.values(), from, from + count, length);
            double[] values = moments.values;
            largest = 0;
            for (int i = 0; i < count + length - 1; i++) {
                largest = Math.max(largest, Math.abs(values[i]));
            }
            Arrays.fill(scales, Double.NaN);
            for (int i = 0; i < count; i++) {
                fs[i] = i == 0 ? 0 : (values[i + length - 1] - values[i - 1]) / 2;
                gs[i] = i == 0 ? 0 : values[i + length - 1] - moments.mean(i) + values[i - 1] - moments.mean(i - 1);
                if (pairing.windows().get(from + i)) {
                    scales[i] = moments.spread(i) > 1e7 * moments.spreadError()
                            ? 1 / Math.sqrt(moments.spread(i))
                            : Double.POSITIVE_INFINITY;
                }
            }
        }
    }

    /** One thread's rectangles. */
    private final class Rectangle {
        private final Cancellation cancellation;
        private final Side rows = new Side(height);
        private final Side columns = new Side(width);
        private final WindowPair pair = pairing.newPair();
        private final double[] sums = new double[5];

        /** By diagonal: the pair of row i and column j is at {@code height - i + j}. */
        private final double[] products = new double[height + width];

        /** Both sides' moved values, end to end. */
        private final double[] values = new double[height + width + 2 * pairing.length()];

        private final IntArrayList roughColumns = new IntArrayList();

        Rectangle(Cancellation cancellation) {
            this.cancellation = cancellation;
        }

        void searchBand(int top) {
            if (!pairing.hasAny(top, top + height)) {
                return;
            }
            rows.load(top);
            System.arraycopy(rows.moments.values, 0, values, 0, rows.count + pairing.length() - 1);
            for (int left = top + pairing.reach();
                    left < pairing.starts() && !pairing.closest().isFinalFrom(top);
                    left += width) {
                if (pairing.hasAny(left, left + width)) {
                    columns.load(left);
                    search();
                }
            }
        }

        private void search() {
            int length = pairing.length();
            System.arraycopy(columns.moments.values, 0, values, height + length, columns.count + length - 1);
            roughColumns.clear();
            for (int j = 0; j < columns.count; j++) {
                products[height + j] = product(0, j);
                if (columns.scales[j] == Double.POSITIVE_INFINITY) {
                    roughColumns.add(j);
                    columns.scales[j] = Double.NaN;
                }
            }
            // A diagonal has up to width steps, each off by the error of two means and a few roundings of its sum.
            double slack = rows.largest
                    * columns.largest
                    * (8.0 * width * rows.moments.rounding() * (1 + (double) height / length)
                            + 0x1p-50 * length * (length + width));
            int end = Math.min(rows.count, columns.first + columns.count - pairing.reach() - rows.first);
            for (int i = 0; i < end && !pairing.closest().isFinalFrom(rows.first + i); i++) {
                if (i % ROWS_PER_CHECK == 0) {
                    cancellation.check();
                }
                products[height - i] = product(i, 0);
                double least = rows.scales[i] == Double.POSITIVE_INFINITY
                        ? Double.NEGATIVE_INFINITY
                        : (1 - 1e-6 - pairing.closest().distance() / WindowPair.UNITS) / rows.scales[i];
                if (pairing.kernels()
                        .nextRow(
                                products,
                                height - i,
                                width,
                                rows.fs[i],
                                rows.gs[i],
                                columns.fs,
                                columns.gs,
                                columns.scales,
                                slack,
                                least)) {
                    for (int j = 0; j < columns.count; j++) {
                        if ((products[height - i + j] + slack) * columns.scales[j] >= least) {
                            offer(i, j);
                        }
                    }
                }
                for (int k = 0; k < roughColumns.size() && !Double.isNaN(least); k++) {
                    offer(i, roughColumns.getInt(k));
                }
            }
        }

        /** The sum of the products of two windows' deviations. */
        private double product(int row, int column) {
            int length = pairing.length();
            pairing.kernels()
                    .sumPair(
                            values,
                            row,
                            rows.moments.mean(row),
                            height + length + column,
                            columns.moments.mean(column),
                            length,
                            sums);
            return sums[4];
        }

        private void offer(int row, int column) {
            int first = rows.first + row;
            if (columns.first + column - first >= pairing.reach()
                    && !pairing.closest().isFinalFrom(first)) {
                cancellation.check();
                pairing.closest().offer(pair.moveTo(first, columns.first + column));
            }
        }
    }
}
