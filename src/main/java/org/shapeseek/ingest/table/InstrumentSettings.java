package org.shapeseek.ingest.table;

import java.io.IOException;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.shapeseek.ingest.cell.CellKind;
import org.shapeseek.ingest.cell.MissingValueMarkers;
import org.shapeseek.ingest.cell.Row;

/** Finds the names and values of settings that an instrument writes above or beside its table. */
final class InstrumentSettings {
    private static final int LEAST_ROWS = 3;
    private static final int MAX_COLUMNS = 40;

    private InstrumentSettings() {}

    /**
     * How many of the first rows are settings or names, however much they look like data: each starts with a word, the
     * last is all words, and the rows after them start with none.
     */
    static int rowsAbove(List<Row> sample) {
        int first = 0;
        while (first < sample.size() && (isBlank(sample.get(first)) || kind(sample.get(first), 0) == CellKind.TEXT)) {
            first++;
        }
        List<Row> above = sample.subList(0, first).stream()
                .filter(row -> !isBlank(row) && !TablePreview.isRule(row))
                .toList();
        List<Row> below = sample.subList(first, sample.size());
        boolean found = above.size() > 1
                && below.size() >= LEAST_ROWS
                && above.getLast().width() > 1
                && IntStream.range(0, above.getLast().width())
                        .allMatch(cell -> kind(above.getLast(), cell) == CellKind.TEXT)
                && 2 * above.stream().map(row -> row.text(0)).distinct().count() > above.size()
                && below.stream()
                        .limit(LEAST_ROWS)
                        .allMatch(row -> kind(row, 0) != CellKind.TEXT
                                && IntStream.range(0, row.size())
                                        .anyMatch(cell -> kind(row, cell).isData()));
        return found ? first : 0;
    }

    /** The table without the columns of settings to its left or right. It is the same object if there are none. */
    static Table withoutThoseBeside(Table table, List<Row> sample, FileReadContext context) {
        List<Row> rows = sample.stream().filter(row -> !isBlank(row)).toList();
        int width = rows.stream().mapToInt(Row::width).max().orElse(0);
        if (rows.size() < 2 * LEAST_ROWS || width > MAX_COLUMNS) {
            return table;
        }
        List<Row> lower = rows.subList(rows.size() - rows.size() / 3, rows.size());
        int[] used = IntStream.range(0, width)
                .filter(cell -> lower.stream().anyMatch(row -> !row.isEmpty(cell)))
                .toArray();
        int from = used[0];
        int to = used[used.length - 1] + 1;
        boolean left = from >= 2
                && holdsSettings(rows, 0, from)
                && rows.stream().allMatch(row -> kind(row, from) == CellKind.NUMBER);
        boolean right =
                width >= to + 3 && rows.stream().allMatch(row -> row.isEmpty(to)) && holdsSettings(rows, to + 1, from);
        if (!left && !right) {
            return table;
        }
        context.note("skipped the settings to the " + (left ? "left" : "right") + " of the table");
        ReadOptions options = context.options();
        // Flags count columns as the file does.
        boolean keepPlaces = !(options.time().isEmpty()
                && options.values().isEmpty()
                && options.keys().isEmpty());
        return table.withRows(() -> cut(table.open(), left ? from : 0, right ? to : Row.MAX_CELLS, keepPlaces));
    }

    /** Whether rows of data that follow each other have a word in this column, and something in the next. */
    private static boolean holdsSettings(List<Row> rows, int cell, int dataColumn) {
        Predicate<Row> setting = row -> kind(row, cell) == CellKind.TEXT
                && !row.isEmpty(cell + 1)
                && kind(row, dataColumn).isData();
        return IntStream.range(1, rows.size())
                .anyMatch(i -> setting.test(rows.get(i - 1)) && setting.test(rows.get(i)));
    }

    private static Table.Rows cut(Table.Rows rows, int from, int to, boolean keepPlaces) {
        Row out = new Row();
        return new Table.Rows() {
            @Override
            public @Nullable Row next() throws IOException {
                Row row = rows.next();
                if (row == null) {
                    return null;
                }
                out.start(row.line());
                for (int cell = 0; keepPlaces && cell < from; cell++) {
                    out.add("");
                }
                for (int cell = from; cell < Math.min(to, row.size()); cell++) {
                    out.add(row, cell);
                }
                return out;
            }

            @Override
            public void close() throws IOException {
                rows.close();
            }
        };
    }

    private static boolean isBlank(Row row) {
        return row.width() == 0 || TablePreview.isComment(row);
    }

    private static CellKind kind(Row row, int cell) {
        return CellKind.of(row, cell, MissingValueMarkers.USUAL);
    }
}
