package org.shapeseek.csv;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.shapeseek.json.Json;
import org.shapeseek.json.Responses;
import org.shapeseek.query.Hit;
import org.shapeseek.query.SearchSpec;
import org.shapeseek.text.Decimals;

/** Writes CSV in which users' text stays text, also in a spreadsheet. */
public final class CsvOutput {

    /** The columns that only some hits have. A horizon of 0 has none for what came next. */
    public record HitColumns(int horizon, boolean flipped, boolean channels) {
        /** For hits of any watch. */
        public static final HitColumns OF_ALERTS = new HitColumns(0, true, true);

        static HitColumns of(SearchSpec spec) {
            return new HitColumns(spec.horizon(), spec.flips(), !spec.channels().isEmpty());
        }
    }

    private CsvOutput() {}

    /** One cell of text. Where a spreadsheet would take it for a formula, an apostrophe goes before it. */
    public static String text(String text) {
        boolean risky = !text.isEmpty() && "=+-@' ".indexOf(text.charAt(0)) >= 0;
        String cell = risky ? "'" + text : text;
        boolean plain = !risky && cell.chars().noneMatch(c -> c == ',' || c == '"' || c == ';' || c < ' ');
        return plain ? cell : '"' + cell.replace("\"", "\"\"") + '"';
    }

    /** Labels as JSON in one cell, which is empty where there are none. */
    public static String labels(Map<String, String> labels) {
        return labels.isEmpty() ? "" : text(Json.toString(json -> Responses.strings(json, labels)));
    }

    public static String hitHeader(SearchSpec spec) {
        return hitHeader(HitColumns.of(spec));
    }

    public static String hitHeader(HitColumns columns) {
        boolean withNext = columns.horizon > 0;
        return "series,start,from,to,distance,values,renaming" + (withNext ? ",next" : "")
                + ",length,similarity,turns,confirmed,confirmed_time" + (withNext ? ",change,change_percent" : "")
                + (columns.flipped ? ",flipped" : "") + (columns.channels ? ",channels" : "");
    }

    public static String hit(Hit hit, SearchSpec spec) {
        return hit(hit, HitColumns.of(spec));
    }

    public static String hit(Hit hit, HitColumns columns) {
        SortedMap<Double, Long> renaming = hit.renaming();
        return String.join(
                        ",",
                        text(hit.series()),
                        Long.toString(hit.start()),
                        hit.from().toString(),
                        hit.to().toString(),
                        Decimals.format(hit.distance()),
                        numbers(hit.values()),
                        renaming == null ? "" : text(Json.toString(json -> Responses.renaming(json, renaming))))
                + (hit.next() == null || columns.horizon == 0 ? "" : "," + numbers(hit.next())) + "," + hit.length()
                + ","
                + (hit.similarity() == null ? "" : Decimals.format(hit.similarity())) + "," + turns(hit)
                + (columns.horizon == 0 ? "" : "," + change(HitChange.of(hit, columns.horizon)))
                + (columns.flipped ? "," + hit.flipped() : "")
                + (!columns.channels
                        ? ""
                        : "," + text(Json.toString(json -> Responses.channels(json, hit.channels()))));
    }

    private static String change(Optional<HitChange> change) {
        return Stream.of(change.map(HitChange::units), change.flatMap(HitChange::percent))
                .map(number ->
                        number.map(own -> Decimals.format(own.doubleValue())).orElse(""))
                .collect(Collectors.joining(","));
    }

    private static String turns(Hit hit) {
        List<Long> turns = hit.turns();
        Hit.Confirmation confirmed = hit.confirmed();
        return (turns == null ? "" : text(Json.toString(json -> Responses.turns(json, turns))))
                + (confirmed == null ? ",," : "," + confirmed.offset() + "," + confirmed.time());
    }

    /** In brackets, so that a leading minus does not start a formula. */
    static String numbers(List<Double> values) {
        return text(values.stream().map(Decimals::format).collect(Collectors.joining(",", "[", "]")));
    }
}
