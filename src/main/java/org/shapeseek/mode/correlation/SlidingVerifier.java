package org.shapeseek.mode.correlation;

import org.shapeseek.concurrent.Cancellation;
import org.shapeseek.match.Verifier;

/**
 * Verifies each window of a stream in turn. It keeps the sums of a few segments of the window up as it slides, and most
 * windows are beyond the ceiling by those alone: a segment costs at least its length times the square by which its mean
 * lies outside the mean of the {@link Envelope}. The sums start afresh every m windows, so their error stays bounded.
 */
final class SlidingVerifier implements Verifier {
    private static final int MAX_SEGMENTS = 16;

    /** What the verifiers of one pattern share. Segment k runs from {@code edges[k]} up to {@code edges[k + 1]}. */
    static final class Segments {
        private final Envelope envelope;
        private final int[] edges;
        private final double[] middles;
        private final double[] radii;
        private final double[] shares;

        Segments(Envelope envelope) {
            int length = envelope.pattern.length;
            int count = Math.min(MAX_SEGMENTS, length);
            this.envelope = envelope;
            this.edges = new int[count + 1];
            this.middles = new double[count];
            this.radii = new double[count];
            this.shares = new double[count];
            for (int k = 0; k < count; k++) {
                edges[k + 1] = (k + 1) * length / count;
                shares[k] = 1.0 / (edges[k + 1] - edges[k]);
                for (int i = edges[k]; i < edges[k + 1]; i++) {
                    middles[k] += envelope.middles[i];
                    radii[k] += envelope.radii[i];
                }
            }
        }
    }

    private final Segments segments;
    private final Verifier exact;
    private final int length;

    /** The sums of each segment and of all squares, less the origin. Between calls, each lacks its first point. */
    private final double[] sums;

    private double squares;
    private double origin;

    /** The sum of all the squares that have entered since the sums were started. */
    private double energy;

    private int slidesLeft;

    /** How many of the latest values are equal, up to the window's length. */
    private int equalRun;

    SlidingVerifier(Segments segments, Verifier exact) {
        this.segments = segments;
        this.exact = exact;
        this.length = segments.envelope.pattern.length;
        this.sums = new double[segments.shares.length];
    }

    @Override
    public double distance(double[] values, int start, double ceiling) {
        return distance(values, start, ceiling, Cancellation.NONE);
    }

    @Override
    public double distance(double[] values, int start, double ceiling, Cancellation cancellation) {
        if (slidesLeft-- == 0) {
            restart(values, start);
        } else {
            slide(values, start);
        }
        double distance = equalRun == length
                ? 1
                : isBeyond(values, start, ceiling)
                        ? Double.POSITIVE_INFINITY
                        : exact.distance(values, start, ceiling, cancellation);
        for (int k = 0; k < sums.length; k++) {
            sums[k] -= values[start + segments.edges[k]] - origin;
        }
        squares -= (values[start] - origin) * (values[start] - origin);
        return distance;
    }

    private void restart(double[] values, int start) {
        origin = values[start + length - 1];
        squares = 0;
        equalRun = 0;
        for (int k = 0; k < sums.length; k++) {
            sums[k] = 0;
            for (int i = start + segments.edges[k]; i < start + segments.edges[k + 1]; i++) {
                sums[k] += values[i] - origin;
                squares += (values[i] - origin) * (values[i] - origin);
                equalRun = values[i] == origin ? equalRun + 1 : 0;
            }
        }
        energy = squares;
        slidesLeft = length;
    }

    private void slide(double[] values, int start) {
        for (int k = 0; k < sums.length; k++) {
            sums[k] += values[start + segments.edges[k + 1] - 1] - origin;
        }
        int last = start + length - 1;
        double square = (values[last] - origin) * (values[last] - origin);
        squares += square;
        energy += square;
        equalRun = values[last] == values[last - 1] ? Math.min(length, equalRun + 1) : 1;
    }

    private boolean isBeyond(double[] values, int start, double ceiling) {
        double sum = 0;
        for (double part : sums) {
            sum += part;
        }
        double mean = sum / length;
        double spread = squares - sum * mean;
        // Each sum has had up to 3m roundings. An overflow fails this test too.
        if (!(spread * RangeScorer.ROUGH > 32 * 0x1p-53 * length * energy + 1e-290)) {
            return false;
        }
        double scale = Math.sqrt(length / spread);
        double root = Math.sqrt(Math.max(0, ceiling) + 1e-9) + 4 * RangeScorer.ROUGH;
        double limit = 2 * length * root * root;
        double cost = 0;
        for (int k = 0; k < sums.length; k++) {
            double scoreSum = (sums[k] - mean * (segments.edges[k + 1] - segments.edges[k])) * scale;
            cost += squaredExcess(scoreSum, segments.middles[k], segments.radii[k]) * segments.shares[k];
        }
        if (cost > limit) {
            return true;
        }
        cost = 0;
        Envelope envelope = segments.envelope;
        for (int k = 0; k < length && cost <= limit; k++) {
            int i = envelope.places[k];
            cost += squaredExcess((values[start + i] - origin - mean) * scale, envelope.middles[i], envelope.radii[i]);
        }
        return cost > limit;
    }

    private static double squaredExcess(double value, double middle, double radius) {
        double excess = Math.abs(value - middle) - radius;
        return (excess + Math.abs(excess)) * excess * 0.5;
    }
}
