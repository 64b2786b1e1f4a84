package org.shapeseek.cli.print;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.shapeseek.concurrent.Cancellation;
import org.shapeseek.csv.CsvOutput;
import org.shapeseek.engine.Engine;
import org.shapeseek.json.Json;
import org.shapeseek.json.Responses;
import org.shapeseek.query.Hit;
import org.shapeseek.query.SearchResult;
import org.shapeseek.query.SearchSpec;

/** Prints hits in any of the formats, one at a time. */
public final class HitPrinter {
    private final Console console;
    private final OutputFormat style;
    private final boolean numbered;
    private final SearchSpec spec;
    private final List<HitColumn> columns;
    private final TextTable table;
    private @Nullable Engine index;
    private long count;
    private boolean started;

    /** Where they are numbered, each hit says which pattern it is of. */
    public HitPrinter(Console console, OutputFormat style, boolean numbered, SearchSpec spec) {
        this.console = console;
        this.style = style;
        this.numbered = numbered;
        this.spec = spec;
        this.columns = HitColumn.of(spec, this::outline);
        this.table = new TextTable(
                console,
                numbering(">pattern", columns.stream().map(HitColumn::title)).toArray(String[]::new));
    }

    private List<String> numbering(String number, Stream<String> cells) {
        return Stream.concat(numbered ? Stream.of(number) : Stream.empty(), cells)
                .toList();
    }

    /** Lets it draw the whole of a long run, of which a hit has only the first values. */
    public void readFrom(Engine source) {
        index = source;
    }

    private List<Double> outline(Hit hit) {
        return index == null
                ? hit.values()
                : index.overview(
                                hit.series(),
                                hit.start(),
                                hit.length(),
                                Sparkline.MAX_WIDTH,
                                spec.where().view(),
                                Cancellation.NONE)
                        .values();
    }

    private void start() {
        if (!started && style == OutputFormat.CSV) {
            console.println((numbered ? "pattern," : "") + CsvOutput.hitHeader(spec));
        } else if (!started && style == OutputFormat.JSON) {
            console.print("{\"hits\":[");
        }
        started = true;
    }

    public void add(Hit hit, int pattern) {
        start();
        switch (style) {
            case JSON -> console.print((count > 0 ? "," : "") + json(hit, pattern));
            case JSONL -> console.println(json(hit, pattern));
            case CSV -> console.println((numbered ? pattern + "," : "") + CsvOutput.hit(hit, spec));
            case TABLE -> {
                addRow(pattern, column -> column.cell().apply(hit));
                hit.channels()
                        .forEach(channel ->
                                addRow(pattern, column -> column.channelCell().apply(channel)));
            }
        }
        count++;
    }

    private void addRow(int pattern, Function<HitColumn, String> cell) {
        table.add(numbering(Integer.toString(pattern), columns.stream().map(cell)));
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
    public void flush() {
        table.finish();
        console.flush();
    }

    /** Ends the hits, and returns how many there were. */
    public long finish() {
        return finish(true);
    }

    /** The same, where the hits may be only some of the matches, whose total is then not known. */
    public long finish(boolean all) {
        start();
        if (style == OutputFormat.JSON) {
            console.println("],\"total\":" + (all ? count : "null") + "}");
        }
        flush();
        return count;
    }

    /** Prints the whole result of one search. */
    public void print(SearchResult result) {
        if (style == OutputFormat.JSON) {
            console.println(Json.toString(json -> Responses.result(json, result)));
            return;
        }
        result.hits().forEach(hit -> add(hit, 0));
        finish();
        if (style == OutputFormat.TABLE) {
            console.println((result.hits().isEmpty() ? "" : "\n") + Summaries.of(result));
            if (result.outcome() != null) {
                OutcomePrinter.print(result.outcome(), spec, console);
            }
        }
    }
}
