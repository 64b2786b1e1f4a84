package org.shapeseek.cli.command;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.shapeseek.cli.print.Console;
import org.shapeseek.engine.Engine;
import org.shapeseek.engine.OpenOptions;
import org.shapeseek.text.Text;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        description = "Remove series. If any of them is not there, none is removed.",
        footer = {"  shapeseek delete weather/Seattle/wind", "  shapeseek delete stocks/AAPL/Open stocks/AAPL/Close"})
final class DeleteCommand extends Subcommand {
    @Parameters(arity = "1..*", paramLabel = "NAME", description = "Whole names, as \"shapeseek series\" lists them.")
    List<String> names = new ArrayList<>();

    @Mixin
    final IndexOptions location = new IndexOptions();

    @Override
    public int run(Console console) {
        try (Engine index = location.open(new OpenOptions(false, null, true, console.lockOptions("delete")))) {
            names.forEach(new LooseArguments(index, console)::requireWhole);
            index.delete(names.toArray(String[]::new));
        }
        console.println("deleted " + Text.count(Set.copyOf(names).size(), "series"));
        return 0;
    }
}
