package org.shapeseek.cli.command;

import org.shapeseek.cli.print.Console;
import org.shapeseek.cli.print.MotifPrinter;
import org.shapeseek.engine.Engine;
import org.shapeseek.query.DiscoverySpec;
import org.shapeseek.query.MotifResult;
import picocli.CommandLine.Command;

@Command(
        description = "Find the shapes that recur.",
        footer = {
            "  shapeseek motifs heartbeat/MLII",
            "  shapeseek motifs heartbeat/MLII --duration 200 --members 10",
            "  shapeseek motifs grid --duration 1d --align 1d --min-similarity 0.95 --format csv"
        })
final class MotifsCommand extends DiscoveryCommand {
    MotifsCommand() {
        super(DiscoverySpec.Kind.MOTIFS);
    }

    @Override
    void find(Engine index, DiscoverySpec spec, Console console) {
        MotifResult result = showingProgress(console, progress -> index.motifs(spec, console.caller(), progress));
        MotifPrinter.print(result, spec, format.style, console);
    }
}
