package org.shapeseek.mode.correlation;

import java.io.IOException;
import org.shapeseek.match.BlockScorer;
import org.shapeseek.match.MatchSink;
import org.shapeseek.sweep.PointBlock;
import org.shapeseek.sweep.WindowSet;

/** Scores windows against a flat pattern: 0 for a flat one, and 1 for any other. */
final class FlatPatternScorer implements BlockScorer {
    private final int length;
    private final FlatRuns flats = new FlatRuns();
    private long candidates;

    FlatPatternScorer(int length) {
        this.length = length;
    }

    @Override
    public int score(PointBlock block, WindowSet windows, MatchSink sink) throws IOException {
        double[] values = block.values(windows.first(0), windows.last() + length);
        flats.reset();
        for (int start = windows.next(0); start >= 0; start = windows.next(start + 1)) {
            double distance = flats.isFlat(values, start, length) ? 0 : 1;
            if (distance <= sink.ceiling(start)) {
                sink.accept(start, distance);
            }
        }
        candidates += windows.size();
        return windows.size();
    }

    @Override
    public long candidates() {
        return candidates;
    }
}
