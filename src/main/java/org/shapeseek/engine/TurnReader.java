package org.shapeseek.engine;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.util.IOConsumer;
import org.shapeseek.concurrent.Cancellation;
import org.shapeseek.field.Amount;
import org.shapeseek.index.read.SeriesReader;
import org.shapeseek.series.PointReader;
import org.shapeseek.series.SeriesInfo;
import org.shapeseek.turn.Turn;
import org.shapeseek.turn.TurnFinder;

/** Finds the turning points within a stretch of a stored series. They depend on all the points before it, and some after. */
record TurnReader(SeriesReader view, Cancellation cancellation) {
    private static final int PAGE = 1 << 16;

    /** The first {@code limit} turns from offset {@code from} up to {@code to}, without their times. */
    List<Turn> read(SeriesInfo info, long from, long to, Amount swing, boolean unconfirmed, int limit)
            throws IOException {
        List<Turn> turns = new ArrayList<>();
        long[] reached = {0};
        IOConsumer<Turn> keep = turn -> {
            reached[0] = turn.confirmedAt();
            if (turn.offset() >= from && turn.offset() < to && turns.size() < limit) {
                turns.add(turn);
            }
        };
        TurnFinder finder = new TurnFinder(swing, keep);
        PointReader points = view.read(info.name(), 0, info.points());
        long[] times = new long[(int) Math.min(PAGE, info.points())];
        double[] values = new double[times.length];
        // The next turn is never before the point that confirmed the last.
        for (long start = 0; start < info.points() && reached[0] < to && turns.size() < limit; start += values.length) {
            cancellation.check();
            finder.add(values, null, start, 0, points.fill(times, values, 0, values.length));
        }
        Turn last = unconfirmed ? finder.unconfirmed(info.points() - 1, 0) : null;
        if (last != null) {
            keep.accept(last);
        } // If the reading stopped early, this one lies past the stretch or the limit.
        return turns;
    }
}
