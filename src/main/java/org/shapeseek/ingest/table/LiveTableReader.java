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
    public static void read(Table first, Table all, FileReadContext reading) throws IOException {
        TablePreview head = new TablePreview(TablePreview.sample(first), first.names(), reading.options());
        if (head.data.isEmpty()) {
            throw new NoSeriesException("it has no rows yet");
        }
        OrientedTable frame = OrientedTable.of(
                () -> new DataRows(all.open(), first, head, false, reading),
                first.delimiter(),
                head,
                reading.options());
        TableStatistics survey = new TableStatistics(frame, head.data, reading.options());
        head.data.forEach(survey::add);
        if (frame.keys() == null) { // A key may not have had time to change yet, so its name must do.
            IntList keys = new KeyColumnDetector(frame, survey).choose(!survey.rivals.isEmpty());
            OrientedTable plain = frame;
            frame = frame.withKeys(KeyColumnDetector.select(
                    survey.candidates,
                    cell -> keys.contains(cell)
                            || plain.isNamed(
                                    cell, survey.column(cell).isNumeric() ? ColumnNameHints.ID : ColumnNameHints.KEY)));
        }
        ColumnRoles roles = new ColumnRoles(frame, survey, reading);
        if (frame.values() == null) {
            roles.watchEmpties(reading);
        }
        roles.values.forEach(column -> column.decideMarkersAsTheyCome(reading));
        SeriesEmitter emitter = new SeriesEmitter(frame, roles, survey.first, reading);
        try (Table.Rows rows = frame.rows().open()) {
            emitter.refuseDisorder();
            for (Row row; (row = rows.next()) != null; ) {
                emitter.add(row);
            }
        }
    }
}
