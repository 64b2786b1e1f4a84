package org.shapeseek.cli.command;

import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.shapeseek.cli.print.AlertPrinter;
import org.shapeseek.cli.print.Console;
import org.shapeseek.cli.print.OutputFormat;
import org.shapeseek.concurrent.Cancellation;
import org.shapeseek.engine.Engine;
import org.shapeseek.series.ShapeseekException;
import org.shapeseek.text.Text;
import org.shapeseek.watch.Alert;
import org.shapeseek.watch.Watch;
import org.shapeseek.watch.Watches;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        description = "List what the watches have seen, oldest first. It is a running server that raises alerts.",
        footer = {
            "  shapeseek alerts",
            "  shapeseek alerts --watch dip --after 120 --format csv",
            "  shapeseek alerts --follow --format jsonl"
        })
final class AlertsCommand extends Subcommand {
    private static final int PAGE = 200;

    @Option(
            names = {"-f", "--follow"},
            description = "Go on, and print each new alert as it comes. Ctrl-C stops it.")
    boolean follow;

    @Option(names = "--after", paramLabel = "ID", description = "Only the alerts after this one.")
    long after;

    @Option(names = "--watch", paramLabel = "NAME", description = "Only this watch's alerts.")
    @Nullable
    String watch;

    @Mixin
    final FormatOption format = new FormatOption();

    @Mixin
    final IndexOptions location = new IndexOptions();

    @Override
    public int run(Console console) {
        if (after < 0) {
            throw ShapeseekException.badField("after", "after must be 0 or more, got " + after);
        }
        if (follow && format.style == OutputFormat.JSON) {
            throw ShapeseekException.badField(
                    "format", "--follow never ends, so it cannot print one JSON document; use --format jsonl");
        }
        AlertPrinter printer = new AlertPrinter(console, format.style);
        try (Engine index = location.open()) {
            Watches watches = index.watches();
            if (printNew(watches, printer) == 0 && format.style != OutputFormat.JSON) {
                console.note(whyNone(watches.list().stream().map(Watch::name).toList()));
            }
            while (follow) {
                printer.flush();
                watches.awaitAlert(after, Duration.ofMinutes(1), Cancellation.NONE);
                printNew(watches, printer);
            }
        }
        printer.finish();
        return 0;
    }

    /** Prints the alerts that have not been passed yet, and returns how many those were. */
    private long printNew(Watches watches, AlertPrinter printer) {
        long last = watches.lastAlertId();
        long count = 0;
        while (after < last) {
            List<Alert> page = watches.alerts(after, watch, PAGE);
            page.forEach(printer::add);
            count += page.size();
            after = page.isEmpty() ? last : page.getLast().id();
        }
        return count;
    }

    private String whyNone(List<String> names) {
        if (names.isEmpty()) {
            return "no alerts, and no watches; see shapeseek watch add --help";
        }
        return watch != null && !names.contains(watch)
                ? "there is no watch " + Text.quote(watch) + ", only " + Text.some(names)
                : "no alerts yet; watches are evaluated only while \"shapeseek serve\" runs on this index";
    }
}
