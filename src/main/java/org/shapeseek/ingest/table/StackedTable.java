package org.shapeseek.ingest.table;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.HashSet;
import java.util.List;
import java.util.Queue;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.shapeseek.ingest.cell.CellKind;
import org.shapeseek.ingest.cell.MissingValueMarkers;
import org.shapeseek.ingest.cell.Row;

/**
 * One of the tables that stand under each other in a text or a sheet. It ends at another header. Its own header may
 * come again, unless the time then starts over with nothing to tell the rows apart.
 */
final class StackedTable implements Table {
    /** Fewer rows of numbers are settings, or a summary. */
    private static final int LEAST_ROWS = 3;

    private static final int MAX_TOP_ROWS = 300;
    private static final int MAX_GAP = 200;
    private static final int CELLS_CHECKED = 20;

    private final Table source;
    private final long firstLine;
    private long nextLine = -1;

    StackedTable(Table source, long firstLine) {
        this.source = source;
        this.firstLine = firstLine;
    }

    /** The line on which the next table starts, or -1. It is known once this one has been read to its end. */
    long nextLine() {
        return nextLine;
    }

    @Override
    public Rows open() throws IOException {
        return new OwnRows(source.open());
    }

    private static Stream<CellKind> kinds(Row row) {
        return IntStream.range(0, Math.min(row.width(), CELLS_CHECKED)).mapToObj(cell -> kind(row, cell));
    }

    private static CellKind kind(Row row, int cell) {
        return CellKind.of(row, cell, MissingValueMarkers.USUAL);
    }

    private static List<String> words(Row row) {
        return row.texts().subList(0, row.width());
    }

    private static boolean isHeader(Row row) {
        return row.width() > 1
                && kinds(row).noneMatch(CellKind::isData)
                && kinds(row).skip(1).anyMatch(CellKind.TEXT::equals)
                && Set.copyOf(words(row)).size() > 1;
    }

    private final class OwnRows implements Rows {
        private final Rows rows;
        private final Set<List<String>> top = new HashSet<>();
        private final Queue<Row> ahead = new ArrayDeque<>();
        private final Set<String> topStarts = new HashSet<>();
        private String firstCell = "";
        private int topRows;
        private int dataRows;
        private boolean startsWithText;
        private boolean ended;

        OwnRows(Rows rows) {
            this.rows = rows;
        }

        @Override
        public @Nullable Row next() throws IOException {
            if (!ahead.isEmpty() || ended) {
                return ahead.poll();
            }
            Row row = rows.next();
            while (row != null && row.line() < firstLine) {
                row = rows.next();
            }
            if (row == null
                    || (dataRows == LEAST_ROWS ? row.width() > 1 && !startsLikeHeader(row) : topRows == MAX_TOP_ROWS)) {
                return row;
            }
            if (dataRows < LEAST_ROWS) {
                addToTop(row);
                return row;
            }
            readGap(row);
            return ahead.poll();
        }

        private boolean startsLikeHeader(Row row) {
            return !startsWithText && Character.isLetter(row.initial(0)) && topStarts.contains(row.text(0));
        }

        /** Whether the first time comes again, in a table that has no key. */
        private boolean startsOver(Row header, Row row) {
            return row.is(0, firstCell)
                    && kinds(row).noneMatch(CellKind.TEXT::equals)
                    && (kind(row, 0).isTime() || ColumnNameHints.fits(ColumnNameHints.AXIS, header.text(0)))
                    && words(header).stream().noneMatch(name -> ColumnNameHints.fits(ColumnNameHints.KEY, name));
        }

        private void addToTop(Row row) {
            topRows++;
            startsWithText = kind(row, 0) == CellKind.TEXT;
            boolean data = !TablePreview.isComment(row)
                    && kinds(row).filter(CellKind::isData).limit(2).count() == 2
                    && (!startsWithText || kinds(row).anyMatch(CellKind::isTime));
            dataRows = data ? dataRows + 1 : 0;
            if (!data) {
                top.add(words(row));
                topStarts.add(row.text(0));
            } else if (dataRows == 1) {
                firstCell = row.text(0);
            }
        }

        /** Reads on to the next row of data, and ends the table if that belongs to another. */
        private void readGap(Row first) throws IOException {
            Row row = first;
            for (; row != null && ahead.size() < MAX_GAP && !isData(row); row = rows.next()) {
                ahead.add(row.copy());
            }
            ended = row == null;
            if (row == null) {
                return;
            }
            List<Row> text = ahead.stream()
                    .filter(own -> own.width() > 0 && !TablePreview.isComment(own) && !TablePreview.isRule(own))
                    .toList();
            if (!text.isEmpty()
                    && isHeader(text.getLast())
                    && isData(row)
                    && row.width() > 1
                    && (!text.stream().map(StackedTable::words).allMatch(top::contains)
                            || (ahead.element().width() == 0 && startsOver(text.getLast(), row)))) {
                nextLine = ahead.element().line();
                ahead.clear();
                ended = true;
            } else {
                ahead.add(row.copy());
            }
        }

        private boolean isData(Row row) {
            return !TablePreview.isComment(row)
                    && (startsWithText || kind(row, 0) != CellKind.TEXT)
                    && kinds(row).anyMatch(CellKind::isData);
        }

        @Override
        public void close() throws IOException {
            rows.close();
        }
    }
}
