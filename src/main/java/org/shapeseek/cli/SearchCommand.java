package org.shapeseek.cli;

import org.shapeseek.engine.Shapeseek;
import org.shapeseek.query.Query;
import org.shapeseek.query.Strategy;
import org.shapeseek.series.Text;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        description = "Find where the indexed series have a shape.",
        footer = {
            "  shapeseek search --pattern \"5 3 1 2 4\"",
            "  shapeseek search --contour \"D10 U5\" --series \"*/Close\"",
            "  shapeseek search --pattern \"14 17 20 18 12\" --mode delta-gamma --delta 1 --gamma 4 --format json"
        })
final class SearchCommand extends Subcommand {
    @Mixin
    final QueryOptions options = new QueryOptions();

    @Mixin
    final FormatOption format = new FormatOption();

    @Mixin
    final IndexOptions location = new IndexOptions();

    @Option(
            names = "--strategy",
            order = 40,
            paramLabel = "PLAN",
            description = "auto (default), postings or sweep. It changes only the speed.")
    void strategy(String word) {
        options.query.strategy(Text.choice(Strategy.class, "strategy", word));
    }

    @Override
    int run(Console console) {
        Query query = options.builder().build();
        try (Shapeseek index = location.open()) {
            new HitPrinter(console, format.style).print(index.search(query));
        }
        return 0;
    }
}
