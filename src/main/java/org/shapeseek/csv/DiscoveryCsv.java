package org.shapeseek.csv;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.function.Consumer;
import org.shapeseek.query.Anomaly;
import org.shapeseek.query.Hit;
import org.shapeseek.query.Motif;
import org.shapeseek.series.Time;
import org.shapeseek.text.Decimals;

/** Writes anomalies and motifs as lines of CSV, the header first. */
public final class DiscoveryCsv {
    private DiscoveryCsv() {}

    public static void anomalies(List<Anomaly> anomalies, Consumer<String> lines) {
        lines.accept("series,start,from,to,length,distance,typical,score,values,"
                + "nearest_series,nearest_start,nearest_from,nearest_to,nearest_values");
        for (Anomaly anomaly : anomalies) {
            Anomaly.Window own = anomaly.window();
            Anomaly.Window nearest = anomaly.nearest();
            lines.accept(String.join(
                    ",",
                    place(own.series(), own.start(), own.from(), own.to()),
                    Integer.toString(own.length()),
                    Decimals.format(anomaly.distance()),
                    Decimals.format(anomaly.typical()),
                    Decimals.format(anomaly.score()),
                    CsvOutput.numbers(own.values()),
                    place(nearest.series(), nearest.start(), nearest.from(), nearest.to()),
                    CsvOutput.numbers(nearest.values())));
        }
    }

    /** Each member has a line. A motif whose members were not asked for has one line, with only its count. */
    public static void motifs(List<Motif> motifs, Consumer<String> lines) {
        lines.accept("motif,count,series,start,from,to,length,distance,similarity,values");
        for (int number = 0; number < motifs.size(); number++) {
            Motif motif = motifs.get(number);
            String which = number + "," + motif.count();
            if (motif.hits().isEmpty()) {
                lines.accept(which + ",,,,,,,,");
            }
            for (Hit hit : motif.hits()) {
                lines.accept(String.join(
                        ",",
                        which,
                        place(hit.series(), hit.start(), hit.from(), hit.to()),
                        Long.toString(hit.length()),
                        Decimals.format(hit.distance()),
                        Decimals.format(requireNonNull(hit.similarity())),
                        CsvOutput.numbers(hit.values())));
            }
        }
    }

    private static String place(String series, long start, Time from, Time to) {
        return CsvOutput.text(series) + "," + start + "," + from + "," + to;
    }
}
