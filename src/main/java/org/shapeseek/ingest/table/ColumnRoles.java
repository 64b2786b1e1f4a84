package org.shapeseek.ingest.table;

import static org.shapeseek.ingest.cell.ReadOptionHint.option;
import static org.shapeseek.ingest.cell.ReadOptionHint.optionAmong;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.shapeseek.text.Text;

/** Decides from a table's statistics whether each column is a time, a key, a value or skipped. */
final class ColumnRoles {
    static final Pattern CALENDAR_PART = Pattern.compile("year|month|week|day|hour|minute|weekday|.* period");

    final @Nullable TimeColumnParser timeParser;
    final IntList keys;
    final IntList labels = new IntArrayList();
    final List<ValueColumnParser> values = new ArrayList<>();

    /** Columns that were left out because they were the same in every row, and because they were empty. */
    final IntList constants = new IntArrayList();

    final IntList empties = new IntArrayList();

    /** Whether more rows could only change these roles in ways that a {@link SeriesEmitter} would notice. */
    boolean settled = true;

    private final OrientedTable orientedTable;
    private final TableStatistics statistics;

    ColumnRoles(OrientedTable orientedTable, TableStatistics statistics, FileReadContext context) {
        this.orientedTable = orientedTable;
        this.statistics = statistics;
        TimeParserChooser choice = statistics.candidateParsers.isEmpty()
                ? null
                : new TimeParserChooser(statistics.candidateParsers, statistics.first, context);
        timeParser = choice == null ? null : choice.timeParser;
        settled = choice == null || choice.certain;
        KeyColumnDetector finder = new KeyColumnDetector(orientedTable, statistics);
        keys = orientedTable.keys() != null
                ? orientedTable.keys()
                : withLoneKeys(finder.choose(timeParser != null), context);
        if (finder.unalignedKey >= 0) {
            context.note(
                    "took column " + Text.quote(orientedTable.name(finder.unalignedKey)) + " for the names of series",
                    "; %s overrides that",
                    option("key", "none"));
        }
        labels.addAll(orientedTable.labels());
        labels.addAll(finder.synonyms);
        IntList skipped = new IntArrayList();
        IntList numeric = orientedTable.values() != null ? orientedTable.values() : sort(skipped);
        if (numeric.isEmpty()) {
            throw new NoSeriesException("it has no column of numbers beside "
                    + Text.some(orientedTable.names(IntArrayList.toList(IntStream.range(0, orientedTable.width())))));
        }
        addValues(numeric, context);
        tell(numeric, skipped, context);
    }

    /**
     * One day's file may have too few rows to show that a column is a key. In an append, a column is also a key if
     * stored series are named after its first cell.
     */
    private IntList withLoneKeys(IntList found, FileReadContext context) {
        IntList spare = KeyColumnDetector.select(
                statistics.candidates,
                cell -> !found.contains(cell)
                        && !statistics.first.isEmpty(cell)
                        && (statistics.isConstant(cell)
                                || !statistics.column(cell).isNumeric()));
        for (int subset = 1; subset < 1 << Math.min(spare.size(), 4); subset++) {
            int bits = subset;
            IntList more = IntArrayList.toList(IntStream.concat(
                            found.intStream(),
                            IntStream.range(0, spare.size())
                                    .filter(i -> (bits >> i & 1) != 0)
                                    .map(spare::getInt))
                    .sorted());
            if (context.extendsSeriesUnder(
                    more.intStream().mapToObj(statistics.first::text).collect(Collectors.joining("/")))) {
                return more;
            }
        }
        return found;
    }

    /** For a stream that cannot be read again: watches the columns that have no values yet, in case they get some. */
    void watchEmpties(FileReadContext context) {
        for (int cell : KeyColumnDetector.select(
                        empties, cell -> !orientedTable.names().get(cell).isEmpty())
                .toIntArray()) {
            ValueColumnParser column = new ValueColumnParser(
                    statistics.column(cell),
                    orientedTable.name(cell),
                    orientedTable,
                    values.getFirst().mark(),
                    context);
            column.allowText();
            values.add(column);
        }
    }

    /** Sorts out the columns that are neither time nor key, and returns those of values. */
    private IntList sort(IntList skipped) {
        IntSet labelled = new IntOpenHashSet(labels);
        IntList free = IntArrayList.toList(IntStream.range(0, orientedTable.width())
                .filter(cell -> !keys.contains(cell)
                        && !labelled.contains(cell)
                        && (timeParser == null || !timeParser.columns.contains(cell))));
        IntList numeric = KeyColumnDetector.select(free, cell -> holdsValues(cell) && !isCounterOrId(cell));
        if (numeric.isEmpty()) {
            numeric = KeyColumnDetector.select(
                    free,
                    cell -> statistics.column(cell).isNumeric()
                            || statistics.column(cell).hasUnits()
                            || (orientedTable.width() == 1 && statistics.column(cell).numbers > 0));
        }
        IntSet taken = new IntOpenHashSet(numeric);
        for (int cell :
                KeyColumnDetector.select(free, cell -> !taken.contains(cell)).toIntArray()) {
            if (statistics.column(cell).isEmpty()) {
                empties.add(cell);
            } else if (statistics.isConstant(cell)) {
                constants.add(cell);
                if (!orientedTable.names().get(cell).isEmpty()
                        && !statistics.first.is(cell, orientedTable.name(cell))
                        && statistics.first.text(cell).length() < 200) {
                    labels.add(cell);
                }
            } else {
                skipped.add(cell);
                settled &= statistics.column(cell).isNumeric();
            }
        }
        return numeric;
    }

    /** A quantity that never changes, such as an interval of 5 min, is a label. */
    private boolean holdsValues(int cell) {
        return statistics.column(cell).isNumeric()
                || (statistics.column(cell).hasUnits() && !statistics.isConstant(cell));
    }

    /** Whether a column of numbers is a row counter, an id or a second copy of the time, and so not a series. */
    private boolean isCounterOrId(int cell) {
        boolean whole = statistics.column(cell).integers;
        if ((cell == 0 && statistics.timeParsers.isRowNumber(cell))
                || (whole
                        && (orientedTable.isNamed(cell, ColumnNameHints.ID)
                                || orientedTable.isNamed(cell, ColumnNameHints.INDEX)))
                || (whole
                        && orientedTable.isNamed(cell, ColumnNameHints.RECORD_NUMBER)
                        && statistics.timeParsers.countsUp(cell))
                || (whole
                        && orientedTable.isNamed(cell, ColumnNameHints.ROW_NUMBER)
                        && (statistics.timeParsers.isRowNumber(cell)
                                || (cell == 0 && orientedTable.names().get(0).isEmpty())))) {
            return true;
        }
        if (timeParser == null || !timeParser.reader.kind().isCalendar()) {
            return false;
        }
        double own = TimeFormats.number(statistics.first, cell);
        boolean sameEpoch = TimeFormats.EPOCHS.contains(timeParser.format)
                && Math.abs(own / TimeFormats.number(statistics.first, timeParser.columns.getInt(0)) - 1) < 0.003;
        return sameEpoch
                || orientedTable.isNamed(cell, ColumnNameHints.DAY_COUNT)
                || (orientedTable.isNamed(cell, ColumnNameHints.TIME_RELATED)
                        && !statistics.timeParsers.calendarFormats(cell, false).isEmpty())
                || (whole && orientedTable.isNamed(cell, CALENDAR_PART));
    }

    private void addValues(IntList numeric, FileReadContext context) {
        int[] marks = IntStream.range(0, orientedTable.width())
                .filter(cell -> statistics.column(cell).isNumeric())
                .map(cell -> statistics.column(cell).provenMark())
                .filter(mark -> mark != 0)
                .distinct()
                .toArray();
        Set<String> used = new HashSet<>();
        Map<String, Integer> copies = new HashMap<>();
        for (int cell : numeric.toIntArray()) {
            boolean alone = orientedTable.names().get(cell).isEmpty()
                    && (orientedTable.width() == 1 || (orientedTable.named() && numeric.size() == 1));
            String name = alone ? "" : orientedTable.name(cell);
            while (!used.add(name)) {
                name = orientedTable.name(cell) + " (" + (copies.merge(orientedTable.name(cell), 1, Integer::sum) + 1)
                        + ")";
            }
            ValueColumnParser column = new ValueColumnParser(
                    statistics.column(cell), name, orientedTable, marks.length == 1 ? (char) marks[0] : 0, context);
            settled &= !column.markGuessed;
            values.add(column);
        }
        ValueColumnParser.shareCodeWords(values);
    }

    private void tell(IntList numeric, IntList skipped, FileReadContext context) {
        if (timeParser == null) {
            context.describe("time: the row number");
        } else {
            String format = timeParser.format.isEmpty() ? "" : " (" + timeParser.format + ")";
            context.describe("time: " + String.join(" + ", orientedTable.names(timeParser.columns)) + format);
            if (timeParser.format.equals("excel") && context.options().timeFormat() == null) {
                context.note(
                        "read " + Text.some(orientedTable.names(timeParser.columns)) + " as Excel's serial dates",
                        "; %s overrides that",
                        option("time-format"));
            }
        }
        if (!keys.isEmpty()) {
            context.describe("keys: " + Text.some(orientedTable.names(keys)));
        }
        if (!labels.isEmpty()) {
            context.describe("labels: " + Text.some(orientedTable.names(labels)));
        }
        if (!orientedTable.isPivoted()) {
            context.describe("values: " + Text.some(orientedTable.names(numeric))
                    + (values.getFirst().mark() == ',' ? ", with a decimal comma" : ""));
        }
        if (!skipped.isEmpty()) {
            context.note(
                    "skipped " + (skipped.size() > 1 ? "columns " : "column ")
                            + Text.some(orientedTable.names(skipped)),
                    "; %s or %s takes a column",
                    optionAmong(
                            "key",
                            orientedTable.names(
                                    KeyColumnDetector.select(skipped, cell -> statistics.column(cell).numbers == 0))),
                    optionAmong(
                            "value",
                            orientedTable.names(
                                    KeyColumnDetector.select(skipped, cell -> statistics.column(cell).numbers > 0))));
        }
    }
}
