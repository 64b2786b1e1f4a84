package org.shapeseek.cli.command;

import org.shapeseek.cli.print.Console;
import org.shapeseek.engine.Maintenance;
import org.shapeseek.index.maintenance.IndexCheck;
import org.shapeseek.text.Text;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        description = "Verify the index's checksums and structure, and name what is damaged. It changes nothing.",
        footer = {"  shapeseek check", "  shapeseek check --index /mnt/backup/shapes"})
final class CheckCommand extends Subcommand {
    @Mixin
    final FolderOption location = new FolderOption();

    @Override
    public int run(Console console) {
        IndexCheck found = Maintenance.check(location.folder());
        found.files().forEach((name, fault) -> console.println(Text.oneLine("damaged file " + name + ": " + fault)));
        found.series().forEach((name, fault) -> console.println(Text.oneLine("damaged series " + name + ": " + fault)));
        if (!found.isSound()) {
            console.note("shapeseek: the index in " + location.folder() + " is damaged; " + found.remedy());
            return ExitStatus.FAILED;
        }
        console.println("the index is sound: " + Text.count(found.seriesCount(), "series") + ", "
                + Text.count(found.points(), "point"));
        return 0;
    }
}
