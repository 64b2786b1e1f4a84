package org.shapeseek.cli;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.apache.lucene.util.IOUtils;
import org.shapeseek.cli.command.Commands;
import org.shapeseek.cli.command.ExitStatus;
import org.shapeseek.cli.command.Subcommand;
import org.shapeseek.cli.handover.StartOrder;
import org.shapeseek.cli.print.Console;
import org.shapeseek.cli.resident.ResidentProcess;
import org.shapeseek.cli.warmup.TrainingRun;
import org.shapeseek.series.ShapeseekException;
import org.shapeseek.text.Text;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;

/** The {@code shapeseek} command. */
@Command(
        name = "shapeseek",
        description = "A search engine for the shape of numeric series.",
        synopsisSubcommandLabel = "COMMAND",
        footerHeading = "%nExamples:%n",
        footer = {
            "  shapeseek demo",
            "  shapeseek index ~/Downloads/prices",
            "  shapeseek search --pattern \"5 3 1 2 4\"",
            "",
            "Each command has its own --help."
        })
public final class Main {

    @Option(names = "--version", versionHelp = true, description = "Print the version.")
    boolean version;

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            description = "Show this help.")
    boolean help;

    private Main() {}

    public static void main(String[] arguments) {
        if (Boolean.getBoolean("shapeseek.training")) {
            TrainingRun.run(Main::run);
            System.exit(0);
        }
        if (Boolean.getBoolean(StartOrder.PROPERTY)) {
            ResidentProcess.run(Main::run);
        }
        System.exit(run(Console.system(), arguments));
    }

    /** The parser. Reflecting on a command takes a while, so where one is named, it alone is loaded. */
    static CommandLine parser(String named) {
        CommandLine parser = new CommandLine(new Main());
        Map<String, Supplier<Subcommand>> commands = Commands.byName(() -> parser(""));
        commands.forEach((name, command) -> {
            if (name.equals(named) || !commands.containsKey(named)) {
                parser.addSubcommand(name, command.get().parser());
            }
        });
        parser.getCommandSpec()
                .version("shapeseek "
                        + requireNonNullElse(Main.class.getPackage().getImplementationVersion(), "dev"));
        return parser.setExpandAtFiles(false).setUsageHelpWidth(100);
    }

    /** Runs one command line, and returns its exit status. */
    static int run(Console console, String... arguments) {
        boolean debug = List.of(arguments).contains("--debug");
        Logging.configure(debug);
        try {
            int status = dispatch(console, arguments);
            console.flush();
            return status;
        } catch (Console.OutputClosedException e) {
            return 0;
        } catch (RuntimeException | IOException | OutOfMemoryError e) {
            if (e instanceof OutOfMemoryError) {
                console.caller().ranOutOfMemory();
            }
            IOUtils.closeWhileHandlingException(console.out()::flush); // The buffer may hold the rest of a line.
            console.err().println("shapeseek: " + Text.oneLine(explain(e)));
            if (debug) {
                e.printStackTrace(console.err());
            }
            return ExitStatus.of(e);
        }
    }

    private static int dispatch(Console console, String[] arguments) throws IOException {
        requireDecoded(arguments);
        CommandLine parser = parser(arguments.length == 0 ? "" : arguments[0]);
        CommandLine chosen = parser.parseArgs(arguments).asCommandLineList().getLast();
        if (parser.isVersionHelpRequested()) {
            console.println(parser.getCommandSpec().version()[0]);
        } else if (chosen.getCommand() instanceof Subcommand command && !chosen.isUsageHelpRequested()) {
            return command.run(console);
        } else {
            console.print(chosen.getUsageMessage(CommandLine.Help.Ansi.OFF));
        }
        return 0;
    }

    /** The JVM puts U+FFFD for each byte of an argument that the locale's character set does not have. */
    private static void requireDecoded(String[] arguments) {
        String charset = System.getProperty("sun.jnu.encoding", "UTF-8");
        for (String argument : arguments) {
            if (!charset.equals("UTF-8") && argument.indexOf('\uFFFD') >= 0) {
                throw ShapeseekException.badInput("the argument " + Text.quote(argument)
                        + " cannot be read in this locale, whose character set is " + charset + "; set LC_ALL=C.UTF-8");
            }
        }
    }

    private static String explain(Throwable failure) {
        return switch (failure) {
            case ShapeseekException e -> e.getMessage();
            case CommandLine.UnmatchedArgumentException e
            when !e.getUnmatched().isEmpty() ->
                explainUnknown(e.getUnmatched().getFirst(), e.getCommandLine().getCommandSpec());
            case CommandLine.ParameterException e
            when e.getCause() instanceof ShapeseekException cause -> cause.getMessage();
            case CommandLine.ParameterException e ->
                e.getMessage() + "; see " + e.getCommandLine().getCommandSpec().qualifiedName() + " --help";
            case OutOfMemoryError _ -> "out of memory; allow more with SHAPESEEK_JAVA_OPTS=-Xmx4g";
            default -> failure + "; run again with --debug to see where";
        };
    }

    private static String explainUnknown(String word, CommandSpec command) {
        String kind = word.startsWith("-") ? "option" : command.subcommands().isEmpty() ? "argument" : "command";
        return "unknown " + kind + " "
                + Text.quote(word.replaceFirst("(?s)://.*", "://...")) // The rest of a URL may be a secret.
                + Suggestions.of(word, command)
                        .map(known -> "; did you mean " + known + "?")
                        .orElse("; see " + command.qualifiedName() + " --help");
    }
}
