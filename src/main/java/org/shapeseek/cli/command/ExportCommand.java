package org.shapeseek.cli.command;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.shapeseek.cli.print.Console;
import org.shapeseek.cli.print.ExportWriter;
import org.shapeseek.engine.Engine;
import org.shapeseek.query.QueryFields;
import org.shapeseek.series.ShapeseekException;
import org.shapeseek.view.View;
import org.shapeseek.view.ViewFields;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        description = "Print series as CSV, with the header series,time,value,labels.",
        footer = {
            "  shapeseek export --output backup.csv.gz",
            "  shapeseek export \"weather/Seattle/*\"",
            "  shapeseek export \"AAPL/*\" --every 1w --aggregate chart"
        })
final class ExportCommand extends Subcommand {
    @Parameters(arity = "0..1", paramLabel = "GLOB", description = "Only these names: * is any text, ? one character.")
    String glob = "*";

    @Option(
            names = "--output",
            paramLabel = "FILE",
            description = "Write to this file, and replace it only if the export is whole. A .gz file is compressed.")
    @Nullable
    Path output;

    @Mixin
    final IndexOptions location = new IndexOptions();

    private final List<FieldFlag> viewFlags =
            ViewFields.ALL.stream().map(FieldFlag::of).toList();

    @Override
    public void addFlags(CommandSpec command) {
        viewFlags.forEach(flag -> command.addOption(flag.option()));
    }

    @Override
    public int run(Console console) {
        if (output == null) {
            print(console);
            return 0;
        }
        try (ReplacingFile file = new ReplacingFile(output)) {
            if (!print(new Console(console.in(), file.writer(), console.err(), console.terminal()))) {
                throw ShapeseekException.badInput("there is nothing to export, so " + output + " was not written");
            }
            file.commit();
        } catch (IOException e) {
            String why = e instanceof AccessDeniedException ? "permission was denied in its folder" : e.getMessage();
            throw new ShapeseekException(ShapeseekException.Code.STORAGE, "cannot write " + output + ": " + why, e);
        }
        return 0;
    }

    /** Returns whether any series was printed. */
    private boolean print(Console console) {
        Map<String, Object> fields = FieldFlag.fields(viewFlags);
        View _ = View.read(fields); // Bad arguments are refused before the index is opened.
        try (Engine index = location.open()) {
            LooseArguments loose = new LooseArguments(index, console);
            fields.put(QueryFields.SERIES.name(), glob);
            loose.complete(fields);
            String names = String.valueOf(fields.remove(QueryFields.SERIES.name()));
            View view = View.read(fields);
            boolean any = new ExportWriter(console).print(index, names, view) > 0;
            if (!any && view.asOf() != null && loose.exists(names)) {
                console.note("none of these series has points as of " + view.asOf());
            } else if (!any) {
                loose.noteNoneFits(glob);
            }
            return any;
        }
    }
}
