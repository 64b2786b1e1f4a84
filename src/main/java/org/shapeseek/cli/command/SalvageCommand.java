package org.shapeseek.cli.command;

import java.nio.file.Path;
import org.shapeseek.cli.print.Console;
import org.shapeseek.cli.print.ProgressLine;
import org.shapeseek.engine.Maintenance;
import org.shapeseek.index.maintenance.Salvage;
import org.shapeseek.text.Text;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        description =
                "Copy every sound series of a damaged index into a new folder, and name those that are lost. "
                        + "It works on an index that cannot be opened, and does not change it. The status is 1 if anything is lost.",
        footer = {"  shapeseek salvage rescued", "  shapeseek salvage /srv/shapes-new --index /srv/shapes"})
final class SalvageCommand extends Subcommand {
    @Parameters(paramLabel = "NEW_DIR", description = "A new or empty folder for the copy.")
    Path target = Path.of("");

    @Mixin
    final FolderOption location = new FolderOption();

    @Override
    public int run(Console console) {
        Salvage done;
        try (ProgressLine progress = new ProgressLine(console)) {
            done = Maintenance.salvage(location.folder(), target, console.lockOptions("salvage"), progress);
        }
        done.lost().forEach((name, fault) -> console.println(Text.oneLine("lost series " + name + ": " + fault)));
        done.unnamed()
                .forEach(segment ->
                        console.println("lost segment " + segment + ": the names of its series cannot be read"));
        done.lostFiles().forEach((name, fault) -> console.println("lost file " + name + ": " + fault));
        if (done.logDamage() != null) {
            console.println(Text.oneLine(
                    "lost the end of the log " + done.logDamage() + "; any series may lack its latest points"));
        }
        console.println(Text.oneLine("copied " + Text.count(done.seriesCount(), "series") + ", "
                + Text.count(done.points(), "point") + " into " + target
                + (done.isComplete()
                        ? "; nothing was lost"
                        : done.hasAllSeries()
                                ? "; check its watches, since some of them or their alerts were lost"
                                : "; index the lost series again, or take them from a backup")));
        return done.isComplete() ? 0 : ExitStatus.FAILED;
    }
}
