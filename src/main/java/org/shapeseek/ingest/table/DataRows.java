package org.shapeseek.ingest.table;

import static org.shapeseek.ingest.cell.FixableInputException.withAdvice;
import static org.shapeseek.ingest.cell.ReadOptionHint.option;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.shapeseek.ingest.cell.CellKind;
import org.shapeseek.ingest.cell.Row;
import org.shapeseek.text.Text;

/** A table's rows of data, without its head, its comments, its blank rows, repeats of its header, or its footer. */
final class DataRows implements Table.Rows {
    private static final Pattern COUNTING = Pattern.compile("0 1 2|1 2 3");

    private static final int MAX_FOOTER = 200;
    private static final Pattern TOTAL = Pattern.compile("(?i)(?:grand )?(?:totals?|sum|summe|average|mean):?");

    private final Table.Rows rows;
    private final TablePreview head;
    private final FileReadContext context;
    private final boolean bare;
    private final boolean ragged;
    private final boolean spaced;
    private final boolean blankIsMissing;
    private final int width;

    /** Whether the anchor is a time or counts the rows, so that no row of data lacks it. */
    private final boolean alwaysAnchored;

    /** Rows that are held back: they are a footer if the table ends after them, and data otherwise. */
    private final Queue<Row> held = new ArrayDeque<>();

    private boolean releasing;
    private long blanks;
    private int toSkip;

    /** Reads from the table's first row. In a ragged table, rows may have any length. */
    DataRows(Table.Rows rows, Table table, TablePreview head, boolean ragged, FileReadContext context) {
        this.rows = rows;
        this.head = head;
        this.context = context;
        this.ragged = ragged;
        this.bare = table.names() != null;
        this.spaced = table.delimiter() == ' ';
        this.width = head.names.size();
        this.toSkip = head.start;
        List<String> firstCells =
                head.data.stream().limit(3).map(row -> row.text(head.anchor)).toList();
        this.alwaysAnchored = head.kind(head.anchor).isTime()
                || (width > 1 && COUNTING.matcher(String.join(" ", firstCells)).matches());
        this.blankIsMissing =
                !ragged && head.kinds.stream().allMatch(kind -> kind == CellKind.NUMBER || kind == CellKind.MISSING);
    }

    @Override
    public @Nullable Row next() throws IOException {
        for (; toSkip > 0; toSkip--) {
            rows.next();
        }
        while (true) {
            if (releasing) {
                if (blanks > 0) {
                    blanks--;
                    return new Row();
                }
                releasing = held.size() > 1;
                return checked(held.remove());
            }
            Row row = rows.next();
            if (row == null) {
                noteFooter();
                return null;
            }
            boolean data = bare || isPlainlyData(row);
            if (!data && isSkipped(row)) {
                continue;
            }
            data = data || !mayBeFooter(row);
            if (data && held.isEmpty() && blanks == 0) {
                return checked(row);
            }
            held.add(row.copy());
            releasing = data || held.size() > MAX_FOOTER;
        }
    }

    private boolean isPlainlyData(Row row) {
        char first = row.initial(head.anchor);
        boolean numeric = (first >= '0' && first <= '9') || (first == '-' && row.hasDigit(head.anchor));
        return numeric
                && (width == 1 || !row.isEmpty(1))
                && (head.anchor == 0
                        ? head.kind(0).isData()
                        : head.kind(head.anchor).isTime() && row.initial(0) != '#');
    }

    private boolean isSkipped(Row row) {
        if (row.width() == 0) {
            blanks += blankIsMissing && row.size() >= width && (width == 1 || !spaced) ? 1 : 0;
            return true;
        }
        // A name may start with a number sign, so a row that has all its cells is not a comment.
        return (TablePreview.isComment(row)
                        && !(head.anchor > 0
                                && row.size() == width
                                && head.kind(row, head.anchor).isData()))
                || (width > 1 && TablePreview.isRule(row))
                || head.header.stream()
                        .anyMatch(own -> own.size() == row.size()
                                && row.is(0, own.text(0))
                                && own.texts().equals(row.texts()));
    }

    private boolean mayBeFooter(Row row) {
        CellKind anchor = head.kind(row, head.anchor);
        if (row.width() == 1 && width > 1) {
            return (!row.hasDigit(0)
                            || row.text(0)
                                            .codePoints()
                                            .filter(Character::isLetter)
                                            .count()
                                    > 1)
                    && head.kind(row, 0) == CellKind.TEXT;
        }
        return (anchor == CellKind.TEXT && !Character.isDigit(row.initial(head.anchor)))
                || (anchor == CellKind.MISSING
                        && alwaysAnchored
                        && IntStream.range(0, row.size())
                                .noneMatch(cell -> head.kind(row, cell).isTime()))
                || TOTAL.matcher(row.text(0)).matches();
    }

    private Row checked(Row row) {
        if (!ragged && ((row.size() > width && row.width() > width) || (spaced && row.size() < width))) {
            String problem =
                    "it has " + Text.count(row.width(), "cell") + ", and the table has " + Text.count(width, "column");
            throw row.size() < width
                    ? row.error(problem + "; between spaces, a missing value needs a marker such as NA")
                    : withAdvice(
                            row.error(problem),
                            "; quote cells that hold the delimiter, or pass %s or %s",
                            option("delimiter"),
                            option("header"));
        }
        return row;
    }

    private void noteFooter() {
        if (!held.isEmpty()) {
            context.note("skipped a footer of " + Text.count(held.size(), "line") + ", from "
                    + Text.quote(String.join(" ", held.element().texts()).strip()));
        }
    }

    @Override
    public void close() throws IOException {
        rows.close();
    }
}
