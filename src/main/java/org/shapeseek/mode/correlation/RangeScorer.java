package org.shapeseek.mode.correlation;

import java.io.IOException;
import org.shapeseek.match.BlockScorer;
import org.shapeseek.match.MatchSink;
import org.shapeseek.match.ScorerContext;
import org.shapeseek.match.WindowMoments;
import org.shapeseek.sweep.PointBlock;
import org.shapeseek.sweep.WindowSet;

/** Scores windows a range of neighbours at a time, so that they share their {@link WindowMoments}. */
abstract class RangeScorer implements BlockScorer {
    /** A spread whose relative error may be above this is too rough to use. */
    static final double ROUGH = 1e-6;

    /** A range is split if it has more windows than this with a rough spread. */
    private static final int FEW = 8;

    final int length;
    final WindowMoments moments;
    final FlatRuns flats = new FlatRuns();
    private final int maxRange;
    long candidates;

    RangeScorer(int length, int maxRange, ScorerContext context) {
        this.length = length;
        this.maxRange = maxRange;
        this.moments = context.scratch().get(WindowMoments.class, WindowMoments::new);
    }

    /** Scores the windows that start from {@code from} up to {@code to}, whose moments are loaded. */
    abstract void scoreRange(double[] values, WindowSet windows, int from, int to, MatchSink sink) throws IOException;

    final void scoreRanges(PointBlock block, WindowSet windows, MatchSink sink) throws IOException {
        flats.reset();
        for (int i = 0; i < windows.liveCount && sink.ceiling(windows.first(i)) >= 0; ) {
            int from = windows.first(i);
            int to = windows.end(i++);
            while (i < windows.liveCount && windows.first(i) - to < length && windows.end(i) - from <= maxRange) {
                to = windows.end(i++);
            }
            scoreOrSplit(block.values(from, to + length - 1), windows, from, to, sink);
        }
    }

    /** A huge outlier spoils the sums of its whole range. Halving the range parts it from the windows that lack it. */
    private void scoreOrSplit(double[] values, WindowSet windows, int from, int to, MatchSink sink) throws IOException {
        sink.checkCancelled();
        moments.load(values, from, to, length);
        if (countRough(values, from, to) > FEW) {
            int middle = (from + to) >>> 1;
            scoreOrSplit(values, windows, from, middle, sink);
            scoreOrSplit(values, windows, middle, to, sink);
        } else {
            scoreRange(values, windows, from, to, sink);
        }
    }

    /** An estimate, from every {@link #FEW}-th window. */
    private int countRough(double[] values, int from, int to) {
        double leastSpread = moments.spreadError() / ROUGH;
        int count = 0;
        for (int start = from; start < to && count <= FEW; start += FEW) {
            count += moments.spread(start - from) > leastSpread || flats.isFlat(values, start, length) ? 0 : FEW;
        }
        return count;
    }

    @Override
    public final long candidates() {
        return candidates;
    }
}
