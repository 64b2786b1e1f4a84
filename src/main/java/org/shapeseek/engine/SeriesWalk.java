package org.shapeseek.engine;

import java.io.IOException;
import java.util.List;
import java.util.function.BiConsumer;
import org.apache.lucene.index.CorruptIndexException;
import org.shapeseek.index.format.SeriesSummary;
import org.shapeseek.index.read.DamageReport;
import org.shapeseek.search.IndexView;
import org.shapeseek.series.ShapeseekException;
import org.shapeseek.text.Glob;

/** Visits every series that fits a glob, by name. It can go on past one whose summary is damaged. */
record SeriesWalk(IndexView view, Glob names, String location) {
    void run(Engine.Visitor visitor, BiConsumer<String, ShapeseekException> damaged) throws IOException {
        long visited = 0;
        String after = null;
        int size = Shapeseek.MAX_PAGE;
        while (true) {
            List<SeriesSummary> page;
            try {
                page = view.list(names, after, size);
            } catch (ShapeseekException e) {
                String name = DamageReport.seriesOf(e).orElseThrow(() -> e);
                if (size == 1) {
                    damaged.accept(name, e);
                    visited++;
                    after = name;
                }
                size = size == 1 ? Shapeseek.MAX_PAGE : 1; // Single steps lead up to the damaged series.
                continue;
            }
            if (page.isEmpty()) {
                break;
            }
            for (SeriesSummary summary : page) {
                visitor.visit(summary.info(), view.source(summary));
            }
            visited += page.size();
            after = page.getLast().info().name();
        }
        // The count of all series comes from another file than their names, so it shows a name that damage has hidden.
        if (names.matchesAll() && visited != view.count(names)) {
            throw new CorruptIndexException("its list of series is incomplete", location);
        }
    }
}
