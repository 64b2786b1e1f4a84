package org.shapeseek.ingest.table;

import static org.shapeseek.ingest.cell.ReadOptionHint.optionAmong;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.shapeseek.ingest.cell.Row;
import org.shapeseek.series.ShapeseekException;
import org.shapeseek.text.Text;

/**
 * Reads a table's series. Most tables are what their first rows suggest, and are read once. If any later row says
 * otherwise, the reader starts over with statistics of all rows, so the result does not depend on which rows come first.
 */
public final class TableReader {
    /** The note for a series in which an hour comes twice. */
    public static final String CLOCK_WENT_BACK =
            "an hour comes twice where summer time ends; its rows keep their order, and the time stands still until the clock catches up";

    /** Why a table without rows of data is refused. */
    public static final String NO_NUMBERS = "it holds no numbers";

    private static final int FIRST_ROWS = 400;

    /** Each is found by reading the file from its top. */
    private static final int MAX_STACKED = 100;

    private TableReader() {}

    public static void read(Table table, FileReadContext context) throws IOException {
        if (table.names() != null || context.options().header() != null) {
            readRows(table, context);
            return;
        }
        Set<String> used = new HashSet<>();
        long line = 0;
        for (int number = 1; line >= 0; number++) {
            if (number > MAX_STACKED) {
                throw ShapeseekException.badInput("line " + line + ": at most " + MAX_STACKED
                        + " tables may stand under each other; split the file");
            }
            StackedTable stacked = new StackedTable(table, line);
            Table own = table.withRows(stacked);
            List<Row> sample = TablePreview.sample(own);
            Table bare = InstrumentSettings.withoutThoseBeside(own, sample, context);
            String name = number == 1 ? "" : title(sample).filter(used::add).orElse("table" + number);
            if (number > 1) {
                context.note("read the table from line " + line + " on as " + Text.quote(name));
            }
            try {
                readOne(bare, bare.equals(own) ? sample : TablePreview.sample(bare), context.part(() -> name));
            } catch (NoSeriesException e) {
                if (number == 1) {
                    throw e;
                }
                context.note("found no series in " + Text.quote(name));
            }
            line = stacked.nextLine();
        }
    }

    /** Reads what is known to be one table, with nothing beside or under it. */
    static void readRows(Table table, FileReadContext context) throws IOException {
        readOne(table, TablePreview.sample(table), context);
    }

    /** The last short line of one cell above a table. */
    private static Optional<String> title(List<Row> sample) {
        return sample.stream()
                .takeWhile(row -> row.width() < 2)
                .map(row -> row.text(0))
                .filter(text -> !text.isEmpty() && text.length() <= 80)
                .reduce((_, last) -> last);
    }

    private static void readOne(Table table, List<Row> sample, FileReadContext context) throws IOException {
        TablePreview head = new TablePreview(sample, table.names(), context.options());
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
        if (context.collect(table, head)) {
            return;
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
                            + " goes back and forth",
                    "; %s sorts by it",
                    optionAmong("time", List.of(String.join(",", orientedTable.names(roles.timeParser.columns)))));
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
