package org.shapeseek.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.shapeseek.engine.IndexReport;
import org.shapeseek.engine.Opening;
import org.shapeseek.engine.Shapeseek;
import org.shapeseek.ingest.FileReport;
import org.shapeseek.ingest.spool.Tally;
import org.shapeseek.ingest.table.ReadOptions;
import org.shapeseek.series.Names;
import org.shapeseek.series.ShapeseekException;
import org.shapeseek.series.Text;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        description = "Add the series in files, folders and archives. A series of the same name is replaced.",
        footer = {
            "  shapeseek index prices.csv",
            "  shapeseek index stocks.zip --label kind=stock",
            "  shapeseek index sensors/ --index /var/lib/shapes --config no4"
        })
final class IndexCommand extends Subcommand {
    @Parameters(arity = "1..*", paramLabel = "PATH", description = "Files, folders and archives.")
    List<Path> paths = new ArrayList<>();

    @Option(
            names = "--name",
            paramLabel = "NAME",
            description = "Stands in for the file's name in the names of its series.")
    @Nullable
    String name;

    @Option(names = "--label", paramLabel = "KEY=VALUE", description = "A label for every series. May be repeated.")
    Map<String, String> labels = new LinkedHashMap<>();

    @Option(
            names = "--config",
            paramLabel = "NAME|FILE",
            description = "A new index's profile: default, nr4, no4 or a file.")
    @Nullable
    String config;

    @Mixin
    final IndexOptions location = new IndexOptions();

    @Override
    int run(Console console) {
        try (Shapeseek index = location.open(new Opening(true, config, true))) {
            return index(console, index, paths, new ReadOptions(name, Names.checkLabels(labels)));
        }
    }

    /** Indexes files, tells how it went, and returns the exit status. */
    static int index(Console console, Shapeseek index, List<Path> paths, ReadOptions options) {
        long started = System.nanoTime();
        IndexReport report;
        try (ProgressLine progress = new ProgressLine(console)) {
            report = index.index(paths, options, progress);
        }
        List<FileReport> failed =
                report.files().stream().filter(file -> file.error() != null).toList();
        failed.forEach(file -> console.note("shapeseek: " + file.path() + ": " + file.error()));
        Tally tally = report.tally();
        if (report.replaced() > 0) {
            long more = report.replaced() - report.someReplaced().size();
            console.note("replaced " + String.join(", ", report.someReplaced())
                    + (more > 0 ? " and " + Text.grouped(more) + " more" : ""));
        }
        if (tally.series() > 0) {
            console.println(
                    "indexed " + Text.count(tally.series(), "series") + ", " + Text.count(tally.points(), "point")
                            + " from " + Text.count(report.files().size() - failed.size(), "file") + " in "
                            + Math.round((System.nanoTime() - started) / 1e8) / 10.0 + " s");
        } else if (failed.isEmpty()) {
            throw ShapeseekException.badInput("there are no files in " + paths + "; check the path");
        }
        return failed.isEmpty() ? 0 : Main.BAD_INPUT;
    }
}
