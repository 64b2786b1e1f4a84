package org.shapeseek.ingest.table;

import static org.shapeseek.ingest.cell.FixableInputException.withAdvice;
import static org.shapeseek.ingest.cell.ReadOptionHint.option;

import java.util.Arrays;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.shapeseek.ingest.cell.NumberParser;
import org.shapeseek.ingest.cell.Row;
import org.shapeseek.text.Decimals;
import org.shapeseek.text.Text;

/** Reads one column's cells as values, with the decimal mark and the missing-value codes that its statistics suggest. */
final class ValueColumnParser {
    final int index;
    final String name;

    /** Whether the decimal mark is beyond doubt, and whether it even had to be guessed. */
    final boolean markKnown;

    final boolean markGuessed;
    private final String title;
    private final ReadOptions options;
    private final char mark;
    private final Set<String> codeWords;
    private double[] markers;
    private @Nullable FileReadContext live;
    private boolean mayBeText;
    private final SentinelDetector nines = new SentinelDetector();

    /** The table's mark is the one that its other columns prove, or 0. */
    ValueColumnParser(
            ColumnValueStats column,
            String name,
            OrientedTable orientedTable,
            char tableMark,
            FileReadContext context) {
        this.index = column.index;
        this.name = name;
        this.title = Text.quote(orientedTable.name(index));
        this.options = context.options();
        char known = options.decimal() != null
                ? options.decimal()
                : column.provenMark() != 0 ? column.provenMark() : tableMark;
        Row ambiguous = column.ambiguous;
        markKnown = known != 0;
        markGuessed = !markKnown && ambiguous != null;
        mark = markKnown
                ? known
                : ambiguous == null ? '.' : guess(column, ambiguous, orientedTable.delimiter(), context);
        codeWords = Set.copyOf(column.codeWords());
        markers = options.keep999() ? new double[0] : column.markers(mark);
        for (String word : column.codeWords()) {
            context.note("took " + Text.quote(word) + " for a missing value");
        }
        noteMarkers(context);
    }

    private void noteMarkers(FileReadContext context) {
        for (double marker : markers) {
            context.note("took " + Decimals.format(marker) + " for a missing value; --keep-999 keeps it");
        }
    }

    /** For a stream that cannot be read again: judges each -999 by the values before it. */
    void decideMarkersAsTheyCome(FileReadContext context) {
        live = options.keep999() ? null : context;
    }

    private char guess(ColumnValueStats column, Row example, char delimiter, FileReadContext context) {
        boolean comma = example.text(0).contains(",");
        char guess = column.smootherMark();
        if (guess == 0 && comma == (delimiter == ';')) {
            guess = comma ? ',' : '.';
        }
        if (guess == 0) {
            throw withAdvice(
                    example.error(
                            Text.quote(example.text(0)) + " in column " + title + " could have decimals or thousands"),
                    "; pass %s or %s",
                    option("decimal", "point"),
                    option("decimal", "comma"));
        }
        if (comma || guess == ',') {
            context.note("took the " + (guess == ',' ? "comma" : "point")
                    + " for the decimal mark; --decimal overrides that");
        }
        return guess;
    }

    /** Takes text for a missing value, in a column that may yet prove to be one of remarks. */
    void allowText() {
        mayBeText = true;
    }

    char mark() {
        return mark;
    }

    /** A row's value, or NaN if it is missing. */
    double read(Row row) {
        double value = NumberParser.read(row, index, mark);
        if (Double.isNaN(value)) {
            if (!mayBeText && !options.missing().isMarker(row, index) && !codeWords.contains(row.text(index))) {
                String problem = Text.quote(row.text(index)) + " in column " + title + " is not a number";
                throw NumberParser.isNumber(row, index)
                        ? withAdvice(
                                row.error(problem + " with a decimal " + (mark == '.' ? "point" : "comma")),
                                "; correct it, or pass %s",
                                option("decimal"))
                        : withAdvice(row.error(problem), "; correct it, or pass it to %s", option("missing"));
            }
            return value;
        }
        value = options.missing().filter(value);
        nines.add(value);
        if (live != null && value <= SentinelDetector.HIGHEST) {
            markers = nines.markers();
            noteMarkers(live);
        }
        for (double marker : markers) {
            value = value == marker ? Double.NaN : value;
        }
        return value;
    }

    /** Whether the values that were read confirm the choice of codes, such as -999, that were treated as missing. */
    boolean sentinelsConfirmed() {
        return options.keep999() || Arrays.equals(markers, nines.markers());
    }
}
