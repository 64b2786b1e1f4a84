package org.shapeseek.cli;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.shapeseek.csv.CsvOutput;
import org.shapeseek.json.Json;
import org.shapeseek.json.Responses;
import org.shapeseek.query.Hit;
import org.shapeseek.query.SearchResult;
import org.shapeseek.text.Decimals;

/** Prints hits in any of the formats, one at a time. */
final class HitPrinter {
    private final Console console;
    private final FormatOption.Style style;
    private final boolean numbered;
    private final int horizon;
    private final TextTable table;
    private long count;
    private boolean started;

    /** Where they are numbered, each hit says which pattern it is of. */
    HitPrinter(Console console, FormatOption.Style style, boolean numbered, int horizon) {
        this.console = console;
        this.style = style;
        this.numbered = numbered;
        this.horizon = horizon;
        this.table = new TextTable(
                console,
                optional(">pattern", List.of("series", ">start", "from", "to", ">distance", "shape"), ">change")
                        .toArray(String[]::new));
    }

    private List<String> optional(String first, List<String> middle, String last) {
        return Stream.of(
                        numbered ? List.of(first) : List.<String>of(),
                        middle,
                        horizon > 0 ? List.of(last) : List.<String>of())
                .flatMap(List::stream)
                .toList();
    }

    private void start() {
        if (!started && style == FormatOption.Style.CSV) {
            console.println((numbered ? "pattern," : "") + CsvOutput.hitHeader(horizon > 0));
        } else if (!started && style == FormatOption.Style.JSON) {
            console.print("{\"hits\":[");
        }
        started = true;
    }

    void add(Hit hit, int pattern) {
        start();
        switch (style) {
            case JSON -> console.print((count > 0 ? "," : "") + json(hit, pattern));
            case JSONL -> console.println(json(hit, pattern));
            case CSV -> console.println((numbered ? pattern + "," : "") + CsvOutput.hit(hit));
            case TABLE -> table.add(optional(Integer.toString(pattern), cells(hit), change(hit)));
        }
        count++;
    }

    private String json(Hit hit, int pattern) {
        return Json.toString(json -> {
            json.writeStartObject();
            if (numbered) {
                json.writeNumberField("pattern", pattern);
            }
            Responses.hitFields(json, hit);
            json.writeEndObject();
        });
    }

    /** Shows what is waiting to be lined up. */
    void flush() {
        table.finish();
        console.flush();
    }

    /** Ends the hits, and returns how many there were. */
    long finish() {
        return finish(true);
    }

    /** The same, where the hits may be only some of the matches, whose total is then not known. */
    long finish(boolean all) {
        start();
        if (style == FormatOption.Style.JSON) {
            console.println("],\"total\":" + (all ? count : "null") + "}");
        }
        flush();
        return count;
    }

    /** Prints the whole result of one search. */
    void print(SearchResult result) {
        if (style == FormatOption.Style.JSON) {
            console.println(Json.toString(json -> Responses.result(json, result)));
            return;
        }
        result.hits().forEach(hit -> add(hit, 0));
        finish();
        if (style == FormatOption.Style.TABLE) {
            console.println((result.hits().isEmpty() ? "" : "\n") + Summaries.of(result));
            if (result.outcome() != null) {
                Summaries.print(result.outcome(), console);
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

    private String change(Hit hit) {
        List<Double> next = hit.next();
        return next == null || next.size() < horizon
                ? "too recent"
                : Summaries.signed(next.getLast() - hit.values().getLast(), 6);
    }
}
