package org.shapeseek.engine;

import java.io.IOException;
import java.util.function.Predicate;
import org.shapeseek.query.Example;
import org.shapeseek.query.Hit;
import org.shapeseek.query.Mode;
import org.shapeseek.query.Outcome;
import org.shapeseek.query.Query;
import org.shapeseek.query.SearchResult;
import org.shapeseek.query.Watch;
import org.shapeseek.query.Where;
import org.shapeseek.search.Findings;
import org.shapeseek.search.View;
import org.shapeseek.series.SeriesInfo;
import org.shapeseek.series.ShapeseekException;
import org.shapeseek.series.Text;

/** Takes queries from as they were asked to their answers, on any kind of index. */
record Searches(View view, Watch outer) {
    SearchResult search(Query asked) throws IOException {
        long started = System.nanoTime();
        Watch watch = asked.watched(outer);
        Query query = resolve(asked);
        Findings findings = view.search(query, watch);
        if (findings.plan().windows() == 0) {
            requireClock(query.where());
        }
        Outcome outcome =
                query.horizon() == 0 ? null : Outcomes.of(query.horizon(), findings.hits(), findings.baseline());
        watch.check();
        return new SearchResult(
                findings.hits(),
                query.mode() == Mode.NEAREST ? null : findings.total(),
                outcome,
                findings.plan(),
                (System.nanoTime() - started) / 1e6);
    }

    long everyHit(Query asked, Predicate<Hit> sink) throws IOException {
        asked.requireStreamable("a search for all hits");
        if (asked.hasLimit()) {
            throw ShapeseekException.badField("limit", "a search for all hits does not take limit; leave it out");
        }
        Watch watch = asked.watched(outer);
        Query query = resolve(asked);
        requireClock(query.where());
        long[] count = {0};
        view.everyHit(query, "", 0, watch, hit -> {
            count[0]++;
            return sink.test(hit);
        });
        return count[0];
    }

    private void requireClock(Where where) throws IOException {
        if (where.isTimed() && !view.hasSeries(where, true) && view.hasSeries(where, false)) {
            throw where.wrongClock();
        }
    }

    private Query resolve(Query query) throws IOException {
        Example example = query.example();
        if (example == null) {
            return query;
        }
        SeriesInfo info = view.require(example.series(), "like.series").info();
        Example.At place = switch (example) {
            case Example.At at when at.start() <= info.points() - at.length() -> at;
            case Example.At at -> throw tooShort("like.start", info, at.length() + " points from " + at.start());
            case Example.Last(String name, int length)
            when length <= info.points() -> new Example.At(name, info.points() - length, length);
            case Example.Last last -> throw tooShort("like.last", info, "its last " + last.length());
            case Example.Between between -> locate(between, info);
        };
        if (place.length() > view.profile().maxPatternLength()) {
            throw ShapeseekException.badField(
                    "like",
                    "like must cover at most " + view.profile().maxPatternLength() + " points, got " + place.length());
        }
        double[] values = new double[place.length()];
        view.read(info.name(), place.start(), place.start() + values.length)
                .fill(new long[values.length], values, 0, values.length);
        return query.withPattern(values, place);
    }

    private Example.At locate(Example.Between between, SeriesInfo info) throws IOException {
        if (between.from().kind().isCalendar() != info.from().kind().isCalendar()) {
            throw ShapeseekException.badField(
                    "like.from",
                    "the times of " + Text.quote(info.name()) + " are "
                            + info.from().kind().describe() + ", such as " + info.from() + ", got " + between.from());
        }
        long start = view.countBefore(info, between.from().key());
        long length = view.countBefore(info, Where.lastKey(between.to()) + 1) - start;
        if (length < 2 || length > view.profile().maxPatternLength()) {
            throw ShapeseekException.badField(
                    "like",
                    "like must cover 2 to " + view.profile().maxPatternLength() + " points, got " + Text.grouped(length)
                            + " from " + between.from() + " to " + between.to() + "; the series runs from "
                            + info.from() + " to " + info.to());
        }
        return new Example.At(info.name(), start, (int) length);
    }

    private static ShapeseekException tooShort(String field, SeriesInfo info, String wanted) {
        return ShapeseekException.badField(
                field,
                field + " must lie within " + Text.quote(info.name()) + ", which has "
                        + Text.count(info.points(), "point") + ", got " + wanted);
    }
}
