package org.shapeseek.mode.correlation;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.shapeseek.match.MatchSink;
import org.shapeseek.match.ScorerContext;
import org.shapeseek.match.Verifier;
import org.shapeseek.match.WindowMoments;
import org.shapeseek.sweep.PointBlock;
import org.shapeseek.sweep.WindowSet;

/**
 * Scores windows without a warp. Block means drop most of them. Each of the rest gets an estimate from its dot product with
 * the pattern, with a bound on its error. Where all that the bound allows rounds to the same nine decimals, that is the
 * verifier's distance too. Only the others go to the verifier.
 */
final class StraightScorer extends RangeScorer {
    private static final double UNITS = 1e9;

    /** A thread's arrays, by start within the range. */
    private static final class Scratch {
        final FourierCorrelator fourier = new FourierCorrelator();
        double[] estimates = {};
        double[] errors = {};
    }

    private final double[] scores;
    private final double scoreSum;
    private final CorrelationKernels kernels;
    private final @Nullable MeansFilter filter;
    private final Verifier verifier;
    private final Scratch scratch;

    /** @param filter null where the caller has filtered the windows, and takes no sample */
    StraightScorer(double[] scores, @Nullable MeansFilter filter, Verifier verifier, ScorerContext context) {
        super(scores.length, FourierCorrelator.maxWindows(scores.length), context);
        this.scores = scores;
        this.scoreSum = Arrays.stream(scores).sum();
        this.kernels = CorrelationKernels.of(context.kernels());
        this.filter = filter;
        this.verifier = verifier;
        this.scratch = context.scratch().get(Scratch.class, Scratch::new);
    }

    @Override
    public int score(PointBlock block, WindowSet windows, MatchSink sink) throws IOException {
        int count = windows.size();
        if (filter != null && count > sink.neighbourhood()) {
            filter.narrow(block, windows, sink);
        }
        candidates += windows.size();
        scoreRanges(block, windows, sink);
        return count;
    }

    @Override
    public void sample(PointBlock block, WindowSet windows, MatchSink sink) throws IOException {
        requireNonNull(filter).sample(block, windows, sink, verifier);
    }

    @Override
    void scoreRange(double[] values, WindowSet windows, int from, int to, MatchSink sink) throws IOException {
        if (scratch.estimates.length < to - from) {
            scratch.estimates = new double[Math.min(2 * (to - from), FourierCorrelator.maxWindows(length))];
            scratch.errors = new double[scratch.estimates.length];
        }
        long count = 0;
        for (int word = from >> 6; word <= (to - 1) >> 6; word++) {
            count += Long.bitCount(windows.words[word]);
        }
        if (count * length / Math.clamp(kernels.lanes() / 2, 1, 4) > FourierCorrelator.cost(length)) {
            scratch.fourier.correlate(moments.values, to - from, scores, scratch.estimates);
        } else {
            sumDots(windows, from, to);
        }
        for (int first = windows.next(from); first >= 0 && first < to; ) {
            int end = Math.min(to, first + sink.neighbourhood());
            double best = Double.POSITIVE_INFINITY;
            int next = first;
            for (; next >= 0 && next < end; next = windows.next(next + 1)) {
                best = Math.min(best, estimate(values, next, next - from));
            }
            passOn(values, windows, from, first, end, best + 2 / UNITS, sink);
            first = next;
        }
    }

    /** Replaces a window's dot product by its estimate, stores its error, and returns the most that its distance can be. */
    private double estimate(double[] values, int start, int at) {
        double spread = moments.spread(at);
        double estimate = 1;
        double error;
        if (spread * ROUGH > moments.spreadError()) {
            estimate -= (scratch.estimates[at] - moments.mean(at) * scoreSum) / Math.sqrt(spread * length);
            // The second term is for the rounding in the pattern's scores and in the verifier.
            error = moments.spreadError() / spread + 16 * moments.rounding();
        } else {
            error = flats.isFlat(values, start, length) ? 0 : 2;
        }
        scratch.estimates[at] = estimate;
        scratch.errors[at] = error;
        return estimate + error;
    }

    /** Takes a part of the pattern at a time through all the windows, so that it stays in the cache. */
    private void sumDots(WindowSet windows, int from, int to) {
        int part = WindowMoments.BATCH * Math.min(kernels.lanes(), 4);
        for (int first = 0; first < length; first += part) {
            for (int start = windows.next(from); start >= 0 && start < to; start = windows.next(start + 1)) {
                double sum = kernels.dot(moments.values, start - from, scores, first, Math.min(length, first + part));
                scratch.estimates[start - from] = first == 0 ? sum : scratch.estimates[start - from] + sum;
            }
        }
    }

    /** Passes on the windows of a neighbourhood that are within the ceiling, and may be no further off than {@code worst}. */
    private void passOn(double[] values, WindowSet windows, int from, int first, int end, double worst, MatchSink sink)
            throws IOException {
        double limit = Math.min(worst, sink.ceiling(first) + 1 / UNITS);
        for (int start = first; start >= 0 && start < end; start = windows.next(start + 1)) {
            double estimate = scratch.estimates[start - from];
            double error = scratch.errors[start - from];
            if (estimate - error <= limit) {
                double units = Math.rint((estimate + error) * UNITS);
                double distance = units / UNITS + 0.0;
                if (units != Math.rint((estimate - error) * UNITS)) {
                    sink.checkCancelled();
                    distance = verifier.distance(values, start, Double.POSITIVE_INFINITY);
                }
                if (distance <= sink.ceiling(start)) {
                    sink.accept(start, distance);
                }
            }
        }
    }
}
