package org.shapeseek.pipeline;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.shapeseek.series.SeriesPoints;
import org.shapeseek.sweep.WindowSet;
import org.shapeseek.view.Alignment;
import org.shapeseek.view.StepGrid;

/** Chooses the windows that start at the first point in a step of the field {@code align}. */
public final class AlignFilter {
    private AlignFilter() {}

    /** Removes the other starts of a block. */
    public static void narrow(@Nullable Alignment align, SeriesContext series, SeriesPoints block, WindowSet starts)
            throws IOException {
        if (align == null || starts.isEmpty()) {
            return;
        }
        int first = starts.next(0);
        StepGrid grid = align.grid(block.time(first).kind());
        long[] times = block.times(Math.max(0, first - 1), starts.last() + 1);
        long beforeBlock = first == 0 && block.start() > 0 ? series.timeAt(block.start() - 1) : Long.MIN_VALUE;
        long[] step = {0, Long.MIN_VALUE}; // The start and the end of the step of the latest window.
        starts.keepIf(start -> {
            if (times[start] >= step[1]) {
                long number = grid.stepOf(times[start]);
                step[0] = grid.start(number);
                step[1] = grid.start(number + 1);
            }
            return (start == 0 ? beforeBlock : times[start - 1]) < step[0];
        });
    }
}
