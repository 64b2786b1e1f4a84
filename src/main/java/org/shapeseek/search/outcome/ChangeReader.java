package org.shapeseek.search.outcome;

import it.unimi.dsi.fastutil.longs.LongList;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.shapeseek.index.read.ViewedSeries;
import org.shapeseek.pipeline.BlockCursor;
import org.shapeseek.pipeline.PointLookup;
import org.shapeseek.pipeline.ReaderCursor;
import org.shapeseek.query.SearchSpec;
import org.shapeseek.search.execute.HitReader;
import org.shapeseek.search.execute.SearchSpace;

/** Reads the changes that follow some points of a search's series. It belongs to one thread. */
final class ChangeReader {
    private final int horizon;
    private final boolean withTimes;
    private final @Nullable ReaderCursor steps;

    ChangeReader(SearchSpace space, boolean withTimes) {
        SearchSpec spec = space.task().spec();
        this.horizon = spec.horizon();
        this.withTimes = withTimes;
        this.steps = spec.where().view().resamples()
                ? new ReaderCursor(
                        ViewedSeries.forChanges(space.viewed()), ReaderCursor.layout(1, HitReader.BLOCK_STARTS), 1)
                : null;
    }

    /** The changes from these offsets of the cursor's series, but for those that are too recent. It may move the cursor. */
    List<OutcomeSample.Change> read(BlockCursor series, LongList anchors) throws IOException {
        PointLookup points = new PointLookup(steps == null ? series : steps.moveTo(series.series()));
        // Going through the offsets twice keeps both passes forwards, however far the horizon is.
        double[][] lasts = new double[anchors.size()][];
        long[] times = new long[anchors.size()];
        for (int i = 0; i < lasts.length; i++) {
            lasts[i] = points.values(anchors.getLong(i), anchors.getLong(i) + 1);
            times[i] = withTimes && lasts[i].length > 0
                    ? points.time(anchors.getLong(i)).key()
                    : 0;
        }
        List<OutcomeSample.Change> changes = new ArrayList<>(lasts.length);
        for (int i = 0; i < lasts.length; i++) {
            long offset = anchors.getLong(i) + horizon;
            for (double later : points.values(offset, offset + 1)) {
                changes.add(new OutcomeSample.Change(
                        lasts[i][0],
                        later,
                        times[i],
                        withTimes ? points.time(offset).key() : 0));
            }
        }
        return changes;
    }

    /** Fills in a sample from its {@code first} on. Threads may do so for different places. */
    void fill(OutcomeSample sample, int first, BlockCursor series, LongList anchors) throws IOException {
        int at = first;
        for (OutcomeSample.Change change :
                anchors.isEmpty() ? List.<OutcomeSample.Change>of() : read(series, anchors)) {
            sample.changes().set(at++, change);
        }
    }
}
