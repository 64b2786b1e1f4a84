package org.shapeseek.cli.print;

import java.time.temporal.ChronoUnit;
import java.util.List;
import org.shapeseek.csv.CsvOutput;
import org.shapeseek.json.Json;
import org.shapeseek.json.WatchJson;
import org.shapeseek.query.Hit;
import org.shapeseek.watch.Alert;

/** Prints alerts in any of the formats, one at a time. They are of many searches, so the columns suit any hit. */
public final class AlertPrinter {
    private final Console console;
    private final OutputFormat style;
    private final TextTable table;
    private boolean first = true;

    public AlertPrinter(Console console, OutputFormat style) {
        this.console = console;
        this.style = style;
        table = new TextTable(
                console, ">id", "watch", "seen", "series", ">start", "from", "to", ">points", "shape", ">similarity");
        switch (style) {
            case CSV -> console.println("id,watch,seen_at," + CsvOutput.hitHeader(CsvOutput.HitColumns.OF_ALERTS));
            case JSON -> console.print("{\"alerts\":[");
            case TABLE, JSONL -> {}
        }
    }

    public void add(Alert alert) {
        Hit hit = alert.hit();
        switch (style) {
            case JSON -> console.print((first ? "" : ",") + Json.toString(json -> WatchJson.alert(json, alert)));
            case JSONL -> console.println(Json.toString(json -> WatchJson.alert(json, alert)));
            case CSV ->
                console.println(alert.id() + "," + CsvOutput.text(alert.watch()) + "," + alert.seenAt() + ","
                        + CsvOutput.hit(hit, CsvOutput.HitColumns.OF_ALERTS));
            case TABLE ->
                table.add(List.of(
                        Long.toString(alert.id()),
                        alert.watch(),
                        alert.seenAt().truncatedTo(ChronoUnit.SECONDS).toString(),
                        hit.series(),
                        Long.toString(hit.start()),
                        HitColumn.time(hit.from()),
                        HitColumn.time(hit.to()),
                        Long.toString(hit.length()),
                        Sparkline.of(HitColumn.outline(hit)),
                        HitColumn.similarity(hit.similarity())));
        }
        first = false;
    }

    /** Shows what is waiting to be lined up. */
    public void flush() {
        table.finish();
        console.flush();
    }

    public void finish() {
        if (style == OutputFormat.JSON) {
            console.println("]}");
        }
        flush();
    }
}
