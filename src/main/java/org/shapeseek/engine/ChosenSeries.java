package org.shapeseek.engine;

import java.io.IOException;
import java.util.List;
import java.util.function.Predicate;
import org.shapeseek.concurrent.Cancellation;
import org.shapeseek.index.format.SeriesSummary;
import org.shapeseek.index.read.FillLimit;
import org.shapeseek.query.SeriesSelection;
import org.shapeseek.search.IndexView;
import org.shapeseek.series.SeriesInfo;
import org.shapeseek.text.Glob;

/** The stored series that a request chooses by name, label and kind of time. */
record ChosenSeries(IndexView view, SeriesSelection where) {
    private static final int PAGE = 1000;

    /** Takes series one at a time. */
    @FunctionalInterface
    interface Visitor {
        /** Returns whether more are wanted. */
        boolean visit(SeriesInfo info) throws IOException;
    }

    /** Visits them by name. */
    void forEach(Visitor visitor) throws IOException {
        forEach(view, where.series(), info -> !where.chooses(info) || visitor.visit(info));
    }

    /** Whether a series passes this test among those with the names and labels, whatever their kind of time. */
    boolean anyNamed(Predicate<SeriesInfo> test) throws IOException {
        boolean[] found = {false};
        forEach(view, where.series(), info -> {
            found[0] = where.names(info.name(), info.labels()) && test.test(info);
            return !found[0];
        });
        return found[0];
    }

    /** Visits all the series that fit a glob, by name. */
    static void forEach(IndexView view, Glob names, Visitor visitor) throws IOException {
        for (String after = null; ; ) {
            List<SeriesSummary> page = view.list(names, after, PAGE);
            for (SeriesSummary summary : page) {
                if (!visitor.visit(summary.info())) {
                    return;
                }
            }
            if (page.size() < PAGE) {
                return;
            }
            after = page.getLast().info().name();
        }
    }

    /** Refuses a view whose fill would make too many points of them. */
    void requireFillFits(Cancellation cancellation) throws IOException {
        if (FillLimit.appliesTo(where.view())) {
            FillLimit limit = new FillLimit(view, where.view(), cancellation);
            forEach(info -> {
                limit.add(info);
                return true;
            });
            limit.check();
        }
    }
}
