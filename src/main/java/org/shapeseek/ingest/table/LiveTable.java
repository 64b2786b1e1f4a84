package org.shapeseek.ingest.table;

import it.unimi.dsi.fastutil.ints.IntList;
import java.io.IOException;
import org.shapeseek.ingest.cell.Row;

/** Reads a table that may never end, row by row, by what its first rows suggest. Nothing can be sorted or read again. */
public final class LiveTable {
    private LiveTable() {}

    /**
     * Reads rows until they end. It throws a {@link NoSeriesException}, with none read, if the first rows have no data yet.
     *
     * @param first the rows that have come so far
     * @param all every row from the first on. It is opened once.
     */
    public static void read(Table first, Table all, Reading reading) throws IOException {
        Head head = new Head(Head.sample(first), first.names(), reading.options());
        if (head.data.isEmpty()) {
            throw new NoSeriesException("it has no rows yet");
        }
        Frame frame = Frame.of(
                () -> new Body(all.open(), first, head, false, reading), first.delimiter(), head, reading.options());
        Survey survey = new Survey(frame, head.data, reading.options());
        head.data.forEach(survey::add);
        if (frame.keys() == null) { // A key may not have had time to change yet, so its name must do.
            IntList keys = new Keys(frame, survey).choose(!survey.rivals.isEmpty());
            Frame plain = frame;
            frame = frame.withKeys(Keys.select(
                    survey.candidates,
                    cell -> keys.contains(cell)
                            || plain.isNamed(
                                    cell, survey.column(cell).isNumeric() ? ColumnNames.ID : ColumnNames.KEY)));
        }
        Roles roles = new Roles(frame, survey, reading);
        if (frame.values() == null) {
            roles.watchEmpties(reading);
        }
        roles.values.forEach(column -> column.decideMarkersAsTheyCome(reading));
        Emitter emitter = new Emitter(frame, roles, survey.first, reading);
        try (Table.Rows rows = frame.rows().open()) {
            emitter.refuseDisorder();
            for (Row row; (row = rows.next()) != null; ) {
                emitter.add(row);
            }
        }
    }
}
