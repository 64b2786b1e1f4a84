package org.shapeseek.ingest.table;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.shapeseek.ingest.cell.Row;
import org.shapeseek.series.ShapeseekException;
import org.shapeseek.text.Text;

/**
 * Reads a table's series. Most tables are what their first rows suggest, and are read once. If any later row says
 * otherwise, the reader starts over with a survey of all of them, so the result never depends on where the evidence lies.
 */
public final class TableReader {
    private static final int FIRST_ROWS = 400;

    private TableReader() {}

    public static void read(Table table, FileReadContext reading) throws IOException {
        TablePreview head = new TablePreview(TablePreview.sample(table), table.names(), reading.options());
        if (table.names() == null) {
            reading.describe("header: "
                    + (head.header.isEmpty()
                            ? "none"
                            : "line " + head.header.getFirst().line()));
        }
        if (!head.titles.isEmpty()) {
            reading.note("skipped " + Text.count(head.titles.size(), "line") + " above the table, from "
                    + Text.quote(
                            String.join(" ", head.titles.getFirst().texts()).strip()));
        }
        for (OrientedTable frame : new OrientationDetector(table, head, reading).frames()) {
            read(frame, reading);
        }
    }

    private static void read(OrientedTable frame, FileReadContext reading) throws IOException {
        List<Row> first = new ArrayList<>();
        try (Table.Rows rows = frame.rows().open()) {
            for (Row row;
                    first.size() < Math.clamp(TablePreview.SAMPLE_CELLS / frame.width(), 3, FIRST_ROWS)
                            && (row = rows.next()) != null; ) {
                if (row.width() > 0) {
                    first.add(row.copy());
                }
            }
        }
        Runnable startOver = reading.checkpoint();
        if (readInOnePass(frame, first, reading)) {
            return;
        }
        startOver.run();
        TableStatistics survey = new TableStatistics(frame, first, reading.options());
        try (Table.Rows rows = frame.rows().open()) {
            for (Row row; (row = rows.next()) != null; ) {
                survey.add(row);
            }
        }
        ColumnRoles roles = new ColumnRoles(frame, survey, reading);
        SeriesEmitter emitter = emit(frame, new SeriesEmitter(frame, roles, survey.first, reading), false);
        emitter.finish();
        if (roles.clock != null && roles.clock.weak && emitter.turnedBack()) {
            startOver.run();
            reading.note("kept the rows in their order, since " + Text.some(frame.names(roles.clock.columns))
                    + " goes back and forth; --time sorts by it");
            read(frame.withoutTime(), reading);
        }
    }

    private static boolean readInOnePass(OrientedTable frame, List<Row> first, FileReadContext reading)
            throws IOException {
        try {
            TableStatistics survey = new TableStatistics(frame, first, reading.options());
            first.forEach(survey::add);
            ColumnRoles roles = new ColumnRoles(frame, survey, reading);
            return roles.settled
                    && emit(frame, new SeriesEmitter(frame, roles, survey.first, reading), true)
                            .finish();
        } catch (ShapeseekException | NoSeriesException e) {
            return false; // If the fault is real, the second reading meets it too.
        }
    }

    private static SeriesEmitter emit(OrientedTable frame, SeriesEmitter emitter, boolean untilSurprised)
            throws IOException {
        try (Table.Rows rows = frame.rows().open()) {
            for (Row row; !(untilSurprised && emitter.wasSurprised()) && (row = rows.next()) != null; ) {
                emitter.add(row);
            }
        }
        return emitter;
    }
}
