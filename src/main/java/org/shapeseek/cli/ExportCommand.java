package org.shapeseek.cli;

import java.io.IOException;
import org.shapeseek.csv.CsvOutput;
import org.shapeseek.engine.Engine;
import org.shapeseek.series.PointReader;
import org.shapeseek.series.SeriesInfo;
import org.shapeseek.series.Time;
import org.shapeseek.text.Decimals;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        description = "Print series as CSV, with the header series,time,value,labels.",
        footer = {"  shapeseek export > everything.csv", "  shapeseek export \"weather/Seattle/*\""})
final class ExportCommand extends Subcommand {
    @Parameters(arity = "0..1", paramLabel = "GLOB", description = "Only these names: * is any text, ? one character.")
    String glob = "*";

    @Mixin
    final IndexOptions location = new IndexOptions();

    private final long[] times = new long[4096];
    private final double[] values = new double[times.length];
    private boolean printedAny;

    @Override
    int run(Console console) {
        try (Engine index = location.open()) {
            console.println("series,time,value,labels");
            LooseArguments loose = new LooseArguments(index, console);
            index.forEach(
                    loose.glob(glob),
                    (info, source) -> print(console, info, source.points().open()));
            if (!printedAny) {
                loose.noteNoneFits(glob);
            }
        }
        return 0;
    }

    private void print(Console console, SeriesInfo info, PointReader points) throws IOException {
        printedAny = true;
        String name = CsvOutput.text(info.name());
        String labels = CsvOutput.labels(info.labels());
        for (int count; (count = points.read(times, values, 0, times.length)) > 0; ) {
            for (int i = 0; i < count; i++) {
                Time time = new Time(info.from().kind(), times[i]);
                console.println(name + "," + time + "," + Decimals.format(values[i]) + "," + labels);
                labels = "";
            }
        }
    }
}
