package org.shapeseek.cli.command;

import it.unimi.dsi.fastutil.doubles.DoubleList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.shapeseek.cli.print.Console;
import org.shapeseek.cli.print.Sparkline;
import org.shapeseek.cli.print.TextTable;
import org.shapeseek.csv.CsvOutput;
import org.shapeseek.json.Json;
import org.shapeseek.json.ShapeList;
import org.shapeseek.match.PatternStretcher;
import org.shapeseek.query.NamedShape;
import org.shapeseek.query.SearchSpec;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        description = "List the named shapes, and what each stands for.",
        footer = {"  shapeseek shapes", "  shapeseek search --shape double-bottom --duration 20-120"})
final class ShapesCommand extends Subcommand {
    @Mixin
    final FormatOption format = new FormatOption();

    @Override
    public int run(Console console) {
        switch (format.style) {
            case JSON -> console.println(Json.toString(ShapeList::all));
            case JSONL ->
                NamedShape.all().forEach(shape -> console.println(Json.toString(json -> ShapeList.one(json, shape))));
            case CSV -> {
                console.println("name,description,opposite,query");
                NamedShape.all()
                        .forEach(shape -> console.println(Stream.of(
                                        shape.name(),
                                        shape.description(),
                                        shape.opposite(),
                                        NamedShape.describe(shape.fields()))
                                .map(CsvOutput::text)
                                .collect(Collectors.joining(","))));
            }
            case TABLE -> printTable(console);
        }
        return 0;
    }

    private static void printTable(Console console) {
        TextTable table = new TextTable(console, "name", "shape", "description", "stands for");
        for (NamedShape shape : NamedShape.all()) {
            double[] pattern = SearchSpec.read(shape.fields()).pattern();
            double[] line =
                    PatternStretcher.stretch(pattern, Math.ceilDiv(20, pattern.length - 1) * (pattern.length - 1) + 1);
            table.add(List.of(
                    shape.name(),
                    Sparkline.of(DoubleList.of(line)),
                    shape.description(),
                    NamedShape.describe(shape.fields())));
        }
        table.finish();
    }
}
