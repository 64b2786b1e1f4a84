package org.shapeseek.ingest.table;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.ints.Int2ObjectArrayMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.shapeseek.ingest.cell.CellKind;
import org.shapeseek.ingest.cell.DateTimeParser;
import org.shapeseek.ingest.cell.Row;

/** Gathers statistics about a table's columns, from its first rows or from all, in bounded memory. */
final class TableStatistics {
    private static final Pattern WHOLE_NUMBER = Pattern.compile("\\d+");

    private static final int MAX_CANDIDATES = 24;

    /** A table with more columns of numbers is wide, and its values say nothing about keys. */
    private static final int MAX_LONG_VALUES = 12;

    private static final int SAMPLE_ROWS = 1 << 16;

    final TimeColumnDetector timeParsers;
    final List<TimeColumnParser> candidateParsers;
    final Row first;

    /** The columns that might be keys: those that begin with text or whole numbers. */
    final IntList candidates;

    final DuplicateKeyEstimator sample;
    private final ColumnValueStats[] columns;
    private final Int2ObjectMap<ColumnRepetitionStats> repeats = new Int2ObjectArrayMap<>();
    private final IntList timeColumns;

    /** One for each candidate parser. */
    private final List<UnalignedKeyStats> unaligned;

    /** The table's first rows decide what is measured. The caller must still add them like any other rows. */
    TableStatistics(OrientedTable orientedTable, List<Row> firstRows, ReadOptions options) {
        first = firstRows.stream()
                .filter(row -> row.width() > 0)
                .findFirst()
                .orElseThrow(() -> new NoSeriesException("it holds no numbers"));
        timeParsers = new TimeColumnDetector(orientedTable, firstRows, options);
        candidateParsers = timeParsers.candidateParsers();
        timeColumns = candidateParsers.isEmpty() ? IntList.of() : candidateParsers.getFirst().columns;
        columns = new ColumnValueStats[orientedTable.width()];
        Arrays.setAll(columns, cell -> new ColumnValueStats(cell, options.missing()));
        IntStream text = IntStream.range(0, columns.length)
                .filter(cell -> timeParsers.kind(cell) == CellKind.TEXT
                        || (timeParsers.kind(cell) == CellKind.MISSING && !first.isEmpty(cell)));
        IntStream whole = IntStream.range(0, columns.length)
                .filter(cell -> timeParsers.kind(cell) == CellKind.NUMBER
                        && WHOLE_NUMBER.matcher(first.text(cell)).matches());
        IntSet taken = orientedTable.taken();
        candidates = IntArrayList.toList(IntStream.concat(text, whole)
                .filter(cell -> columns.length > 1 && !timeColumns.contains(cell) && !taken.contains(cell))
                .limit(MAX_CANDIDATES)
                .sorted());
        candidates.forEach(cell -> repeats.put(cell, new ColumnRepetitionStats()));
        sample = new DuplicateKeyEstimator(candidates, SAMPLE_ROWS);
        IntList namedKeys = KeyColumnDetector.select(
                candidates,
                cell -> orientedTable.isNamed(
                                cell,
                                timeParsers.kind(cell) == CellKind.NUMBER ? ColumnNameHints.ID : ColumnNameHints.KEY)
                        && 3
                                        * firstRows.stream()
                                                .mapToLong(row -> row.hash(cell))
                                                .distinct()
                                                .count()
                                <= 2L * firstRows.size());
        IntList numbers = IntArrayList.toList(IntStream.range(0, columns.length)
                .filter(cell -> timeParsers.kind(cell) == CellKind.NUMBER && !timeColumns.contains(cell)));
        unaligned = candidateParsers.stream()
                .map(_ -> new UnalignedKeyStats(
                        namedKeys, candidates, numbers.size() > MAX_LONG_VALUES ? IntList.of() : numbers))
                .toList();
    }

    void add(Row row) {
        if (row.width() == 0) {
            return;
        }
        long time = DateTimeParser.FAILED;
        long fewestFailures = Long.MAX_VALUE;
        for (int i = 0; i < candidateParsers.size(); i++) {
            TimeColumnParser rival = candidateParsers.get(i);
            // A time parser that has failed on many more rows than the best cannot be chosen, and trying it is slow.
            if (rival.failures - 100 < fewestFailures) {
                long read = rival.observe(row);
                unaligned.get(i).add(row, read, rival.reader.kind());
                time = time == DateTimeParser.FAILED ? read : time;
                fewestFailures = Math.min(fewestFailures, rival.failures);
            }
        }
        for (ColumnValueStats column : columns) {
            if (!timeColumns.contains(column.index)) {
                column.add(row);
            }
        }
        if (!candidates.isEmpty()) {
            for (int i = 0; i < candidates.size(); i++) {
                repeats(candidates.getInt(i)).add(row.hash(candidates.getInt(i)));
            }
            sample.add(
                    row,
                    candidateParsers.size() > 1
                            ? timeColumns.intStream().mapToLong(row::hash).reduce(0, (a, b) -> 31 * a + b)
                            : time);
        }
    }

    /** The candidate parser that has fitted best so far. The table must have a time. */
    TimeColumnParser likeliestParser() {
        return Collections.min(
                candidateParsers,
                Comparator.<TimeColumnParser>comparingLong(rival -> rival.failures)
                        .thenComparingLong(rival -> rival.reversals));
    }

    UnalignedKeyStats unaligned() {
        return unaligned.get(candidateParsers.indexOf(likeliestParser()));
    }

    /** Whether a column is of whole numbers, and some other one is of numbers too. */
    boolean hasNumbersBeside(int cell) {
        return columns[cell].integers
                && Arrays.stream(columns).anyMatch(other -> other.index != cell && other.isNumeric());
    }

    ColumnValueStats column(int cell) {
        return columns[cell];
    }

    ColumnRepetitionStats repeats(int candidate) {
        return requireNonNull(repeats.get(candidate));
    }

    boolean isConstant(int cell) {
        return repeats.containsKey(cell) && repeats(cell).isConstant();
    }

    /** Whether a column is of whole numbers, and some later one is of numbers too. */
    boolean hasNumbersAfter(int cell) {
        return columns[cell].integers
                && Arrays.stream(columns, cell + 1, columns.length).anyMatch(ColumnValueStats::isNumeric);
    }
}
