package org.shapeseek.ingest.table;

import it.unimi.dsi.fastutil.ints.IntList;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.shapeseek.ingest.cell.Row;

/** Turns each row into one row for each of its values: some of its own cells, the column's time, and the value. */
final class UnpivotedRows implements Table.Rows {
    /** Among the kept columns, stands for a name made of the row's number, such as {@code row0}. */
    static final int ROW_NAME = -1;

    private final Table.Rows rows;
    private final int[] kept;
    private final IntList across;
    private final @Nullable List<String> times;
    private final Row out = new Row();
    private @Nullable Row row;
    private long number = -1;
    private String name = "";
    private int next;
    private int end;

    /** Without times, the values run from the first column across to the end of each row, however long it is. */
    UnpivotedRows(Table.Rows rows, IntList kept, IntList across, @Nullable List<String> times) {
        this.rows = rows;
        this.kept = kept.toIntArray();
        this.across = across;
        this.times = times;
    }

    @Override
    public @Nullable Row next() throws IOException {
        while (row == null || next >= end) {
            row = rows.next();
            if (row == null) {
                return null;
            }
            name = "row" + ++number;
            next = 0;
            end = times != null
                    ? across.size()
                    : across.size() > 1
                            ? Math.min(across.size(), row.width() - across.getInt(0))
                            : row.width() - across.getInt(0);
        }
        out.start(row.line());
        for (int cell : kept) {
            if (cell == ROW_NAME) {
                out.add(name);
            } else {
                out.add(row, cell);
            }
        }
        out.add(times == null ? "" : times.get(next));
        out.add(row, times == null ? across.getInt(0) + next : across.getInt(next));
        next++;
        return out;
    }

    @Override
    public void close() throws IOException {
        rows.close();
    }
}
