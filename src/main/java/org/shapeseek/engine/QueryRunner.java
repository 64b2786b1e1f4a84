package org.shapeseek.engine;

import java.io.IOException;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.shapeseek.concurrent.Cancellation;
import org.shapeseek.query.Example;
import org.shapeseek.query.Hit;
import org.shapeseek.query.Outcome;
import org.shapeseek.query.QueryFields;
import org.shapeseek.query.SearchResult;
import org.shapeseek.query.SearchSpec;
import org.shapeseek.query.SeriesSelection;
import org.shapeseek.search.IndexView;
import org.shapeseek.search.ShardResult;
import org.shapeseek.series.SeriesInfo;
import org.shapeseek.series.ShapeseekException;
import org.shapeseek.series.TimeKinds;
import org.shapeseek.text.Text;

/** Takes queries from as they were asked to their answers, on any kind of index. */
record QueryRunner(IndexView view, Cancellation outer) {
    SearchResult search(SearchSpec asked) throws IOException {
        return search(asked, null);
    }

    /** @param onTie if given, is run when the limit left out a match that is as good as the last hit, and no tiebreak was asked for */
    SearchResult search(SearchSpec asked, @Nullable Runnable onTie) throws IOException {
        long started = System.nanoTime();
        Cancellation cancellation = asked.timed(outer);
        SearchSpec query = resolve(asked);
        int limit = query.limit();
        boolean looksForTie = onTie != null && limit > 0 && !query.fields().has(QueryFields.TIEBREAK);
        ShardResult found = view.search(looksForTie ? query.withSpareHit() : query, cancellation);
        List<Hit> hits = found.hits().subList(0, Math.min(limit, found.hits().size()));
        if (onTie != null
                && found.matches().size() > limit
                && found.matches().get(limit).score()
                        == found.matches().get(limit - 1).score()) {
            onTie.run();
        }
        if (found.plan().windows() == 0) {
            requireClock(query, cancellation);
        }
        Outcome outcome = query.horizon() == 0
                ? null
                : OutcomeCalculator.of(
                        query.horizon(), hits, found.baseline(), query.isRanking() ? null : found.afterMatches());
        cancellation.check();
        return new SearchResult(
                hits,
                query.isRanking() ? null : found.total(),
                outcome,
                found.plan(),
                (System.nanoTime() - started) / 1e6);
    }

    long everyHit(SearchSpec asked, Predicate<Hit> sink) throws IOException {
        asked.requireStreamable("a search for all hits");
        if (asked.hasLimit()) {
            throw ShapeseekException.badField("limit", "a search for all hits does not take limit; leave it out");
        }
        Cancellation cancellation = asked.timed(outer);
        SearchSpec query = resolve(asked);
        requireClock(query, cancellation);
        long[] count = {0};
        view.everyHit(query, "", 0, cancellation, hit -> {
            count[0]++;
            return sink.test(hit);
        });
        return count[0];
    }

    private void requireClock(SearchSpec query, Cancellation cancellation) throws IOException {
        if (query.where().isTimed()
                && !view.hasSeries(query, true, cancellation)
                && view.hasSeries(query, false, cancellation)) {
            throw query.where().wrongClock();
        }
    }

    private SearchSpec resolve(SearchSpec query) throws IOException {
        Example example = query.example();
        if (example == null) {
            return query;
        }
        int most = query.maxPattern(view.profile().maxPatternLength());
        SeriesInfo info = view.require(example.series(), "like.series").info();
        Example.At place = switch (example) {
            case Example.At at when at.start() <= info.points() - at.length() -> at;
            case Example.At at -> throw tooShort("like.start", info, at.length() + " points from " + at.start());
            case Example.Last(String name, int length)
            when length <= info.points() -> new Example.At(name, info.points() - length, length);
            case Example.Last last -> throw tooShort("like.last", info, "its last " + last.length());
            case Example.Between between -> locate(between, info, most);
        };
        if (place.length() > most) {
            throw ShapeseekException.badField(
                    "like", "like must cover at most " + most + " points, got " + place.length());
        }
        double[] values = new double[place.length()];
        view.read(info.name(), place.start(), place.start() + values.length)
                .fill(new long[values.length], values, 0, values.length);
        return query.withPattern(values, place);
    }

    private Example.At locate(Example.Between between, SeriesInfo info, int most) throws IOException {
        if (between.from().kind().isCalendar() != info.from().kind().isCalendar()) {
            throw ShapeseekException.badField(
                    "like.from",
                    "the times of " + Text.quote(info.name()) + " are "
                            + TimeKinds.describe(info.from().kind()) + ", such as " + info.from() + ", got "
                            + between.from());
        }
        long start = view.countBefore(info, between.from().key());
        long length = view.countBefore(info, SeriesSelection.lastKey(between.to()) + 1) - start;
        if (length < 2 || length > most) {
            throw ShapeseekException.badField(
                    "like",
                    "like must cover 2 to " + most + " points, got " + Text.grouped(length)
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
