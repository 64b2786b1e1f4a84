package org.shapeseek.cli.command;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.stream.Collectors;
import org.shapeseek.cli.print.Console;
import org.shapeseek.cli.print.TextTable;
import org.shapeseek.csv.CsvOutput;
import org.shapeseek.engine.Engine;
import org.shapeseek.json.Json;
import org.shapeseek.json.WatchJson;
import org.shapeseek.query.QueryFields;
import org.shapeseek.watch.Watch;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        description = "List the watches.",
        footer = {"  shapeseek watch list", "  shapeseek watch list --format json"})
final class WatchListCommand extends Subcommand {
    private static final int MAX_SHOWN = 100;

    @Mixin
    final FormatOption format = new FormatOption();

    @Mixin
    final IndexOptions location = new IndexOptions();

    @Override
    public int run(Console console) {
        List<Watch> watches;
        try (Engine index = location.open()) {
            watches = index.watches().list();
        }
        switch (format.style) {
            case JSON ->
                console.println(watches.stream()
                        .map(WatchListCommand::json)
                        .collect(Collectors.joining(",", "{\"watches\":[", "]}")));
            case JSONL -> watches.forEach(watch -> console.println(json(watch)));
            case CSV -> {
                console.println("name,notify,query");
                watches.forEach(watch -> console.println(
                        CsvOutput.text(watch.name()) + "," + CsvOutput.text(String.join(" ", watch.targets())) + ","
                                + CsvOutput.text(raw(watch.query()))));
            }
            case TABLE -> {
                TextTable table = new TextTable(console, "watch", "notify", "search");
                watches.forEach(
                        watch -> table.add(List.of(watch.name(), String.join(",", watch.targets()), flags(watch))));
                table.finish();
                if (watches.isEmpty()) {
                    console.note("there are no watches; see shapeseek watch add --help");
                }
            }
        }
        return 0;
    }

    private static String json(Watch watch) {
        return Json.toString(json -> WatchJson.watch(json, watch, null));
    }

    private static String raw(Object value) {
        return Json.toString(json -> WatchJson.raw(json, value));
    }

    /** A search much as it would be typed, with long values cut short. */
    private static String flags(Watch watch) {
        return QueryFields.ALL.values().stream()
                .filter(field ->
                        watch.query().containsKey(field.name()) && !field.name().equals(QueryFields.FIRST_SEEN.name()))
                .map(field -> {
                    Object value = requireNonNull(watch.query().get(field.name()));
                    String text = value instanceof String word && !word.contains(" ") ? word : raw(value);
                    return field.flag()
                            + (value.equals(true)
                                    ? ""
                                    : " " + (text.length() > MAX_SHOWN ? text.substring(0, MAX_SHOWN) + "..." : text));
                })
                .collect(Collectors.joining(" "));
    }
}
