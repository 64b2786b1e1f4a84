package org.shapeseek.ingest.table;

import static org.shapeseek.ingest.cell.FixableInputException.withAdvice;
import static org.shapeseek.ingest.cell.ReadOptionHint.option;
import static org.shapeseek.ingest.cell.ReadOptionHint.optionAmong;

import it.unimi.dsi.fastutil.objects.ObjectArraySet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.shapeseek.ingest.cell.MissingValueMarkers;
import org.shapeseek.ingest.cell.NumberParser;
import org.shapeseek.ingest.cell.Quantity;
import org.shapeseek.ingest.cell.Row;
import org.shapeseek.ingest.cell.Unit;
import org.shapeseek.text.Decimals;
import org.shapeseek.text.Text;

/** Reads one column's cells as values, with the decimal mark and the missing-value codes that its statistics suggest. */
final class ValueColumnParser {
    private static final int MAX_WORDS = 16;

    final int index;
    final String name;

    /** Whether the decimal mark is beyond doubt, and whether it even had to be guessed. */
    final boolean markKnown;

    final boolean markGuessed;
    private final String title;
    private final ReadOptions options;
    private final char mark;
    private final FileReadContext context;
    private final Set<String> codeWords = new ObjectArraySet<>();
    private final Set<String> notedWords = new ObjectArraySet<>();

    /** The units that the cells end in, by their symbols, or null if they are plain numbers. */
    private final @Nullable Map<String, Unit> units;

    private final boolean keepsNines;
    private final SentinelDetector.Verdict sentinels;
    private double[] markers;
    private boolean live;
    private boolean mayBeText;
    private final SentinelDetector sentinelDetector = new SentinelDetector();

    /** The table's mark is the one that its other columns prove, or 0. */
    ValueColumnParser(
            ColumnValueStats statistics,
            String name,
            OrientedTable orientedTable,
            char tableMark,
            FileReadContext context) {
        this.index = statistics.index;
        this.context = context;
        this.name = name;
        this.title = Text.quote(orientedTable.name(index));
        this.options = context.options();
        Map<String, Unit> found = statistics.units();
        units = found.isEmpty() ? null : found;
        ColumnValueStats column = statistics.amounts();
        char known = options.decimal() != null
                ? options.decimal()
                : column.provenMark() != 0 ? column.provenMark() : tableMark;
        Row ambiguous = column.ambiguous;
        markKnown = known != 0;
        markGuessed = !markKnown && ambiguous != null;
        mark = markKnown
                ? known
                : ambiguous == null ? '.' : guess(column, ambiguous, orientedTable.delimiter(), found.size() > 1);
        codeWords.addAll(statistics.codeWords());
        keepsNines = options.keep999() || found.size() > 1;
        sentinels = keepsNines ? SentinelDetector.Verdict.NONE : column.sentinels(mark);
        markers = sentinels.missing().toDoubleArray();
        noteMarkers();
        for (double code : sentinels.doubtful().toDoubleArray()) {
            String number = Decimals.format(code);
            context.note(
                    "kept " + number + " in column " + title + " as a value",
                    "; if it marks a missing one, pass %s",
                    option("missing", number));
        }
        found.values().stream()
                .findAny()
                .ifPresent(unit -> context.note((found.size() > 1
                                ? "converted column " + title + " to "
                                : "read column " + title + " in the unit ")
                        + Text.quote(unit.base())));
    }

    private void noteMarkers() {
        for (double marker : markers) {
            context.note(
                    "took " + Decimals.format(marker) + " for a missing value", "; %s keeps it", option("keep-999"));
        }
    }

    /** For a stream that cannot be read again: judges each -999 by the values before it. */
    void decideMarkersAsTheyCome() {
        live = !keepsNines;
    }

    /** A word that stands for a missing value in one of a table's columns does so in all of them. */
    static void shareCodeWords(List<ValueColumnParser> columns) {
        List<String> words = columns.stream()
                .flatMap(column -> column.codeWords.stream())
                .distinct()
                .limit(MAX_WORDS)
                .toList();
        columns.forEach(column -> column.codeWords.addAll(words));
    }

    /** Where the units change, the size of a number says nothing about that of its neighbours. */
    private char guess(ColumnValueStats column, Row example, char delimiter, boolean unitsChange) {
        boolean comma = example.text(0).contains(",");
        char guess = unitsChange ? 0 : column.smootherMark();
        if (comma && !unitsChange && column.hasOnlyShortWholes()) {
            // Few measurements with three decimals come out whole, so 1,026 among whole numbers is one too.
            guess = guess != ',' ? '.' : column.isMostlyWhole() ? 0 : ',';
        } else if (guess == 0 && comma == (delimiter == ';')) {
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
            context.note(
                    "took the " + (guess == ',' ? "comma" : "point") + " for the decimal mark",
                    "; %s overrides that",
                    optionAmong("decimal", List.of(guess == ',' ? "point" : "comma")));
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
        double value = units == null ? NumberParser.read(row, index, mark) : readWithUnit(row, units);
        if (Double.isNaN(value)) {
            requireMissing(row);
            return value;
        }
        value = options.missing().filter(value);
        sentinelDetector.add(value);
        if (live && SentinelDetector.isCode(value)) {
            markers = sentinelDetector.verdict().missing().toDoubleArray();
            noteMarkers();
        }
        for (double marker : markers) {
            value = value == marker ? Double.NaN : value;
        }
        return value;
    }

    /** Only zero and the user's markers need no unit. */
    private double readWithUnit(Row row, Map<String, Unit> known) {
        Quantity quantity = Quantity.of(row, index);
        Unit unit = quantity == null ? null : known.get(quantity.unit());
        if (quantity != null && unit != null) {
            double amount = NumberParser.read(quantity.amount(), 0, mark);
            double value = Double.isNaN(amount) ? amount : unit.toBase(amount);
            return Double.isFinite(value) ? value : Double.NaN;
        }
        double bare = NumberParser.read(row, index, mark);
        return bare == 0 || Double.isNaN(options.missing().filter(bare)) ? bare : Double.NaN;
    }

    /** Refuses a cell that gave no value, unless it stands for a missing one. */
    private void requireMissing(Row row) {
        if (mayBeText || options.missing().isMarker(row, index)) {
            return;
        }
        String text = row.text(index);
        if (codeWords.contains(text) || MissingValueMarkers.isStateWord(text)) {
            if (notedWords.size() < MAX_WORDS && notedWords.add(text)) {
                context.note("took " + Text.quote(text) + " for a missing value");
            }
            return;
        }
        String problem = Text.quote(text) + " in column " + title + " is not a number";
        if (units != null) {
            problem += " in " + Text.some(units.keySet().stream().sorted().toList());
        } else if (NumberParser.isNumber(row, index)) {
            throw withAdvice(
                    row.error(problem + " with a decimal " + (mark == '.' ? "point" : "comma")),
                    "; correct it, or pass %s",
                    option("decimal"));
        }
        throw withAdvice(row.error(problem), "; correct it, or pass it to %s", option("missing"));
    }

    /** Whether the values that were read confirm the choice of codes, such as -999, that were treated as missing. */
    boolean sentinelsConfirmed() {
        return keepsNines || sentinels.equals(sentinelDetector.verdict());
    }
}
