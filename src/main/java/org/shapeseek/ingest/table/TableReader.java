package org.shapeseek.ingest.table;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.shapeseek.ingest.cell.Row;
import org.shapeseek.series.ShapeseekException;
import org.shapeseek.text.Text;

/**
 * Reads a table's series. Most tables are what their first rows suggest, and are read once. If any later row says
 * otherwise, the reader starts over with statistics of all rows, so the result does not depend on which rows come first.
 */
public final class TableReader {
    private static final int FIRST_ROWS = 400;

    private TableReader() {}

    public static void read(Table table, FileReadContext context) throws IOException {
        TablePreview head = new TablePreview(TablePreview.sample(table), table.names(), context.options());
        if (table.names() == null) {
            context.describe("header: "
                    + (head.header.isEmpty()
                            ? "none"
                            : "line " + head.header.getFirst().line()));
        }
        if (!head.titles.isEmpty()) {
            context.note("skipped " + Text.count(head.titles.size(), "line") + " above the table, from "
                    + Text.quote(
                            String.join(" ", head.titles.getFirst().texts()).strip()));
        }
        for (OrientedTable orientedTable : new OrientationDetector(table, head, context).orientedTables()) {
            read(orientedTable, context);
        }
    }

    private static void read(OrientedTable orientedTable, FileReadContext context) throws IOException {
        List<Row> first = new ArrayList<>();
        try (Table.Rows rows = orientedTable.rows().open()) {
            for (Row row;
                    first.size() < Math.clamp(TablePreview.SAMPLE_CELLS / orientedTable.width(), 3, FIRST_ROWS)
                            && (row = rows.next()) != null; ) {
                if (row.width() > 0) {
                    first.add(row.copy());
                }
            }
        }
        Runnable startOver = context.checkpoint();
        if (readInOnePass(orientedTable, first, context)) {
            return;
        }
        startOver.run();
        TableStatistics statistics = new TableStatistics(orientedTable, first, context.options());
        try (Table.Rows rows = orientedTable.rows().open()) {
            for (Row row; (row = rows.next()) != null; ) {
                statistics.add(row);
            }
        }
        ColumnRoles roles = new ColumnRoles(orientedTable, statistics, context);
        SeriesEmitter emitter =
                emit(orientedTable, new SeriesEmitter(orientedTable, roles, statistics.first, context), false);
        emitter.finish();
        if (roles.timeParser != null && roles.timeParser.onlyIfMonotonic && emitter.changedDirection()) {
            startOver.run();
            context.note(
                    "kept the rows in their order, since " + Text.some(orientedTable.names(roles.timeParser.columns))
                            + " goes back and forth; --time sorts by it");
            read(orientedTable.withoutTime(), context);
        }
    }

    private static boolean readInOnePass(OrientedTable orientedTable, List<Row> first, FileReadContext context)
            throws IOException {
        try {
            TableStatistics statistics = new TableStatistics(orientedTable, first, context.options());
            first.forEach(statistics::add);
            ColumnRoles roles = new ColumnRoles(orientedTable, statistics, context);
            return roles.settled
                    && emit(orientedTable, new SeriesEmitter(orientedTable, roles, statistics.first, context), true)
                            .finish();
        } catch (ShapeseekException | NoSeriesException e) {
            return false; // If the fault is real, the second pass throws it again.
        }
    }

    private static SeriesEmitter emit(OrientedTable orientedTable, SeriesEmitter emitter, boolean untilContradiction)
            throws IOException {
        try (Table.Rows rows = orientedTable.rows().open()) {
            for (Row row; !(untilContradiction && emitter.sawContradiction()) && (row = rows.next()) != null; ) {
                emitter.add(row);
            }
        }
        return emitter;
    }
}
