package org.shapeseek.cli.command;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.shapeseek.cli.print.Console;
import org.shapeseek.cli.print.IngestReportPrinter;
import org.shapeseek.cli.print.ProgressLine;
import org.shapeseek.engine.Engine;
import org.shapeseek.engine.IndexReport;
import org.shapeseek.engine.OpenOptions;
import org.shapeseek.ingest.Origin;
import org.shapeseek.ingest.table.ReadOptions;
import org.shapeseek.series.ShapeseekException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        description = "Add the series in files, folders and archives. A series of the same name is replaced.",
        footer = {
            "  shapeseek index prices.csv",
            "  shapeseek index ~/Downloads/prices --dry-run",
            "  shapeseek index stocks.zip --label kind=stock",
            "  shapeseek index today.csv --name prices --append",
            "  shapeseek index daily-files/ --join",
            "  shapeseek index air.csv --missing=-200 --time Date,Time --time-format dmy",
            "  shapeseek index sensors/ --index /var/lib/shapes --config no4"
        })
final class IndexCommand extends Subcommand {
    @Parameters(arity = "1..*", paramLabel = "PATH", description = "Files, folders and archives. - is standard input.")
    List<String> paths = new ArrayList<>();

    @Option(
            names = "--append",
            description =
                    "Add to the end of series of the same name. Timed points that are stored already are skipped.")
    boolean append;

    @Option(names = "--join", description = "Read all the files as one table, named by --name or else their folder.")
    boolean join;

    @Option(names = "--dry-run", description = "Show how each file would be read, and change nothing.")
    boolean dryRun;

    @Mixin
    final ReadFlags flags = new ReadFlags();

    @Option(
            names = "--config",
            paramLabel = "NAME|FILE",
            description = "A new index's profile: default, nr4, no4 or a file.")
    @Nullable
    String config;

    @Mixin
    final IndexOptions location = new IndexOptions();

    @Override
    public int run(Console console) throws IOException {
        List<Origin> origins =
                paths.stream().map(path -> ReadFlags.origin(path, console)).toList();
        ReadOptions options = flags.options(join);
        IngestReportPrinter printer = new IngestReportPrinter(console);
        IndexReport report;
        if (dryRun) {
            report = IndexReport.dryRun(origins, options);
        } else {
            try (Engine index = location.open(new OpenOptions(true, config, true, console.lockOptions("index")));
                    ProgressLine progress = new ProgressLine(console)) {
                report = index.index(origins, options, append, progress);
            }
        }
        if (report.files().isEmpty()) {
            throw ShapeseekException.badInput("there are no files in " + String.join(", ", paths) + "; check the path");
        }
        printer.print(report, dryRun);
        return report.tally().series() > 0 && report.files().stream().allMatch(file -> file.error() == null)
                ? 0
                : ExitStatus.BAD_INPUT;
    }
}
