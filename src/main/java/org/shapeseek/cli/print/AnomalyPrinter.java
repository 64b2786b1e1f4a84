package org.shapeseek.cli.print;

import java.util.List;
import java.util.Locale;
import org.shapeseek.csv.DiscoveryCsv;
import org.shapeseek.json.DiscoveryJson;
import org.shapeseek.json.Json;
import org.shapeseek.query.Anomaly;
import org.shapeseek.query.AnomalyResult;

/** Prints anomalies in any of the formats, each with its nearest neighbour and the typical distance. */
public final class AnomalyPrinter {
    private static final String CAUTION =
            "Even noise has a most unusual stretch: doubt one whose distance is near the typical one, and look at its shape.";

    private AnomalyPrinter() {}

    public static void print(AnomalyResult result, OutputFormat style, Console console) {
        List<Anomaly> anomalies = result.anomalies();
        switch (style) {
            case JSON -> console.println(Json.toString(json -> DiscoveryJson.anomalies(json, result)));
            case JSONL ->
                anomalies.forEach(own -> console.println(Json.toString(json -> DiscoveryJson.anomaly(json, own))));
            case CSV -> DiscoveryCsv.anomalies(anomalies, console::println);
            case TABLE -> table(anomalies, console);
        }
        if (!anomalies.isEmpty() && style == OutputFormat.TABLE) {
            console.println(
                    "\nEach is above the stretch most like it. A distance is 1 minus their correlation.\n" + CAUTION);
        } else if (!anomalies.isEmpty()) {
            console.note(CAUTION);
        }
        result.notes().forEach(console::note);
    }

    private static void table(List<Anomaly> anomalies, Console console) {
        TextTable table = new TextTable(
                console, "series", ">start", "from", "to", ">points", "shape", ">distance", ">typical", ">score");
        for (Anomaly anomaly : anomalies) {
            String series = anomaly.window().series();
            String other = anomaly.nearest().series();
            table.add(row(
                    series,
                    anomaly.window(),
                    String.format(Locale.ROOT, "%.5f", anomaly.distance()),
                    String.format(Locale.ROOT, "%.5f", anomaly.typical()),
                    String.format(Locale.ROOT, "%.2f", anomaly.score())));
            table.add(row(other.equals(series) ? "  nearest" : "  nearest in " + other, anomaly.nearest(), "", "", ""));
        }
        table.finish();
    }

    private static List<String> row(String name, Anomaly.Window window, String distance, String typical, String score) {
        return List.of(
                name,
                Long.toString(window.start()),
                HitColumn.time(window.from()),
                HitColumn.time(window.to()),
                Integer.toString(window.length()),
                Sparkline.of(window.values()),
                distance,
                typical,
                score);
    }
}
