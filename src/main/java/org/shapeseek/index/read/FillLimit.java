package org.shapeseek.index.read;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.shapeseek.concurrent.Cancellation;
import org.shapeseek.concurrent.WorkMeter;
import org.shapeseek.series.PointCursor;
import org.shapeseek.series.SeriesInfo;
import org.shapeseek.view.Fill;
import org.shapeseek.view.StepGrid;
import org.shapeseek.view.View;

/** Refuses a fill that would make too many points, before any is made. It is told of each series of a request. */
public final class FillLimit {
    private final SeriesReader stored;
    private final View view;
    private final WorkMeter work;
    private final List<SeriesInfo> series = new ArrayList<>();

    /** The steps from each series' first point to its last, and the stored points, which leave at least the rest empty. */
    private double steps;

    private double points;

    public FillLimit(SeriesReader stored, View view, Cancellation cancellation) {
        this.stored = stored;
        this.view = view;
        this.work = new WorkMeter(cancellation);
    }

    /** Whether a view can be refused at all. */
    public static boolean appliesTo(View view) {
        return view.fill() != Fill.NONE;
    }

    public void add(SeriesInfo info) throws IOException {
        if (!appliesTo(view) || !view.suits(info.from().kind()) || info.from().key() > view.lastKey()) {
            return;
        }
        long count = view.asOf() == null ? info.points() : stored.countBefore(info, view.lastKey() + 1);
        long last = count == info.points()
                ? info.to().key()
                : new PointCursor(stored.read(info.name(), count - 1, count)).time();
        StepGrid grid = view.grid(info.from().kind());
        steps += (double) (grid.stepOf(last) - grid.stepOf(info.from().key()));
        points += (double) count;
        series.add(info);
    }

    /** Throws if the series so far would get too many points. It reads their times only where the sizes leave that open. */
    public void check() throws IOException {
        if (steps <= View.MAX_FILLED) {
            return;
        }
        boolean tooMany = view.maxHole() == null && steps - points > View.MAX_FILLED;
        long filled = 0;
        for (int i = 0; !tooMany && i < series.size(); i++) {
            filled += filled(series.get(i));
            tooMany = filled > View.MAX_FILLED;
        }
        if (tooMany) {
            throw view.tooMuchFill(steps);
        }
    }

    private long filled(SeriesInfo info) throws IOException {
        StepGrid grid = view.grid(info.from().kind());
        long filled = 0;
        long before = grid.stepOf(info.from().key());
        PointCursor cursor = new PointCursor(stored.read(info.name(), 0, info.points()));
        for (; cursor.hasPoint() && cursor.time() <= view.lastKey(); cursor.advance()) {
            work.add(1);
            long step = grid.stepOf(cursor.time());
            filled += step > before + 1 && view.fills(grid.start(before), grid.start(step)) ? step - before - 1 : 0;
            before = step;
        }
        return filled;
    }
}
