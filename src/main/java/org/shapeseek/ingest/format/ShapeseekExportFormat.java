package org.shapeseek.ingest.format;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.shapeseek.ingest.cell.DateTimeParser;
import org.shapeseek.ingest.cell.Row;
import org.shapeseek.ingest.spool.SeriesSink;
import org.shapeseek.ingest.table.FileReadContext;
import org.shapeseek.series.ShapeseekException;
import org.shapeseek.series.Time;
import org.shapeseek.series.TimeKind;
import org.shapeseek.series.TimeKinds;
import org.shapeseek.text.Decimals;
import org.shapeseek.text.Text;

/** What {@code export} prints. Nothing in it is guessed at, so it comes back just as it was. */
public final class ShapeseekExportFormat implements FileFormat {
    public static final String COLUMNS = "series,time,value,labels";

    /** Starts the only cell in the last line of an export that failed. No release takes such a line for a row. */
    public static final String INCOMPLETE = "INCOMPLETE EXPORT: ";

    private static final Pattern HEADER = Pattern.compile(COLUMNS + "(\\R|$)");

    private static final class Series {
        final String name;
        SeriesSink.@Nullable PointAppender track;
        Map<String, String> labels = Map.of();
        TimeKind kind;

        Series(String name, TimeKind kind) {
            this.name = name;
            this.kind = kind;
        }
    }

    ShapeseekExportFormat() {}

    @Override
    public String name() {
        return "Shapeseek's export";
    }

    @Override
    public boolean recognizes(SniffedInput source) {
        return HEADER.matcher(source.text).lookingAt();
    }

    @Override
    public void read(SniffedInput source, FileReadContext context) throws IOException {
        Map<String, Series> all = new HashMap<>();
        try (CsvRows rows = new CsvRows(new WholeLinesReader(source.reader()), ',', false)) {
            rows.keepSpaces();
            rows.next();
            boolean endedInComma = false;
            for (Row row; (row = rows.next()) != null; ) {
                try {
                    if (row.width() > 0) {
                        requireWhole(row, endedInComma);
                        add(row, all, context);
                        endedInComma = row.size() == 4 && row.isEmpty(3);
                    }
                } catch (ShapeseekException e) {
                    throw row.error(e.getMessage());
                }
            }
        }
    }

    /** Other writers may leave out every empty cell of labels. Among rows that have it, one without it was cut. */
    private static void requireWhole(Row row, boolean previousEndedInComma) {
        if (row.width() == 1 && row.text(0).startsWith(INCOMPLETE)) {
            throw ShapeseekException.badInput("the export that wrote this file failed: "
                    + Text.oneLine(row.text(0).substring(INCOMPLETE.length())));
        }
        if (previousEndedInComma && row.size() < 4) {
            throw ShapeseekException.badInput(
                    "this row was cut short: it lacks the comma after its value, got " + Text.some(row.texts()));
        }
    }

    private static void add(Row row, Map<String, Series> all, FileReadContext context) throws IOException {
        double value = Decimals.parse(row.text(2));
        if (!Double.isFinite(value) || row.width() > 4) {
            throw ShapeseekException.badInput(
                    "a row must be a name, a time, a number and any labels, got " + Text.some(row.texts()));
        }
        DateTimeParser dates = new DateTimeParser(DateTimeParser.Order.YMD);
        long key = row.text(1).indexOf('-', 1) == 4 ? dates.read(row, 1) : DateTimeParser.FAILED;
        Time time = key == DateTimeParser.FAILED ? Time.parse(row.text(1)) : new Time(dates.kind(), key);
        // An apostrophe keeps a spreadsheet from taking a name for a formula.
        String name = row.initial(0) == '\'' ? row.text(0).substring(1) : row.text(0);
        Series series = all.computeIfAbsent(name, _ -> new Series(name, time.kind()));
        if (series.kind.isCalendar() != time.kind().isCalendar()) {
            throw ShapeseekException.badInput(
                    "the times of " + Text.quote(name) + " are " + TimeKinds.describe(series.kind) + ", got " + time);
        }
        series.kind = TimeKinds.widen(series.kind, time.kind());
        series.labels = row.isEmpty(3) ? series.labels : labels(row.text(3));
        if (series.track == null) {
            series.track = context.openAsNamed(
                    () -> new SeriesSink.SeriesHeader(series.name, series.labels, series.kind, true));
        }
        series.track.add(time.key(), value);
    }

    private static Map<String, String> labels(String text) {
        Map<String, String> labels = new HashMap<>();
        try (JsonParser json = SeekableJsonFile.FACTORY.createParser(text)) {
            boolean object = json.nextToken() == JsonToken.START_OBJECT;
            while (object && json.nextToken() == JsonToken.FIELD_NAME && json.nextToken() == JsonToken.VALUE_STRING) {
                labels.put(json.currentName(), json.getText());
            }
            if (json.currentToken() == JsonToken.END_OBJECT) {
                return labels;
            }
        } catch (IOException _) {
            // It gets the same error as well-formed JSON of another shape.
        }
        throw ShapeseekException.badInput("labels must be a JSON object of strings, got " + Text.quote(text));
    }
}
