package org.shapeseek.collect;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.shapeseek.query.Example;
import org.shapeseek.query.MaxGap;
import org.shapeseek.query.SearchSpec;
import org.shapeseek.query.SeriesSelection;
import org.shapeseek.series.SeriesPoints;
import org.shapeseek.series.TimeSpan;
import org.shapeseek.sweep.WindowSet;

/** Chooses the windows of a series that lie within a search's times, span no long gap, and do not overlap its example. */
public final class WindowFilter {
    private final SeriesSelection selection;
    private final Example.@Nullable At example;

    public WindowFilter(SearchSpec spec) {
        this.selection = spec.where();
        this.example = spec.source();
    }

    /** Removes the windows of this length that are not chosen. */
    public void narrow(SeriesPoints block, int length, WindowSet windows) throws IOException {
        if (example != null && block.compareSeries(example.series()) == 0) {
            windows.remove(
                    example.start() - length + 1 - block.start(), example.start() + example.length() - block.start());
        }
        if (selection.isTimed() && !windows.isEmpty()) {
            narrowByTime(block, length, windows);
        }
    }

    private void narrowByTime(SeriesPoints block, int length, WindowSet windows) throws IOException {
        TimeSpan span = block.span();
        MaxGap gap = selection.maxGap();
        long first = selection.firstKey();
        long last = selection.lastKey();
        int from = windows.next(0);
        int to = windows.last() + length;
        if (span.first() < first || span.last() > last) {
            long[] times = block.times(from, to);
            windows.keepIf(start -> times[start] >= first && times[start + length - 1] <= last);
        }
        if (gap != null && span.longestStep() > gap.amount()) {
            long[] times = block.times(from, to);
            int[] gapsBefore = new int[to - from];
            for (int i = 1; i < gapsBefore.length; i++) {
                gapsBefore[i] = gapsBefore[i - 1] + (gap.allows(times[from + i - 1], times[from + i]) ? 0 : 1);
            }
            windows.keepIf(start -> gapsBefore[start - from] == gapsBefore[start - from + length - 1]);
        }
    }
}
