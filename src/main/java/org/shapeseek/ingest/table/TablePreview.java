package org.shapeseek.ingest.table;

import static java.util.Objects.requireNonNullElse;
import static org.shapeseek.ingest.cell.FixableInputException.withAdvice;
import static org.shapeseek.ingest.cell.ReadOptionHint.option;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.shapeseek.ingest.cell.CellKind;
import org.shapeseek.ingest.cell.MissingValueMarkers;
import org.shapeseek.ingest.cell.Row;

/** The top of a table: where titles and header end and the data begins, and what its columns look like. */
final class TablePreview {
    private static final Pattern RULE = Pattern.compile(".*[-=_]{4}.*");

    static final int SAMPLE_ROWS = 120;
    static final int SAMPLE_CELLS = 500_000;

    private static final int MAX_TOP_ROWS = 10_000;

    /** Each column's name, which is empty where the header has none. */
    final List<String> names;

    final boolean named;
    final List<CellKind> kinds;

    /** The column that best tells a data row from others: the first of times, or else the first of numbers. */
    final int anchor;

    /** How many rows come before the data. */
    final int start;

    /** The rows of the header, and the first rows of data. */
    final List<Row> header;

    final List<Row> data;

    /** The lines above the data that are neither header, comment nor blank. */
    final List<Row> titles;

    private final List<Row> rows;
    private final MissingValueMarkers missing;
    private final int usualSize;

    /** Reads enough of a table's first rows. */
    static List<Row> sample(Table table) throws IOException {
        List<Row> sample = new ArrayList<>();
        try (Table.Rows rows = table.open()) {
            long cells = 0;
            int withDigits = 0;
            for (Row row;
                    withDigits < SAMPLE_ROWS
                            && sample.size() < MAX_TOP_ROWS
                            && (cells < SAMPLE_CELLS || withDigits < 3)
                            && (row = rows.next()) != null; ) {
                sample.add(row.copy());
                cells += row.size();
                withDigits += !isComment(row) && IntStream.range(0, row.size()).anyMatch(row::hasDigit) ? 1 : 0;
            }
        }
        return sample;
    }

    TablePreview(List<Row> sample, @Nullable List<String> given, ReadOptions options) {
        rows = sample;
        missing = options.missing();
        long headerLine = requireNonNullElse(options.header(), -1);
        int settings = given == null && headerLine < 0 ? InstrumentSettings.rowsAbove(sample) : 0;
        List<Row> typical = typical(sample.stream()
                .skip(settings)
                .filter(row -> given != null || row.line() > headerLine)
                .toList());
        int size = typical.stream().mapToInt(Row::size).max().orElse(0);
        usualSize = typical.stream()
                .mapToInt(Row::size)
                .sorted()
                .skip(typical.size() / 2)
                .findFirst()
                .orElse(0);
        kinds = IntStream.range(0, size)
                .mapToObj(cell -> CellKind.of(typical, cell, missing))
                .toList();
        anchor = IntStream.concat(
                        IntStream.range(0, size).filter(cell -> kinds.get(cell).isTime()),
                        IntStream.range(0, size).filter(cell -> kinds.get(cell) == CellKind.NUMBER))
                .findFirst()
                .orElse(0);
        if (given != null || headerLine >= 0) {
            start = given != null
                    ? 0
                    : (int) sample.stream()
                            .filter(row -> row.line() <= headerLine)
                            .count();
            header = start == 0 ? List.of() : List.of(sample.get(start - 1));
        } else {
            start = firstDataRow(settings);
            refuseTimedHeader(start);
            header = HeaderDetector.above(sample.subList(0, start), usualSize);
        }
        data = sample.subList(start, sample.size()).stream()
                .filter(row -> row.width() > 0 && !isComment(row))
                .toList();
        titles = sample.subList(0, start).stream()
                .filter(row -> row.width() > 0
                        && !isComment(row)
                        && !isRule(row)
                        && header.stream().noneMatch(own -> own.line() == row.line()))
                .toList();
        named = given != null || !header.isEmpty();
        names = given != null ? given : HeaderDetector.names(header, data, kinds, anchor);
    }

    /** Rows with data, less the first third, where any titles with numbers in them are. */
    private List<Row> typical(List<Row> candidates) {
        List<Row> withData = candidates.stream()
                .filter(row -> !isComment(row)
                        && IntStream.range(0, row.size())
                                .anyMatch(cell -> kind(row, cell).isData()))
                .toList();
        if (withData.isEmpty()) {
            throw new NoSeriesException(TableReader.NO_NUMBERS);
        }
        return withData.subList((withData.size() + 1) / 3, withData.size());
    }

    CellKind kind(Row row, int cell) {
        return CellKind.of(row, cell, missing);
    }

    /** What a column looks like, also one past those that the first rows have. */
    CellKind kind(int column) {
        return column < kinds.size() ? kinds.get(column) : CellKind.MISSING;
    }

    static boolean isComment(Row row) {
        char first = row.initial(0);
        if (first != '#' && first != '%' && first != '/' && first != 's') {
            return false;
        }
        String text = row.text(0);
        return first == '#'
                ? !MissingValueMarkers.USUAL.isMarker(text)
                : text.startsWith("//") || text.startsWith("sep=") || text.startsWith("% ");
    }

    /** A line drawn under a header. */
    static boolean isRule(Row row) {
        String text = String.join("", row.texts());
        return text.length() > 3
                && text.chars().allMatch(c -> "-=_+:| ".indexOf(c) >= 0)
                && RULE.matcher(text).matches()
                && row.texts().stream().noneMatch("-"::equals);
    }

    /** Tools such as sar start their header with the time of day, like a row of data. */
    private void refuseTimedHeader(int first) {
        Row row = rows.get(first);
        int[] numeric = IntStream.range(0, kinds.size())
                .filter(cell -> kind(cell) == CellKind.NUMBER)
                .toArray();
        if (kind(anchor) == CellKind.TIME_OF_DAY
                && numeric.length > 1
                && Arrays.stream(numeric).allMatch(cell -> kind(row, cell) == CellKind.TEXT)
                && Arrays.stream(numeric).mapToObj(row::text).distinct().count() == numeric.length) {
            throw withAdvice(
                    row.error("it has a time and then words, so it is not clear where the table starts"),
                    "; if it names the columns, pass %s",
                    option("header", String.valueOf(row.line())));
        }
    }

    private int firstDataRow(int from) {
        int first = IntStream.range(from, rows.size())
                .filter(i -> isData(rows.get(i)) && 2 * rows.get(i).size() > usualSize)
                .findFirst()
                .orElseThrow(() -> new NoSeriesException("it holds no table of numbers"));
        if (first + 1 < rows.size() && HeaderDetector.isNumeric(rows.get(first), rows.get(first + 1))) {
            return first + 1;
        }
        // Rows that are short, missing or mistyped may still be data, and must not pass for a header or a title.
        for (int i = first - 1; i >= from; i--) {
            Row row = rows.get(i);
            if (row.width() > 0 && !isComment(row)) {
                if (isRule(row) || !(isData(row) || isPoorData(i))) {
                    break;
                }
                first = i;
            }
        }
        return first;
    }

    private boolean isPoorData(int i) {
        Row row = rows.get(i);
        if (IntStream.range(0, row.size()).allMatch(cell -> kind(row, cell) == CellKind.MISSING)) {
            return i > 0 || !row.is(0, "M");
        }
        if (i == 0
                || row.size() != usualSize
                || rows.get(i - 1).size() != usualSize
                || count(rows.get(i - 1), false) == 0) {
            return false;
        }
        boolean mistyped = Character.isDigit(row.initial(anchor)) && (count(row, true) > 0 || usualSize == 1);
        return (mistyped && !HeaderDetector.isNumeric(row, rows.get(i + 1)))
                || (count(row, false) == 0 && !kind(anchor).isTime());
    }

    private boolean isData(Row row) {
        if (isComment(row)) {
            return false;
        }
        CellKind own = kind(row, anchor);
        if (own == kind(anchor) && own.isTime()) {
            return true;
        }
        int fitting = own == kind(anchor) || own == CellKind.MISSING ? count(row, true) : 0;
        return fitting > 0 && count(row, false) <= (own == kind(anchor) ? fitting : 0);
    }

    /** How many of a row's cells in the columns of data are of their column's kind, or how many are of another. */
    private int count(Row row, boolean fitting) {
        return (int) IntStream.range(0, Math.min(row.size(), kinds.size()))
                .filter(cell -> kinds.get(cell).isData())
                .filter(cell -> {
                    CellKind own = kind(row, cell);
                    return own != CellKind.MISSING && (own == kinds.get(cell)) == fitting;
                })
                .count();
    }

    /** The mean size of a step from a cell to the one this many rows down and columns across. */
    double roughness(int first, int end, int down, int along) {
        return IntStream.range(down, data.size())
                .boxed()
                .flatMapToDouble(i -> IntStream.range(first + along, end)
                        .mapToDouble(cell -> Math.abs(TimeFormats.number(data.get(i), cell)
                                - TimeFormats.number(data.get(i - down), cell - along))))
                .filter(Double::isFinite)
                .average()
                .orElse(0);
    }
}
