package org.shapeseek.ingest.table;

import it.unimi.dsi.fastutil.ints.IntList;
import java.io.IOException;
import org.shapeseek.ingest.cell.Row;

/** Reads a table that may never end, row by row, by what its first rows suggest. Nothing can be sorted or read again. */
public final class LiveTableReader {
    private LiveTableReader() {}

    /**
     * Reads rows until they end. It throws a {@link NoSeriesException}, with none read, if the first rows have no data yet.
     *
     * @param first the rows that have come so far
     * @param all every row from the first on. It is opened once.
     */
    public static void read(Table first, Table all, FileReadContext context) throws IOException {
        TablePreview head = new TablePreview(TablePreview.sample(first), first.names(), context.options());
        if (head.data.isEmpty()) {
            throw new NoSeriesException("it has no rows yet");
        }
        OrientedTable orientedTable = OrientedTable.of(
                () -> new DataRows(all.open(), first, head, false, context), first, head, context.options());
        TableStatistics statistics = new TableStatistics(orientedTable, head.data, context.options());
        head.data.forEach(statistics::add);
        if (orientedTable.keys() == null) { // A key may not have had time to change yet, so its name must do.
            IntList keys =
                    new KeyColumnDetector(orientedTable, statistics).choose(!statistics.candidateParsers.isEmpty());
            OrientedTable plain = orientedTable;
            orientedTable = orientedTable.withKeys(KeyColumnDetector.select(
                    statistics.candidates,
                    cell -> keys.contains(cell)
                            || plain.isNamed(
                                    cell,
                                    statistics.column(cell).isNumeric() ? ColumnNameHints.ID : ColumnNameHints.KEY)));
        }
        ColumnRoles roles = new ColumnRoles(orientedTable, statistics, context);
        if (orientedTable.values() == null) {
            roles.watchEmpties(context);
        }
        roles.values.forEach(ValueColumnParser::decideMarkersAsTheyCome);
        SeriesEmitter emitter = new SeriesEmitter(orientedTable, roles, statistics.first, context);
        try (Table.Rows rows = orientedTable.rows().open()) {
            emitter.requireTimeOrder();
            for (Row row; (row = rows.next()) != null; ) {
                emitter.add(row);
            }
        }
    }
}
