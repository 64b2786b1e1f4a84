package org.shapeseek.mode.correlation;

import java.io.IOException;
import java.util.List;
import org.shapeseek.match.MatchSink;
import org.shapeseek.match.ScorerContext;
import org.shapeseek.match.Verifier;
import org.shapeseek.sweep.PointBlock;
import org.shapeseek.sweep.WindowSet;

/**
 * Drops the windows whose block means show that they are beyond a ceiling. It tests groups of starts at the coarsest level,
 * and halves the groups that pass, a level at a time. Groups go in words of 64, one bit each.
 */
final class MeansFilter {
    /** A level is left out where it takes more vector steps than this for each window, as a transform then costs less. */
    private static final int MAX_STEPS = 16;

    /** The search for a promising window goes down to the level with up to this many means. */
    private static final int PROMISING_MEANS = 256;

    private static final long EVEN_BITS = 0x5555555555555555L;

    private final List<CoarsePattern> patterns;
    private final CorrelationKernels kernels;
    private final BlockMeans means;
    private final MonotoneRuns runs;
    private final MonotoneRuns.Distances monotone;
    private final int length;
    private final int top;
    private final float[] cosines = new float[Long.SIZE + CorrelationKernels.PADDING];

    /** By level, the least correlation that passes, or 0 where the level is not tested. */
    private final float[] least;

    private double ceiling = Double.NaN;
    private boolean selective;
    private long[] passed = {};

    MeansFilter(List<CoarsePattern> patterns, MonotoneRuns.Distances monotone, ScorerContext context) {
        this.monotone = monotone;
        this.runs = MonotoneRuns.of(context);
        this.patterns = patterns;
        this.kernels = CorrelationKernels.of(context.kernels());
        this.means = BlockMeans.of(context);
        this.length = patterns.getFirst().shape.length;
        this.top = patterns.size() - 1;

        this.least = new float[patterns.size()];
    }

    /** Removes windows that are certainly beyond the sink's ceiling. There must be some windows. */
    void narrow(PointBlock block, WindowSet windows, MatchSink sink) throws IOException {
        setCeiling(sink.ceiling(windows.first(0)));
        runs.narrow(block, windows, length, () -> monotone, ceiling, () -> narrowByMeans(block, windows));
    }

    private void narrowByMeans(PointBlock block, WindowSet windows) throws IOException {
        if (!selective || !means.load(block, top)) {
            return;
        }
        passed = passed.length < windows.words.length ? new long[windows.words.length] : passed;
        int first = windows.first(0) >> top;
        int last = windows.last() >> top;
        for (int word = first >> 6; word <= last >> 6; word++) {
            long groups = (word == first >> 6 ? -1L << first : -1L) & (word == last >> 6 ? -1L >>> ~last : -1L);
            descend(top, word, groups);
        }
        int kept = 0;
        for (int i = 0; i < windows.liveCount; i++) {
            int word = windows.live[i];
            kept = windows.keep(i, passed[word], kept);
            passed[word] = 0;
        }
        windows.liveCount = kept;
    }

    private void descend(int level, int word, long groups) throws IOException {
        long left = least[level] > 0 ? correlate(level, word * Long.SIZE, groups) : groups;
        if (level == 0) {
            if (word < passed.length) {
                passed[word] = left;
            }
            return;
        }
        for (int half = 0; left != 0; half++, left >>>= Integer.SIZE) {
            if ((int) left != 0) {
                descend(level - 1, 2 * word + half, 3 * Long.expand(left, EVEN_BITS));
            }
        }
    }

    /** Passes on some windows that look good: of each pattern's length of starts, at most the one whose means fit best. */
    void sample(PointBlock block, WindowSet windows, MatchSink sink, Verifier verifier) throws IOException {
        if (!means.load(block, top)) {
            return;
        }
        int span = Math.min(Long.SIZE, Math.ceilDiv(length, 1 << top));
        int last = windows.last();
        for (int first = windows.first(0) >> top; first <= last >> top; first += span) {
            setCeiling(sink.ceiling(0));
            int level = top;
            int group = best(level, first, Math.min(first + span - 1, last >> top));
            while (group >= 0
                    && level > 0
                    && means.has(level - 1)
                    && patterns.get(level - 1).shape.length <= PROMISING_MEANS) {
                level--;
                group = best(level, Math.max(0, 2 * group - 3), Math.min(2 * group + 4, last >> level));
            }
            int start = group < 0 ? -1 : windows.next(Math.min(last, (group << level) + (1 << level) / 2));
            if (start >= 0) {
                sink.checkCancelled();
                double distance = verifier.distance(block.values(start, start + length), start, ceiling);
                if (distance <= ceiling) {
                    sink.accept(start, distance);
                }
            }
        }
    }

    /** Of up to 64 groups, the one that passes with the highest correlation, or -1. */
    private int best(int level, int first, int last) throws IOException {
        int best = -1;
        for (long left = correlate(level, first, -1L >>> ~(last - first)); left != 0; left &= left - 1) {
            int bit = Long.numberOfTrailingZeros(left);
            best = best < 0 || cosines[bit] > cosines[best] ? bit : best;
        }
        return best < 0 ? -1 : first + best;
    }

    private long correlate(int level, int first, long groups) throws IOException {
        float[] all = means.level(level);
        float[] shape = patterns.get(level).shape;
        return kernels.correlate(all, first, groups, shape, means.noise(level, shape.length), least[level], cosines);
    }

    static boolean isAffordable(int means, int level, CorrelationKernels kernels) {
        return means >> level <= MAX_STEPS * kernels.lanes();
    }

    private void setCeiling(double latest) {
        if (latest != ceiling) {
            ceiling = latest;
            selective = false;
            for (int level = 0; level <= top; level++) {
                CoarsePattern pattern = patterns.get(level);
                boolean affordable = isAffordable(pattern.shape.length, level, kernels);
                boolean useful = level == top || patterns.get(level + 1).isWorthRefining();
                least[level] = affordable && useful ? pattern.leastCosine(latest) : 0;
                selective |= least[level] > 0;
            }
        }
    }
}
