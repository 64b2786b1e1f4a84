package org.shapeseek.cli.command;

import java.io.IOException;
import org.shapeseek.cli.print.Console;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;

/** What all commands share. */
@Command(sortOptions = false, abbreviateSynopsis = true, footerHeading = "%nExamples:%n")
public abstract class Subcommand {
    @Option(names = "--debug", order = 1000, description = "Show stack traces and the libraries' logs.")
    boolean debug;

    @Option(
            names = {"-h", "--help"},
            order = 1001,
            usageHelp = true,
            description = "Show this help.")
    boolean help;

    /** Does the work, and returns the exit status. */
    public abstract int run(Console console) throws IOException;

    /** Adds the flags and subcommands that no annotation declares. */
    public void addFlags(CommandSpec command) {}

    /** The parser that fills in this command. */
    public final CommandLine parser() {
        CommandLine parser = new CommandLine(this);
        addFlags(parser.getCommandSpec());
        return parser;
    }
}
