package org.shapeseek.cli.command;

import org.jspecify.annotations.Nullable;
import org.shapeseek.cli.print.Console;
import org.shapeseek.cli.print.ProgressLine;
import org.shapeseek.engine.Engine;
import org.shapeseek.engine.Maintenance;
import org.shapeseek.engine.OpenOptions;
import org.shapeseek.engine.Stats;
import org.shapeseek.index.write.LockOptions;
import org.shapeseek.text.Text;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        description = "Rebuild the index from its own values, check the result, and switch to it in one step. "
                + "It gives back the room of deleted series, and needs room for both while it runs.",
        footer = {
            "  shapeseek reindex --config no4",
            "  shapeseek reindex --config long-patterns.properties",
            "  shapeseek reindex"
        })
final class ReindexCommand extends Subcommand {
    @Option(
            names = "--config",
            paramLabel = "NAME|FILE",
            description = "default, nr4, no4 or a file. Default: the index's own profile.")
    @Nullable
    String config;

    @Mixin
    final FolderOption location = new FolderOption();

    @Override
    public int run(Console console) {
        try (ProgressLine progress = new ProgressLine(console)) {
            Maintenance.reindex(location.folder(), config, console.lockOptions("reindex"), progress);
        }
        try (Engine index = new OpenOptions(false, null, true, LockOptions.USUAL).open(location.folder())) {
            Stats stats = index.stats();
            console.println("reindexed " + Text.count(stats.size().series(), "series") + ", "
                    + Text.count(stats.size().points(), "point") + " into " + Text.count(stats.bytes(), "byte")
                    + ", with " + stats.profile().settings());
        }
        return 0;
    }
}
