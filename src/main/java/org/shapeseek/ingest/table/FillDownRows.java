package org.shapeseek.ingest.table;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.shapeseek.ingest.cell.CellKind;
import org.shapeseek.ingest.cell.Row;
import org.shapeseek.text.Text;

/** Repeats a leading cell down the blank ones below it, where a table names each group only on its first row. */
final class FillDownRows implements Table.Rows {
    private final Table.Rows rows;
    private final String[] above;
    private final Row out = new Row();

    private FillDownRows(Table.Rows rows, int columns) {
        this.rows = rows;
        this.above = new String[columns];
        Arrays.fill(above, "");
    }

    /** The rows filled in, if the first of them look like that. */
    static Table ifNeeded(Table body, TablePreview head, FileReadContext context) {
        int columns = (int) IntStream.range(0, head.names.size() - 1)
                .takeWhile(cell -> isSparse(head, cell))
                .count();
        if (columns == 0) {
            return body;
        }
        return () -> {
            context.note("filled the blank cells of " + Text.some(head.names.subList(0, columns)) + " from above");
            return new FillDownRows(body.open(), columns);
        };
    }

    private static boolean isSparse(TablePreview head, int cell) {
        List<String> filled = head.data.stream()
                .map(row -> row.text(cell))
                .filter(text -> !text.isEmpty())
                .toList();
        return head.named
                && !filled.isEmpty()
                && !head.data.getFirst().isEmpty(cell)
                && 3 * filled.size() <= 2 * head.data.size()
                && (head.kind(head.data.getFirst(), cell) == CellKind.TEXT
                        || ColumnNameHints.fits(ColumnNameHints.Part.YEAR.names, head.names.get(cell)))
                && !ColumnNameHints.fits(ColumnNameHints.CATEGORY, head.names.get(cell))
                && IntStream.range(1, head.data.size())
                        .noneMatch(i -> !head.data.get(i).isEmpty(cell)
                                && head.data
                                        .get(i)
                                        .is(cell, head.data.get(i - 1).text(cell)));
    }

    @Override
    public @Nullable Row next() throws IOException {
        Row row = rows.next();
        if (row == null || row.width() == 0) {
            return row;
        }
        out.start(row.line());
        for (int cell = 0; cell < row.size(); cell++) {
            if (cell < above.length) {
                above[cell] = row.isEmpty(cell) ? above[cell] : row.text(cell);
                out.add(above[cell]);
            } else {
                out.add(row, cell);
            }
        }
        return out;
    }

    @Override
    public void close() throws IOException {
        rows.close();
    }
}
