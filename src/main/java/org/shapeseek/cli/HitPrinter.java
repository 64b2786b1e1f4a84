package org.shapeseek.cli;

import java.util.List;
import java.util.stream.Collectors;
import org.shapeseek.json.Csv;
import org.shapeseek.json.Json;
import org.shapeseek.json.Responses;
import org.shapeseek.query.Hit;
import org.shapeseek.query.SearchResult;
import org.shapeseek.series.Decimals;
import org.shapeseek.series.Text;

/** Prints hits in any of the formats. */
final class HitPrinter {
    private final Console console;
    private final FormatOption.Style style;

    HitPrinter(Console console, FormatOption.Style style) {
        this.console = console;
        this.style = style;
    }

    void print(SearchResult result) {
        switch (style) {
            case JSON -> console.println(Json.toString(json -> Responses.result(json, result)));
            case JSONL ->
                result.hits().forEach(hit -> console.println(Json.toString(json -> Responses.hit(json, hit))));
            case CSV -> {
                console.println(Csv.HIT_HEADER);
                result.hits().forEach(hit -> console.println(Csv.hit(hit)));
            }
            case TABLE -> {
                TextTable table = new TextTable(console, "series", ">start", "from", "to", ">distance", "shape");
                result.hits().forEach(hit -> table.add(cells(hit)));
                table.finish();
                console.println(summary(result));
            }
        }
    }

    private static List<String> cells(Hit hit) {
        String renaming = hit.renaming() == null
                ? ""
                : hit.renaming().entrySet().stream()
                        .map(name -> Decimals.format(name.getKey()) + "→" + name.getValue())
                        .collect(Collectors.joining(" ", "  ", ""));
        return List.of(
                hit.series(),
                Long.toString(hit.start()),
                hit.from().toString(),
                hit.to().toString(),
                Decimals.format(hit.distance()),
                Sparkline.of(hit.values()) + renaming);
    }

    private static String summary(SearchResult result) {
        int shown = result.hits().size();
        String found = result.total() == null
                ? "the " + Text.grouped(shown) + " nearest of "
                : (result.total() > shown && shown > 0 ? Text.grouped(shown) + " of " : "")
                        + Text.count(result.total(), "match") + " in ";
        return (shown > 0 ? "\n" : "") + found + Text.count(result.plan().windows(), "window") + " ("
                + result.plan().strategy() + ", " + Math.round(result.tookMs() * 10) / 10.0 + " ms)";
    }
}
