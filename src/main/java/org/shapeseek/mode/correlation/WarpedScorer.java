package org.shapeseek.mode.correlation;

import static org.shapeseek.mode.correlation.CorrelationKernels.TILE;

import java.io.IOException;
import java.util.Arrays;
import org.shapeseek.match.MatchSink;
import org.shapeseek.match.ScorerContext;
import org.shapeseek.sweep.PointBlock;
import org.shapeseek.sweep.WindowSet;

/**
 * Scores windows with a warp. Those that block means do not drop go a tile of neighbours at once and in floats: first by the {@link Envelope}, then by their
 * warping tables. Each is given up as soon as the whole tile is beyond the ceiling. The verifier gets the windows that are left,
 * the most promising first, since a match also rules out its worse neighbours.
 */
final class WarpedScorer extends RangeScorer {
    private static final int MAX_RANGE = 4096;

    /** How many points are tested against the envelope between two looks at the costs. */
    private static final int POINTS_PER_TEST = 16;

    /** How many tiles share one look at the ceiling. */
    private static final int TILES_PER_CEILING = 16;

    private final int warp;
    private final Envelope envelope;
    private final Envelope smoothed;
    private final CorrelationKernels kernels;
    private final MeansFilter filter;

    private final DistanceVerifier verifier;
    private final NormalizedWindows normalized;
    private final float[] costs = new float[TILE];
    private final double[] distances = new double[TILE];
    private final float[] cells;

    WarpedScorer(Envelope envelope, int warp, MeansFilter filter, DistanceVerifier verifier, ScorerContext context) {
        super(envelope.pattern.length, MAX_RANGE, context);
        this.warp = warp;
        this.envelope = envelope;
        this.smoothed = new Envelope(envelope);
        this.kernels = CorrelationKernels.of(context.kernels());
        this.filter = filter;

        this.verifier = verifier;
        this.normalized = new NormalizedWindows(MAX_RANGE, length);
        this.cells = new float[(length + 1) * TILE];
    }

    @Override
    public int score(PointBlock block, WindowSet windows, MatchSink sink) throws IOException {
        int count = windows.size();
        filter.narrow(block, windows, sink);
        scoreRanges(block, windows, sink);
        return count;
    }

    /** The windows whose means fit best are good guesses. */
    @Override
    public void sample(PointBlock block, WindowSet windows, MatchSink sink) throws IOException {
        filter.sample(
                block,
                windows,
                sink,
                (values, start, ceiling) -> verifier.distance(values, start, ceiling, sink::checkCancelled));
    }

    @Override
    void scoreRange(double[] values, WindowSet windows, int from, int to, MatchSink sink) throws IOException {
        normalized.load(moments, to - from);
        for (int first = from; first < to; first += TILES_PER_CEILING * TILE) {
            int end = Math.min(to, first + TILES_PER_CEILING * TILE);
            normalized.setLimits(first - from, end - from, sink.ceiling(first));
            Arrays.fill(normalized.limits, end - from, end - from + TILE, 0);
            for (int tile = first; tile < end; tile += TILE) {
                scoreTile(values, windows, tile, end - tile, tile - from, sink);
            }
        }
    }

    /** Scores the first tile of so many windows, which all have their limits. */
    private void scoreTile(double[] values, WindowSet windows, int first, int limited, int at, MatchSink sink)
            throws IOException {
        int count = Math.min(TILE, limited);
        int wanted = (int) windows.bitsAt(first) & ((1 << count) - 1);
        if (wanted == 0) {
            return;
        }
        int rough = 0;
        for (int lane = 0; lane < count; lane++) {
            rough |= normalized.isRough(at + lane) ? 1 << lane : 0;
        }
        int left = (wanted & ~rough) != 0 && fits(smoothed, at) && fits(envelope, at)
                ? warp(at, wanted & ~rough, sink)
                : 0;
        int reach = sink.neighbourhood();
        int verified = 0;
        for (int open = left | (wanted & rough); open != 0; open &= ~verified & (rough | withinLimits(at))) {
            int lane = cheapest(open);
            double ceiling = sink.ceiling(first + lane);
            distances[lane] = flats.isFlat(values, first + lane, length)
                    ? 1
                    : verifier.distance(values, first + lane, ceiling, sink::checkCancelled);
            candidates++;
            verified |= 1 << lane;
            if (distances[lane] <= ceiling) {
                normalized.lowerLimits(
                        at + Math.max(0, lane + 1 - reach), at + Math.min(limited, lane + reach), distances[lane]);
            }
        }
        for (; verified != 0; verified &= verified - 1) {
            int lane = Integer.numberOfTrailingZeros(verified);
            if (distances[lane] <= sink.ceiling(first + lane)) {
                sink.accept(first + lane, distances[lane]);
            }
        }
    }

    /** Of some windows of the tile that was warped last, the one with the least cost in floats. */
    private int cheapest(int lanes) {
        int best = Integer.numberOfTrailingZeros(lanes);
        for (int left = lanes; left != 0; left &= left - 1) {
            int lane = Integer.numberOfTrailingZeros(left);
            best = cells[length * TILE + lane] < cells[length * TILE + best] ? lane : best;
        }
        return best;
    }

    private int withinLimits(int at) {
        int within = 0;
        for (int lane = 0; lane < TILE; lane++) {
            within |= cells[length * TILE + lane] < normalized.limits[at + lane] ? 1 << lane : 0;
        }
        return within;
    }

    private boolean fits(Envelope bounds, int at) {
        Arrays.fill(costs, 0);
        for (int from = 0, to; from < bounds.places.length; from = to) {
            to = Math.min(bounds.places.length, from + Math.max(POINTS_PER_TEST, from / 2));
            if (!kernels.addExcess(normalized, at, bounds, from, to, costs)) {
                return false;
            }
        }
        return true;
    }

    /** Which of these windows of a tile may be within their limits. The envelope's costs must have been summed. */
    private int warp(int at, int wanted, MatchSink sink) {
        Arrays.fill(cells, 0, TILE, 0);
        Arrays.fill(cells, TILE, (warp + 2) * TILE, Float.POSITIVE_INFINITY);
        int alive = wanted;
        for (int point = 0; point < length && alive != 0; point++) {
            int to = Math.min(length, point + warp + 1);
            if (point + warp < length) {
                Arrays.fill(cells, to * TILE, (to + 1) * TILE, Float.POSITIVE_INFINITY);
            }
            alive &= kernels.warpRow(normalized, at, envelope, point, Math.max(0, point - warp), to, cells, costs);
            if (point % DistanceVerifier.ROWS_PER_CHECK == DistanceVerifier.ROWS_PER_CHECK - 1) {
                sink.checkCancelled();
            }
        }
        return alive == 0 ? 0 : alive & withinLimits(at);
    }
}
