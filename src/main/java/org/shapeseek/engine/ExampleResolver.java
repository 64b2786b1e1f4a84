package org.shapeseek.engine;

import java.io.IOException;
import java.util.List;
import org.shapeseek.concurrent.Cancellation;
import org.shapeseek.field.Amount;
import org.shapeseek.index.format.SeriesSummary;
import org.shapeseek.index.read.SeriesReader;
import org.shapeseek.index.read.ViewedSeries;
import org.shapeseek.match.MatchMode;
import org.shapeseek.query.Example;
import org.shapeseek.query.QueryFields;
import org.shapeseek.query.SearchSpec;
import org.shapeseek.search.IndexView;
import org.shapeseek.series.Names;
import org.shapeseek.series.PointCursor;
import org.shapeseek.series.SeriesInfo;
import org.shapeseek.series.ShapeseekException;
import org.shapeseek.series.Time;
import org.shapeseek.series.TimeKeys;
import org.shapeseek.series.TimeKinds;
import org.shapeseek.text.Text;
import org.shapeseek.turn.Turn;
import org.shapeseek.view.View;

/** Looks up the stretch of a series that a search gives in place of a pattern. */
record ExampleResolver(IndexView view, SeriesReader viewed, Cancellation cancellation) {
    ExampleResolver(IndexView view, View seenAs, Cancellation cancellation) {
        this(view, ViewedSeries.of(view, seenAs, cancellation), cancellation);
    }

    /** The search with its example's values as its pattern, or itself if it has no example. */
    SearchSpec resolve(SearchSpec query) throws IOException {
        Example example = query.example();
        if (example == null) {
            return query;
        }
        Amount swing = query.swing();
        int most = query.maxPattern(view.profile().maxPatternLength());
        SeriesInfo info = find(example.series());
        Example.At place = switch (example) {
            case Example.At at when at.start() <= info.points() - at.length() -> at;
            case Example.At at -> throw tooShort("like.start", info, at.length() + " points from " + at.start());
            case Example.Last(String name, int length)
            when length <= info.points() -> new Example.At(name, info.points() - length, length);
            case Example.Last last -> throw tooShort("like.last", info, "its last " + last.length());
            case Example.Between between -> locate(between, info, swing == null ? most : Integer.MAX_VALUE);
        };
        if (swing != null) {
            return withExample(query, info, turnsWithin(place, info, swing, query.takesUnconfirmed(), most), place);
        }
        if (place.length() > most) {
            throw ShapeseekException.badField(
                    "like",
                    "like must cover at most " + most + " points, got " + place.length()
                            + (most < MatchMode.MAX_POINTS
                                    ? "; shorten it, or use mode correlation without warp"
                                    : ""));
        }
        double[] values = new double[place.length()];
        viewed.read(info.name(), place.start(), place.start() + values.length)
                .fill(new long[values.length], values, 0, values.length);
        return withExample(query, info, values, place);
    }

    private SearchSpec withExample(SearchSpec query, SeriesInfo info, double[] pattern, Example.At place)
            throws IOException {
        return query.withExample(
                pattern,
                query.channels().isEmpty()
                        ? List.of()
                        : new ExampleChannels(view, query, cancellation)
                                .resolve(
                                        info.name(),
                                        timeAt(info, place.start()),
                                        timeAt(info, place.start() + place.length() - 1)),
                place);
    }

    private Time timeAt(SeriesInfo info, long offset) throws IOException {
        return new Time(info.from().kind(), new PointCursor(viewed.read(info.name(), offset, offset + 1)).time());
    }

    private SeriesInfo find(String name) throws IOException {
        SeriesSummary summary = viewed.summary(name);
        if (summary != null || view.contains(name)) {
            return (summary != null ? summary : viewed.require(name, "like.series")).info();
        }
        String suggestion = NameGuess.of(view, name).suggestion();
        throw suggestion.isEmpty()
                ? Names.notFound(name, "like.series")
                : Names.notFound(name, "like.series", suggestion);
    }

    private Example.At locate(Example.Between between, SeriesInfo info, int most) throws IOException {
        if (between.from().kind().isCalendar() != info.from().kind().isCalendar()) {
            throw ShapeseekException.badField(
                    "like.from",
                    "the times of " + Text.quote(info.name()) + " are "
                            + TimeKinds.describe(info.from().kind()) + ", such as " + info.from() + ", got "
                            + between.from());
        }
        long start = viewed.countBefore(info, between.from().key());
        long length = viewed.countBefore(info, TimeKeys.lastKey(between.to()) + 1) - start;
        if (length < 2 || length > most) {
            throw ShapeseekException.badField(
                    "like",
                    "like must cover " + (length < 2 ? "2 to " : "at most ") + most + " points, got "
                            + Text.grouped(length)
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

    private double[] turnsWithin(Example.At place, SeriesInfo info, Amount swing, boolean unconfirmed, int most)
            throws IOException {
        List<Turn> turns = new TurnReader(viewed, cancellation)
                .read(info, place.start(), place.start() + place.length(), swing, unconfirmed, most + 1);
        if (turns.size() < 2 || turns.size() > most) {
            throw QueryFields.LIKE.error("like must cover 2 to " + most + " turning points, got "
                    + (turns.size() > most ? "more" : turns.size()) + " with a swing of " + swing
                    + "; change the swing or the stretch");
        }
        return turns.stream().mapToDouble(Turn::value).toArray();
    }
}
