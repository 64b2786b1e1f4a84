package org.shapeseek.cli.command;

import org.shapeseek.cli.print.Console;
import org.shapeseek.series.ShapeseekException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;

@Command(
        description = "Keep searches that raise alerts when new points complete their shapes.",
        synopsisSubcommandLabel = "COMMAND",
        footer = {
            "  shapeseek watch add dip v --min-similarity 0.9 --notify ops",
            "  shapeseek watch list",
            "  shapeseek watch remove dip",
            "",
            "Watches are evaluated only while \"shapeseek serve\" runs on their index."
        })
final class WatchCommand extends Subcommand {
    @Override
    public void addFlags(CommandSpec command) {
        command.addSubcommand("add", new WatchAddCommand().parser());
        command.addSubcommand("list", new WatchListCommand().parser());
        command.addSubcommand("remove", new WatchRemoveCommand().parser());
    }

    @Override
    public int run(Console console) {
        throw ShapeseekException.badInput("watch goes with add, list or remove; see shapeseek watch --help");
    }
}
