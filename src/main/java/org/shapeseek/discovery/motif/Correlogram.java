package org.shapeseek.discovery.motif;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.shapeseek.discovery.compare.Corpus.Range;

/**
 * The autocorrelation of some series at one scale, for periods of 4 to 16 times the scale. It correlates differences
 * between neighbouring means, which for noise and for a random walk are unrelated from twice the scale on.
 */
final class Correlogram {
    /** What is correlated. */
    enum Signal {
        /** How the values rise and fall. */
        SLOPE(1),
        /** How the energy of the quick moves rises and falls, whatever their shape. */
        BURSTS(4);

        final int smallestScale;

        Signal(int smallestScale) {
            this.smallestScale = smallestScale;
        }
    }

    record Peak(Correlogram source, int lag, double correlation) {}

    private static final int MOST_PIECES = 32;
    private static final double LEAST_CORRELATION = 0.1;

    /** How many times its usual chance size a correlation must be. */
    private static final double LEAST_EVIDENCE = 5.5;

    private final double[] values;
    private final Signal signal;
    private final int scale;
    private final int step;

    /** An even sample of stretches. Each counts by its length, whatever its level and size. */
    private final List<Range> pieces = new ArrayList<>();

    /** Series may be near copies, as a day's open, high, low and close are, and those add no evidence. */
    private final int copies;

    Correlogram(double[] values, List<Range> series, Signal signal, int scale) {
        this.values = values;
        this.signal = signal;
        this.scale = scale;
        this.step = Math.max(1, scale / 4);
        List<Range> usable =
                series.stream().filter(one -> one.size() > 12 * scale).toList();
        this.copies = Math.min(4, usable.size());
        int taken = Math.min(MOST_PIECES, usable.size());
        for (int i = 0; i < taken; i++) {
            Range one = usable.get((int) ((long) i * usable.size() / taken));
            int count = Math.clamp(one.size() / (256 * scale), 1, MOST_PIECES / taken);
            int length = Math.min(one.size() / count, 512 * scale);
            for (long k = 0; k < count; k++) {
                int from = one.from() + (int) (k * (one.size() - length) / Math.max(1, count - 1));
                pieces.add(new Range(from, from + length));
            }
        }
    }

    /** The lags at which the correlation peaks beyond chance, after it has been negative. */
    List<Peak> peaks() {
        int[] lags = IntStream.iterate(2 * scale, lag -> lag <= 16 * scale + step, lag -> lag + step)
                .toArray();
        int[] pairs = new int[lags.length];
        double[] r = correlations(lags, pairs);
        List<Peak> peaks = new ArrayList<>();
        boolean dipped = false;
        for (int i = 1; i + 1 < lags.length && pairs[i + 1] > 0; i++) {
            dipped |= r[i - 1] < 0;
            double independent = (double) pairs[i] * step / scale / copies;
            double least = Math.max(LEAST_CORRELATION, LEAST_EVIDENCE / Math.sqrt(independent));
            if (dipped && lags[i] >= 4 * scale && r[i] > r[i - 1] && r[i] >= r[i + 1] && r[i] >= least) {
                peaks.add(new Peak(this, lags[i], r[i]));
            }
        }
        return peaks;
    }

    /** How large the slopes get in the median piece, outliers aside, or 0 if the series are too short for this scale. */
    double height() {
        return pieces.stream()
                .mapToDouble(piece -> Arrays.stream(moves(piece)).max().orElse(0) / unit(piece))
                .sorted()
                .skip(pieces.size() / 2)
                .findFirst()
                .orElse(0);
    }

    int scale() {
        return scale;
    }

    /** The best lag near that of a peak, to the point. */
    int exactLag(int near) {
        int[] lags = IntStream.range(near - step + 1, near + step).toArray();
        double[] r = correlations(lags, new int[lags.length]);
        int best = 0;
        for (int i = 1; i < r.length; i++) {
            best = r[i] > r[best] ? i : best;
        }
        return lags[best];
    }

    /** The correlation at each of these rising lags, and in {@code pairs} how many products it has. A lag must fit in a piece three times. */
    private double[] correlations(int[] lags, int[] pairs) {
        double[] sums = new double[lags.length];
        for (Range piece : pieces) {
            double[] moves = moves(piece);
            for (int k = 0; k < lags.length && lags[k] <= piece.size() / 3; k++) {
                double products = 0;
                double squares = 0;
                int count = 0;
                for (int i = 0, j = lags[k]; j < moves.length; i += step, j += step, count++) {
                    products += moves[i] * moves[j];
                    squares += moves[i] * moves[i] + moves[j] * moves[j];
                }
                if (squares > 0) {
                    sums[k] += count * 2 * products / squares;
                    pairs[k] += count;
                }
            }
        }
        Arrays.setAll(sums, k -> sums[k] / Math.max(1, pairs[k]));
        return sums;
    }

    /** The signal of a piece, with mean 0. The largest twentieth is clipped, so that a few outliers decide nothing. */
    private double[] moves(Range piece) {
        double[] own = Arrays.copyOfRange(values, piece.from(), piece.to());
        double unit = unit(piece);
        double origin = own[0] * unit;
        for (int i = 0; i < own.length; i++) {
            own[i] = own[i] * unit - origin;
        }
        double[] moves = slopes(own, signal == Signal.SLOPE ? scale : Math.max(1, scale / 8));
        if (Arrays.stream(moves).allMatch(move -> Math.abs(move) < 0x1p-48)) {
            return new double[0]; // A straight line, whose rounding errors may well have a period.
        }
        if (signal == Signal.BURSTS) {
            double[] quick = moves;
            Arrays.setAll(quick, i -> quick[i] * quick[i]);
            moves = slopes(quick, scale);
        }
        double[] sizes = new double[Math.min(moves.length, 512)];
        for (int i = 0; i < sizes.length; i++) {
            sizes[i] = Math.abs(moves[(int) ((long) i * moves.length / sizes.length)]);
        }
        Arrays.sort(sizes);
        double limit = sizes[sizes.length * 19 / 20];
        for (int i = 0; limit > 0 && i < moves.length; i++) {
            moves[i] = Math.clamp(moves[i], -limit, limit);
        }
        return centred(moves);
    }

    /** A power of two that brings the values of a piece near 1. */
    private double unit(Range piece) {
        double largest = Double.MIN_NORMAL;
        for (int i = piece.from(); i < piece.to(); i++) {
            largest = Math.max(largest, Math.abs(values[i]));
        }
        return Math.scalb(1.0, -Math.getExponent(largest));
    }

    /** At each start, the mean of the second so many values less that of the first, less the average of that. */
    private static double[] slopes(double[] values, int width) {
        double[] slopes = new double[values.length - 2 * width + 1];
        // The first is taken as 0, which centring makes good.
        for (int i = 1; i < slopes.length; i++) {
            double middle = values[i - 1 + width];
            slopes[i] = slopes[i - 1] + ((values[i - 1 + 2 * width] - middle) - (middle - values[i - 1])) / width;
        }
        return centred(slopes);
    }

    private static double[] centred(double[] values) {
        double sum = 0;
        for (double value : values) {
            sum += value;
        }
        double mean = sum / values.length;
        for (int i = 0; i < values.length; i++) {
            values[i] -= mean;
        }
        return values;
    }
}
