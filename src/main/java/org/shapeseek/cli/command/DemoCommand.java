package org.shapeseek.cli.command;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.shapeseek.cli.print.Console;
import org.shapeseek.cli.print.HitPrinter;
import org.shapeseek.cli.print.OutputFormat;
import org.shapeseek.cli.sample.SampleFiles;
import org.shapeseek.cli.sample.TemporaryFolder;
import org.shapeseek.cli.warmup.JitWarmup;
import org.shapeseek.engine.Engine;
import org.shapeseek.http.Server;
import org.shapeseek.http.Settings;
import org.shapeseek.index.write.ProgressListener;
import org.shapeseek.ingest.Origin;
import org.shapeseek.ingest.spool.SeriesTotals;
import org.shapeseek.ingest.table.ReadOptions;
import org.shapeseek.query.Query;
import org.shapeseek.query.SearchSpec;
import org.shapeseek.series.ShapeseekException;
import org.shapeseek.text.Text;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        description =
                "Index the bundled heartbeat, weather and employment data in a temporary folder, search it, and serve it.",
        footer = {"  shapeseek demo", "  shapeseek demo --port 8080", "  shapeseek demo --save samples"})
final class DemoCommand extends Subcommand {
    private static final String SHAPE = "inverted-v";
    private static final String SERIES = "weather/*/temp_max";

    @Option(
            names = "--port",
            paramLabel = "N",
            description = "Default: " + ServeCommand.PORT + ". 0 takes any free port.")
    int port = ServeCommand.PORT;

    @Option(names = "--no-serve", description = "Stop after the search.")
    boolean noServe;

    @Option(
            names = "--save",
            paramLabel = "DIR",
            description = "Only copy the sample files to a new folder, with the made-up ones that the recipes use.")
    @Nullable
    Path saveTo;

    @Override
    public int run(Console console) throws IOException {
        if (saveTo != null) {
            save(saveTo, console);
            return 0;
        }
        try (ShutdownSignal shutdown = new ShutdownSignal();
                TemporaryFolder scratch = new TemporaryFolder(Files.createTempDirectory("shapeseek-demo-"));
                Engine index = Engine.openOrCreate(scratch.folder().resolve("index"))) {
            List<Origin> files = List.of(
                    new Origin.File(SampleFiles.REAL.copyTo(scratch.folder().resolve("data"))));
            SeriesTotals tally = index.index(files, ReadOptions.GUESS, false, ProgressListener.NONE)
                    .tally();
            console.println(
                    "indexed " + Text.count(tally.series(), "series") + ", " + Text.count(tally.points(), "point"));
            console.println("\nWhere did the day's high climb steadily and fall back, within one to four weeks?");
            console.println("$ shapeseek search " + SHAPE + " --duration 7-28 --series \"" + SERIES + "\" -n 5\n");
            Query query = Query.builder()
                    .shape(SHAPE)
                    .duration(7, 28)
                    .series(SERIES)
                    .limit(5)
                    .build();
            new HitPrinter(console, OutputFormat.TABLE, false, SearchSpec.of(query)).print(index.search(query));
            if (!noServe) {
                try (Server server = new Server(index, Settings.local(port));
                        JitWarmup _ = new JitWarmup(index, server)) {
                    console.println("");
                    shutdown.await(() -> ServeCommand.announce(console, server));
                }
            }
        }
        return 0;
    }

    private static void save(Path folder, Console console) throws IOException {
        if (Files.exists(folder)) {
            throw ShapeseekException.badField(
                    "save", Text.quote(folder.toString()) + " exists already; name a new folder");
        }
        SampleFiles.REAL.copyTo(folder);
        SampleFiles.REAL.copyReadmeTo(folder.resolve("README.md"));
        SampleFiles.MADE_UP.copyTo(folder);
        SampleFiles.MADE_UP.copyReadmeTo(folder.resolve("README-made-up.md"));
        console.println("saved the sample files in " + Text.oneLine(folder.toString()));
    }
}
