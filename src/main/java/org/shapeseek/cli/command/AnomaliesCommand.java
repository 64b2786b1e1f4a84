package org.shapeseek.cli.command;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.shapeseek.cli.print.AnomalyPrinter;
import org.shapeseek.cli.print.Console;
import org.shapeseek.engine.Engine;
import org.shapeseek.query.AnomalyResult;
import org.shapeseek.query.DiscoverySpec;
import org.shapeseek.query.QueryFields;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        description = "Find the stretches whose shape is least like any other.",
        footer = {
            "  shapeseek anomalies plant/pump1/pressure",
            "  shapeseek anomalies \"plant/*\" --from 2024-06 --against-to 2024-05",
            "  shapeseek anomalies plant/pump2/pressure --against plant/pump1/pressure",
            "  shapeseek anomalies grid --duration 1d --align 1d -n 3 --format csv"
        })
final class AnomaliesCommand extends DiscoveryCommand {
    @Option(
            names = "--against",
            paramLabel = "GLOB",
            description = "Compare with these series. By default each series is compared with itself.")
    @Nullable
    String series;

    @Option(
            names = "--against-labels",
            paramLabel = "KEY=VALUE",
            description = "Compare with the series that have this label. It may be repeated.")
    List<String> labels = new ArrayList<>();

    @Option(
            names = "--against-from",
            paramLabel = "TIME",
            description = "Compare only with stretches from this time on.")
    @Nullable
    String from;

    @Option(
            names = "--against-to",
            paramLabel = "TIME",
            description = "Compare only with stretches up to this time, such as the end of a normal period.")
    @Nullable
    String to;

    AnomaliesCommand() {
        super(DiscoverySpec.Kind.ANOMALIES);
    }

    @Override
    Map<String, Object> against() {
        Map<String, Object> against = new LinkedHashMap<>();
        against.compute(QueryFields.SERIES.name(), (_, _) -> series);
        against.compute(QueryFields.FROM.name(), (_, _) -> from);
        against.compute(QueryFields.TO.name(), (_, _) -> to);
        QueryOptions.addLabels(against, labels);
        return against;
    }

    @Override
    void find(Engine index, DiscoverySpec spec, Console console) {
        AnomalyResult result = showingProgress(console, progress -> index.anomalies(spec, console.caller(), progress));
        AnomalyPrinter.print(result, format.style, console);
    }
}
