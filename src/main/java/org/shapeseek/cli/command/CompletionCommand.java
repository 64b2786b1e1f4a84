package org.shapeseek.cli.command;

import java.util.function.Supplier;
import org.shapeseek.cli.print.Console;
import picocli.CommandLine;
import picocli.CommandLine.Command;

@Command(
        description = "Print the script that completes commands and flags in bash and zsh.",
        footer = "  source <(shapeseek completion)")
final class CompletionCommand extends Subcommand {
    private final Supplier<CommandLine> parser;

    CompletionCommand(Supplier<CommandLine> parser) {
        this.parser = parser;
    }

    @Override
    public int run(Console console) {
        console.print(picocli.AutoComplete.bash("shapeseek", parser.get()));
        return 0;
    }
}
