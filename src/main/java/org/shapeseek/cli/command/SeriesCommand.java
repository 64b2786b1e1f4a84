package org.shapeseek.cli.command;

import java.util.List;
import java.util.stream.Collectors;
import org.shapeseek.cli.print.Console;
import org.shapeseek.cli.print.OutputFormat;
import org.shapeseek.cli.print.TextTable;
import org.shapeseek.csv.CsvOutput;
import org.shapeseek.engine.Engine;
import org.shapeseek.json.Json;
import org.shapeseek.json.Responses;
import org.shapeseek.series.SeriesInfo;
import org.shapeseek.text.Text;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        description = "List the indexed series.",
        footer = {"  shapeseek series", "  shapeseek series \"weather/*/temp_max\" --format csv"})
final class SeriesCommand extends Subcommand {
    @Parameters(arity = "0..1", paramLabel = "GLOB", description = "Only these names: * is any text, ? one character.")
    String glob = "*";

    @Mixin
    final FormatOption format = new FormatOption();

    @Mixin
    final IndexOptions location = new IndexOptions();

    private long count;

    @Override
    public int run(Console console) {
        TextTable table = new TextTable(console, "series", ">points", "from", "to", "labels");
        try (Engine index = location.open()) {
            switch (format.style) {
                case CSV -> console.println("name,points,from,to,labels");
                case JSON -> console.print("{\"series\":[");
                case TABLE, JSONL -> {}
            }
            LooseArguments loose = new LooseArguments(index, console);
            index.forEach(loose.glob(glob), (info, _) -> print(console, table, info));
            if (count == 0 && format.style != OutputFormat.JSON) {
                loose.noteNoneFits(glob);
            }
        }
        table.finish();
        if (format.style == OutputFormat.JSON) {
            console.println("],\"total\":" + count + "}");
        }
        return 0;
    }

    private void print(Console console, TextTable table, SeriesInfo info) {
        switch (format.style) {
            case JSON -> console.print((count > 0 ? "," : "") + Json.toString(json -> Responses.info(json, info)));
            case JSONL -> console.println(Json.toString(json -> Responses.info(json, info)));
            case CSV ->
                console.println(CsvOutput.text(info.name()) + "," + info.points() + "," + info.from() + "," + info.to()
                        + "," + CsvOutput.labels(info.labels()));
            case TABLE ->
                table.add(List.of(
                        info.name(),
                        Text.grouped(info.points()),
                        info.from().toString(),
                        info.to().toString(),
                        info.labels().entrySet().stream().map(Object::toString).collect(Collectors.joining(" "))));
        }
        count++;
    }
}
