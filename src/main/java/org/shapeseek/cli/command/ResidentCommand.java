package org.shapeseek.cli.command;

import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.apache.lucene.util.IOSupplier;
import org.shapeseek.cli.handover.Residents;
import org.shapeseek.cli.print.Console;
import org.shapeseek.series.ShapeseekException;
import org.shapeseek.text.Text;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;

@Command(
        description = "Show or stop the process that makes repeated searches fast.",
        synopsisSubcommandLabel = "COMMAND",
        footer = {
            "  shapeseek resident status",
            "  shapeseek resident stop",
            "",
            "On a terminal, search, anomalies and motifs start it. It exits after ten idle minutes.",
            "SHAPESEEK_RESIDENT=1 starts it anywhere, and SHAPESEEK_RESIDENT=0 keeps it off."
        })
final class ResidentCommand extends Subcommand {
    @Override
    public void addFlags(CommandSpec command) {
        command.addSubcommand("status", new Status().parser());
        command.addSubcommand("stop", new Stop().parser());
    }

    @Override
    public int run(Console console) {
        throw ShapeseekException.badInput("resident goes with status or stop; see shapeseek resident --help");
    }

    private static int print(Console console, IOSupplier<Stream<String>> answers) {
        try {
            List<String> lines = answers.get().map(Text::oneLine).toList();
            console.println(lines.isEmpty() ? "no resident process is running" : String.join("\n", lines));
            return 0;
        } catch (IOException e) {
            throw new ShapeseekException(ShapeseekException.Code.STORAGE, String.valueOf(e.getMessage()), e);
        }
    }

    @Command(
            description = "List your resident processes, and the indexes that they have open.",
            footer = "  shapeseek resident status")
    static final class Status extends Subcommand {
        @Override
        public int run(Console console) {
            return print(console, () -> Residents.describe().stream().flatMap(List::stream));
        }
    }

    @Command(description = "End your resident processes now.", footer = "  shapeseek resident stop")
    static final class Stop extends Subcommand {
        @Override
        public int run(Console console) {
            return print(console, () -> Residents.stop().stream().map(id -> "stopped resident process " + id));
        }
    }
}
