package org.shapeseek.ingest.table;

import static java.util.Objects.requireNonNullElse;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.shapeseek.ingest.spool.SeriesSink;
import org.shapeseek.ingest.spool.Spool;
import org.shapeseek.series.ShapeseekException;
import org.shapeseek.series.Text;
import org.shapeseek.series.Time;
import org.shapeseek.series.TimeKind;

/** Reads a tidy table: an optional header, an optional time column, key columns of text, and columns of numbers. */
public final class TableReader {
    private static final Pattern TIME_NAME = Pattern.compile("(?i)t|time|timestamp|date|datetime");

    private final String stem;
    private final Spool spool;
    private final List<String> names = new ArrayList<>();
    private final IntList keys = new IntArrayList();
    private final IntList values = new IntArrayList();
    private final Map<List<String>, List<SeriesSink.Track>> tracks = new HashMap<>();
    private int timeColumn = -1;
    private @Nullable TimeKind kind;

    private TableReader(String stem, Spool spool) {
        this.stem = stem;
        this.spool = spool;
    }

    /** Reads a table's series into the spool, under names that start with the stem. */
    public static void read(Table table, String stem, Spool spool) throws IOException {
        new TableReader(stem, spool).read(table);
    }

    private void read(Table table) throws IOException {
        try (Table.Rows rows = table.open()) {
            Row row = rows.next();
            if (row != null && isHeader(row)) {
                names.addAll(row.texts());
                row = rows.next();
            }
            if (row != null) {
                classify(row);
            }
            for (; row != null; row = rows.next()) {
                add(row);
            }
        }
    }

    private static boolean isHeader(Row row) {
        return IntStream.range(0, row.size())
                .allMatch(cell -> Double.isNaN(Numbers.read(row, cell)) && !isDate(row, cell));
    }

    private static boolean isDate(Row row, int cell) {
        return row.text(cell).matches("\\d{4}-\\d\\d-\\d\\d.*");
    }

    private void classify(Row first) {
        boolean headless = names.isEmpty();
        while (names.size() < first.size()) {
            names.add(headless && first.size() == 1 ? "" : "column" + (names.size() + 1));
        }
        for (int cell = 0; cell < names.size(); cell++) {
            boolean time =
                    isDate(first, cell) || TIME_NAME.matcher(names.get(cell)).matches();
            if (time && timeColumn < 0 && names.size() > 1) {
                timeColumn = cell;
            } else if (Double.isNaN(Numbers.read(first, cell)) && !Numbers.isMissing(first, cell)) {
                if (timeColumn < 0 || values.isEmpty()) {
                    keys.add(cell);
                }
            } else {
                values.add(cell);
            }
        }
    }

    private void add(Row row) throws IOException {
        if (row.width() > names.size()) {
            throw row.error("it has " + row.width() + " cells, and the table has " + names.size() + " columns");
        }
        List<String> key = keys.isEmpty()
                ? List.of()
                : keys.intStream().mapToObj(row::text).toList();
        List<SeriesSink.Track> series = tracks.computeIfAbsent(key, this::open);
        long time = timeColumn < 0 ? Time.keyOf((double) series.getFirst().rows()) : time(row);
        for (int i = 0; i < values.size(); i++) {
            int cell = values.getInt(i);
            double value = Numbers.read(row, cell);
            if (Double.isNaN(value) && !Numbers.isMissing(row, cell)) {
                throw row.error(Text.quote(row.text(cell)) + " is not a number; correct it, or leave the cell empty");
            }
            series.get(i).add(time, value);
        }
    }

    private long time(Row row) {
        try {
            Time time = Time.parse(row.text(timeColumn));
            if (kind != null && kind.isCalendar() != time.kind().isCalendar()) {
                throw ShapeseekException.badInput("the times so far are " + kind.describe() + ", got " + time);
            }
            kind = kind == null ? time.kind() : kind.widen(time.kind());
            return time.key();
        } catch (ShapeseekException e) {
            throw row.error(e.getMessage());
        }
    }

    private List<SeriesSink.Track> open(List<String> key) {
        if (values.isEmpty()) {
            throw ShapeseekException.badInput("it has no column of numbers; give CSV, or one number a line");
        }
        return values.intStream()
                .mapToObj(cell -> spool.open(() -> heading(key, cell)))
                .toList();
    }

    private SeriesSink.Heading heading(List<String> key, int cell) {
        Map<String, String> labels = new HashMap<>();
        StringJoiner name = new StringJoiner("/").add(stem);
        for (int i = 0; i < key.size(); i++) {
            labels.put(names.get(keys.getInt(i)), key.get(i));
            name.add(key.get(i));
        }
        if (!names.get(cell).isEmpty()) {
            name.add(names.get(cell));
        }
        return new SeriesSink.Heading(
                name.toString(), labels, requireNonNullElse(kind, TimeKind.NUMBER), timeColumn >= 0);
    }
}
