package org.shapeseek.cli;

import picocli.CommandLine.Command;

@Command(
        description = "Print the script that completes commands and flags in bash and zsh.",
        footer = "  source <(shapeseek completion)")
final class CompletionCommand extends Subcommand {
    @Override
    int run(Console console) {
        console.print(picocli.AutoComplete.bash("shapeseek", Main.parser("")));
        return 0;
    }
}
