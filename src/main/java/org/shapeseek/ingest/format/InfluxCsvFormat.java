package org.shapeseek.ingest.format;

import static org.shapeseek.ingest.cell.FixableInputException.withAdvice;
import static org.shapeseek.ingest.cell.ReadOptionHint.option;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.shapeseek.ingest.cell.DateTimeParser;
import org.shapeseek.ingest.cell.NumberParser;
import org.shapeseek.ingest.cell.Row;
import org.shapeseek.ingest.spool.SeriesSink;
import org.shapeseek.ingest.table.FileReadContext;
import org.shapeseek.series.TimeKind;
import org.shapeseek.text.Text;

/** InfluxDB's annotated CSV: any number of tables, whose group keys name the series. */
final class InfluxCsvFormat implements FileFormat {
    private static final Pattern NUMERIC_TYPE = Pattern.compile("double|long|unsignedLong");

    private static final Pattern MARK = Pattern.compile("(?m)^,result,table,(.*,)?_time\\b");
    private static final Set<String> BOOKKEEPING = Set.of("", "result", "table", "_start", "_stop", "_time");

    @Override
    public String name() {
        return "InfluxDB annotated CSV";
    }

    @Override
    public boolean recognizes(SniffedInput source) {
        return source.text.contains(",result,table,")
                && MARK.matcher(source.text).find();
    }

    @Override
    public void read(SniffedInput source, FileReadContext context) throws IOException {
        Map<String, Map<String, SeriesSink.PointAppender>> tracks = new HashMap<>();
        Map<String, List<String>> annotations = new HashMap<>();
        List<String> names = List.of();
        DateTimeParser times = new DateTimeParser(DateTimeParser.Order.YMD);
        try (CsvRows rows = new CsvRows(source.reader(), ',', false)) {
            for (Row row; (row = rows.next()) != null; ) {
                if (row.initial(0) == '#') {
                    annotations.put(row.text(0), row.texts());
                    names = List.of();
                } else if ((row.is(1, "result") && row.is(2, "table"))
                        || (row.is(1, "error") && row.is(2, "reference"))) {
                    names = row.texts();
                } else if (row.width() > 0) {
                    long time =
                            names.contains("_time") ? times.read(row, names.indexOf("_time")) : DateTimeParser.FAILED;
                    if (time == DateTimeParser.FAILED || row.size() != names.size()) {
                        throw row.error("it does not fit its table's header, or has no _time: "
                                + Text.quote(String.join(",", row.texts())));
                    }
                    add(row, time, names, annotations, tracks, context);
                }
            }
        }
    }

    /** The series in {@code tracks} are found by their labels, and then by the name of their result. */
    private static void add(
            Row row,
            long time,
            List<String> names,
            Map<String, List<String>> annotations,
            Map<String, Map<String, SeriesSink.PointAppender>> tracks,
            FileReadContext context)
            throws IOException {
        Map<String, String> tags = new TreeMap<>();
        IntList fields = new IntArrayList();
        for (int cell = 0; cell < names.size(); cell++) {
            String type = annotation(annotations, "#datatype", cell);
            boolean number = type.isEmpty()
                    ? names.get(cell).equals("_value")
                    : NUMERIC_TYPE.matcher(type).matches();
            if (BOOKKEEPING.contains(names.get(cell))) {
                continue;
            }
            if (number && !annotation(annotations, "#group", cell).equals("true")) {
                fields.add(cell);
            } else if (names.get(cell).equals("_value")) {
                context.note("skipped the fields that are not numbers");
            } else if (names.contains("_value")
                    || !annotation(annotations, "#group", cell).equals("false")) {
                tags.put(
                        names.get(cell),
                        row.isEmpty(cell) ? annotation(annotations, "#default", cell) : row.text(cell));
            }
        }
        for (int cell : fields.toIntArray()) {
            Map<String, String> labels = new TreeMap<>(tags);
            if (!names.get(cell).equals("_value")) {
                labels.merge("_field", names.get(cell), (field, column) -> field + "." + column);
            }
            String name = Stream.concat(Stream.of("_measurement", "_field"), labels.keySet().stream())
                    .distinct()
                    .map(key -> labels.getOrDefault(key, ""))
                    .filter(part -> !part.isEmpty())
                    .collect(Collectors.joining("/"));
            double value = NumberParser.read(row, cell, '.');
            if (Double.isNaN(value) && !context.options().missing().isMarker(row, cell)) {
                throw withAdvice(
                        row.error(Text.quote(row.text(cell)) + " is not a number"),
                        "; correct it, or pass it to %s",
                        option("missing"));
            }
            Map<String, SeriesSink.PointAppender> byResult =
                    tracks.computeIfAbsent(labels.toString(), _ -> new HashMap<>());
            byResult.computeIfAbsent(
                            row.isEmpty(1) ? annotation(annotations, "#default", 1) : row.text(1),
                            result -> context.open(() -> header(name, labels, byResult.size() > 1 ? result : "")))
                    .add(time, context.options().missing().filter(value));
        }
    }

    /** The result, such as mean or max, is given only where several have this series. */
    private static SeriesSink.SeriesHeader header(String name, Map<String, String> labels, String result) {
        if (result.isEmpty()) {
            return new SeriesSink.SeriesHeader(name, labels, TimeKind.UTC, true);
        }
        Map<String, String> all = new TreeMap<>(labels);
        all.put("result", result);
        return new SeriesSink.SeriesHeader(name.isEmpty() ? result : result + "/" + name, all, TimeKind.UTC, true);
    }

    private static String annotation(Map<String, List<String>> annotations, String name, int cell) {
        List<String> cells = annotations.getOrDefault(name, List.of());
        return cell < cells.size() ? cells.get(cell) : "";
    }
}
