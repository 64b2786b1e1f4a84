package org.shapeseek.engine;

import java.io.IOException;
import java.util.EnumSet;
import java.util.Set;
import java.util.function.BiConsumer;
import org.shapeseek.concurrent.Cancellation;
import org.shapeseek.index.read.FillLimit;
import org.shapeseek.index.read.SeriesReader;
import org.shapeseek.index.read.ViewedSeries;
import org.shapeseek.series.ShapeseekException;
import org.shapeseek.series.TimeKind;
import org.shapeseek.view.View;

/** Visits the series that fit a glob as a view shows them. It leaves out those that have no points in it. */
record ViewedWalk(SeriesWalk stored, View view) {
    void run(Engine.PointsVisitor visitor, BiConsumer<String, ShapeseekException> damaged) throws IOException {
        if (view.isStored()) {
            stored.run((info, source) -> visitor.visit(info, source.kind(), source.points()), damaged);
            return;
        }
        requireSound();
        stored.run(
                (info, source) -> {
                    if (view.suits(source.kind()) && info.from().key() <= view.lastKey()) {
                        SeriesReader viewed = ViewedSeries.of(stored.view(), view, Cancellation.NONE);
                        visitor.visit(info, view.kind(source.kind()), () -> viewed.readFrom(info.name(), 0));
                    }
                },
                damaged);
    }

    /** Refuses a view that suits none of the series, or fills too much. Damage is left for the visit to report. */
    private void requireSound() throws IOException {
        FillLimit limit = new FillLimit(stored.view(), view, Cancellation.NONE);
        Set<TimeKind> kinds = EnumSet.noneOf(TimeKind.class);
        stored.run(
                (info, source) -> {
                    kinds.add(source.kind());
                    limit.add(info);
                },
                (_, _) -> {});
        if (!kinds.isEmpty() && kinds.stream().noneMatch(view::suits)) {
            throw view.clocks().getFirst().mismatch();
        }
        limit.check();
    }
}
