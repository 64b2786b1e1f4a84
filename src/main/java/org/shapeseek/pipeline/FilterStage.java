package org.shapeseek.pipeline;

import java.io.IOException;
import org.shapeseek.collect.Candidate;
import org.shapeseek.collect.EndFilter;
import org.shapeseek.collect.MatchFilter;
import org.shapeseek.collect.ValueRange;

/** Tests the height and the place of runs and turning points. Plain windows get these tests before they are scored. */
record FilterStage(MatchFilter filter, EndFilter ends, SeriesContext series, MatchStage next) implements MatchStage {
    @Override
    public double ceiling(long start, int compared) throws IOException {
        return next.ceiling(start, compared);
    }

    @Override
    public void accept(Candidate found) throws IOException {
        if (filter.startsEarlyEnough(found.start())
                && series.fitsTheEnd(ends, found.known(), found.anchor())
                && hasHeight(found)) {
            next.accept(found);
        }
    }

    private boolean hasHeight(Candidate found) throws IOException {
        if (!filter.looksAtHeight()) {
            return true;
        }
        ValueRange range = found.range();
        return filter.hasHeight(found.firstValue(), range.low(), range.high());
    }

    @Override
    public void advance(long nextStart, long nextKnown) throws IOException {
        next.advance(nextStart, nextKnown);
    }

    @Override
    public boolean holds(long from, long to) {
        return next.holds(from, to);
    }
}
