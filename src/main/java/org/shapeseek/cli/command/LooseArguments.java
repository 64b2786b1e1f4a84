package org.shapeseek.cli.command;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.shapeseek.cli.print.Console;
import org.shapeseek.engine.Engine;
import org.shapeseek.engine.NameGuess;
import org.shapeseek.field.QueryField;
import org.shapeseek.query.QueryFields;
import org.shapeseek.series.Names;
import org.shapeseek.text.Decimals;
import org.shapeseek.text.Glob;
import org.shapeseek.text.Text;
import org.shapeseek.view.ViewFields;

/**
 * Completes what people type loosely, by what the index holds: a part of a name, or a bare year. It only acts where the
 * words as they stand would find no series.
 */
record LooseArguments(Engine index, Console console) {
    private static final String FROM = QueryFields.FROM.name();
    private static final String TO = QueryFields.TO.name();
    private static final String AS_OF = ViewFields.AS_OF.name();

    /** The one series that a name stands for, or else the name itself. Among a ticker's columns, that is its close. */
    String series(String typed) {
        if (exists(Glob.escape(typed))) {
            return typed;
        }
        NameGuess guess = index.guess(typed);
        List<String> names = guess.names().size() == 1
                ? guess.names()
                : guess.names().stream()
                        .filter(name -> name.toLowerCase(Locale.ROOT).endsWith("/close"))
                        .toList();
        if (guess.glob() == null || names.size() != 1) {
            return typed;
        }
        console.note("took " + Text.quote(typed) + " for " + Text.quote(names.getFirst()));
        return names.getFirst();
    }

    /** Refuses a name that is not whole, where others are near it. Nothing is guessed for a command that removes data. */
    void requireWhole(String name) {
        String suggestion = exists(Glob.escape(name)) ? "" : index.guess(name).suggestion();
        if (!suggestion.isEmpty()) {
            throw Names.notFound(name, "name", suggestion);
        }
    }

    boolean exists(String glob) {
        return index.series(glob, null, 0).total() > 0;
    }

    /** The glob that a part of a name stands for, or else the text itself. */
    String glob(String typed) {
        String glob = Glob.escape(typed).equals(typed) && !exists(typed)
                ? index.guess(typed).glob()
                : null;
        if (glob == null) {
            return typed;
        }
        console.note("took " + Text.quote(typed) + " for the series " + Text.quote(glob));
        return glob;
    }

    /** Says that a glob fits no series, and what may have been meant. */
    void noteNoneFits(String glob) {
        String suggestion = index.guess(glob).suggestion();
        console.note("no series fits " + Text.quote(glob)
                + (suggestion.isEmpty() ? "; a glob must fit the whole name, as \"*Close*\" does" : suggestion));
    }

    /** Completes the filters among a query's fields. */
    void complete(Map<String, Object> fields) {
        if (fields.get(QueryFields.SERIES.name()) instanceof String typed) {
            fields.put(QueryFields.SERIES.name(), glob(typed));
        }
        if (Stream.of(FROM, TO, AS_OF).noneMatch(name -> isYear(fields.get(name)))) {
            return;
        }
        if (!choosesSeriesTimedLike(fields, "0")) {
            readAsYears(fields);
        } else if (choosesSeriesTimedLike(fields, "2000-01-01")) {
            console.note(
                    "a bare number leaves out the series with calendar times; for a year, give its month too, as in 2016-01");
        }
    }

    /** Completes what anomalies are compared with. Where it names no series, its times are those of the fields' series. */
    void completeAgainst(Map<String, Object> against, Map<String, Object> fields) {
        Map<String, Object> whole = choiceOfSeries(against).isEmpty() ? choiceOfSeries(fields) : new HashMap<>();
        whole.putAll(against);
        complete(whole);
        against.replaceAll(whole::getOrDefault);
    }

    /** A copy of the fields that choose series by name and label. */
    static Map<String, Object> choiceOfSeries(Map<String, Object> fields) {
        Map<String, Object> choice = new HashMap<>(fields);
        choice.keySet().retainAll(List.of(QueryFields.SERIES.name(), QueryFields.LABELS.name()));
        return choice;
    }

    private boolean choosesSeriesTimedLike(Map<String, Object> fields, String time) {
        Map<String, Object> probe = choiceOfSeries(fields);
        probe.put(FROM, time);
        return index.hasSeriesFor(QueryOptions.sample(probe).toQuery());
    }

    /** Completes an example, as {@link LikeOptions#field} gives it. */
    Map<String, Object> example(Map<String, Object> like) {
        Map<String, Object> whole = new HashMap<>(like);
        String name = series(String.valueOf(like.get("series")));
        whole.put("series", name);
        if ((isYear(like.get(FROM)) || isYear(like.get(TO)))
                && choosesSeriesTimedLike(Map.of(QueryFields.SERIES.name(), Glob.escape(name)), "2000-01-01")) {
            readAsYears(whole);
        }
        return whole;
    }

    /** Beside a date or a step with a unit, a bare year can only be a year, whatever the index holds. */
    static void completeYearBesideDate(Map<String, Object> fields) {
        completeYearsBesideDate(List.of(fields));
    }

    /** The same for the parts of one request, which share a kind of time. */
    static void completeYearsBesideDate(List<Map<String, Object>> parts) {
        if (parts.stream().anyMatch(LooseArguments::hasCalendarTime)) {
            parts.forEach(LooseArguments::readAsYears);
        }
    }

    private static boolean hasCalendarTime(Map<String, Object> fields) {
        return Stream.of(
                        QueryFields.FROM,
                        QueryFields.TO,
                        QueryFields.ALIGN,
                        ViewFields.AS_OF,
                        ViewFields.EVERY,
                        ViewFields.MAX_GAP)
                .map(QueryField::name)
                .anyMatch(name -> fields.get(name) instanceof String text && Double.isNaN(Decimals.parse(text)));
    }

    private static boolean isYear(@Nullable Object typed) {
        return typed instanceof String text && text.matches("[12]\\d{3}");
    }

    private static void readAsYears(Map<String, Object> fields) {
        fields.computeIfPresent(FROM, (_, typed) -> isYear(typed) ? typed + "-01" : typed);
        for (String end : List.of(TO, AS_OF)) {
            fields.computeIfPresent(end, (_, typed) -> isYear(typed) ? typed + "-12" : typed);
        }
    }
}
