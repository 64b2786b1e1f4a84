package org.shapeseek.cli.command;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;
import picocli.CommandLine;

/** The list of commands. */
public final class Commands {
    private Commands() {}

    /** Each command by its name, in the order of the help. {@code whole} makes the parser of all commands. */
    public static Map<String, Supplier<Subcommand>> byName(Supplier<CommandLine> whole) {
        Map<String, Supplier<Subcommand>> commands = new LinkedHashMap<>();
        commands.put("demo", DemoCommand::new);
        commands.put("index", IndexCommand::new);
        commands.put("search", SearchCommand::new);
        commands.put("anomalies", AnomaliesCommand::new);
        commands.put("motifs", MotifsCommand::new);
        commands.put("scan", ScanCommand::new);
        commands.put("watch", WatchCommand::new);
        commands.put("alerts", AlertsCommand::new);
        commands.put("shapes", ShapesCommand::new);
        commands.put("series", SeriesCommand::new);
        commands.put("export", ExportCommand::new);
        commands.put("delete", DeleteCommand::new);
        commands.put("serve", ServeCommand::new);
        commands.put("reindex", ReindexCommand::new);
        commands.put("check", CheckCommand::new);
        commands.put("salvage", SalvageCommand::new);
        commands.put("copy", CopyCommand::new);
        commands.put("resident", ResidentCommand::new);
        commands.put("completion", () -> new CompletionCommand(whole));
        return commands;
    }
}
