package org.shapeseek.ingest;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.shapeseek.ingest.cell.ReadNote;
import org.shapeseek.ingest.spool.SeriesSpool;
import org.shapeseek.ingest.table.ReadOptions;
import org.shapeseek.series.SeriesSource;
import org.shapeseek.series.Time;
import org.shapeseek.text.Decimals;

/** What reading one file gives: its report, and each series as text such as {@code 2024-01-02=1.5 2024-01-03=2}. */
record IngestResult(List<FileReport> reports, Map<String, String> series, Map<String, Map<String, String>> labels) {
    /** Options are written as on the command line, without the dashes: {@code time=Date}. */
    static IngestResult of(Origin origin, String... options) throws IOException {
        Map<String, List<String>> typed = new HashMap<>();
        for (String option : options) {
            typed.computeIfAbsent(option.split("=", 2)[0], _ -> new ArrayList<>())
                    .add(option.split("=", 2)[1]);
        }
        Map<String, String> series = new ConcurrentSkipListMap<>();
        Map<String, Map<String, String>> labels = new ConcurrentSkipListMap<>();
        List<FileReport> reports = Ingest.run(List.of(origin), ReadOptions.parse(typed), spool -> {
            SeriesSpool.SeriesIterator walk = spool.walk(false);
            for (SeriesSource source; (source = walk.next()) != null; ) {
                series.put(source.name(), points(source));
                labels.put(source.name(), source.labels());
            }
        });
        return new IngestResult(reports, series, labels);
    }

    static IngestResult of(String name, byte[] bytes, String... options) throws IOException {
        return of(new Origin.Stream(name, new ByteArrayInputStream(bytes)), options);
    }

    /** Reads a file called {@code f.csv}. */
    static IngestResult text(String text, String... options) throws IOException {
        return of("f.csv", text.getBytes(UTF_8), options);
    }

    private static String points(SeriesSource source) throws IOException {
        long[] times = new long[(int) source.size()];
        double[] values = new double[times.length];
        source.points().open().fill(times, values, 0, times.length);
        return IntStream.range(0, times.length)
                .mapToObj(i -> new Time(source.kind(), times[i]) + "=" + Decimals.format(values[i]))
                .collect(Collectors.joining(" "));
    }

    String errors() {
        return reports.stream()
                .map(FileReport::error)
                .filter(Objects::nonNull)
                .map(Throwable::getMessage)
                .collect(Collectors.joining("\n"));
    }

    String notes() {
        return reports.stream()
                .flatMap(report -> report.notes().stream())
                .map(ReadNote::message)
                .collect(Collectors.joining("\n"));
    }

    /** All the series as one line, or the error. */
    @Override
    public String toString() {
        return errors().isEmpty()
                ? series.entrySet().stream()
                        .map(one -> one.getKey() + ": " + one.getValue())
                        .collect(Collectors.joining("; "))
                : "error: " + errors();
    }
}
