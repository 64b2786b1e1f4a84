package org.shapeseek.cli.command;

import org.shapeseek.cli.print.Console;
import org.shapeseek.engine.Engine;
import org.shapeseek.engine.OpenOptions;
import org.shapeseek.text.Text;
import org.shapeseek.watch.Watches;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(description = "Remove a watch. Its alerts stay.", footer = "  shapeseek watch remove dip")
final class WatchRemoveCommand extends Subcommand {
    @Parameters(paramLabel = "NAME", description = "As \"shapeseek watch list\" has it.")
    String name = "";

    @Mixin
    final IndexOptions location = new IndexOptions();

    @Override
    public int run(Console console) {
        try (Engine index = location.open(new OpenOptions(false, null, true, console.lockOptions("watch remove")))) {
            if (!index.watches().remove(name)) {
                throw Watches.notFound(name);
            }
        }
        console.println("removed the watch " + Text.quote(name));
        return 0;
    }
}
