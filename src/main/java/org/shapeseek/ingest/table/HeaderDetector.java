package org.shapeseek.ingest.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.shapeseek.ingest.cell.CellKind;
import org.shapeseek.ingest.cell.NumberParser;
import org.shapeseek.ingest.cell.Row;

/** Finds the header among the rows above the data, and makes one name for each column out of it. */
final class HeaderDetector {
    private static final Pattern COMMENT_MARKS = Pattern.compile("^[#%/]+");

    private static final Pattern NAMES_SETTING = Pattern.compile("(?i).*(?:title|name|label)s? ?=");
    private static final int MAX_ROWS = 4;
    private static final Pattern UNIT = Pattern.compile(
            "(?i)[(\\[].*[)\\]]|.*[°%/].*|-*|units?|[kmcµunhg]?(?:m|s|g|v|a|w|wh|pa|hz|l)|deg ?[cf]?|[cfk]|seconds?|volts?|amps?|amperes?|ppm|bar|mbar|rpm|usd|eur|utc|y{2,4}.*");

    private HeaderDetector() {}

    /** The header's rows, given all the rows above the data and how many cells a row of data has. */
    static List<Row> above(List<Row> top, int size) {
        List<Row> rows = top.stream().filter(row -> !TablePreview.isRule(row)).toList();
        List<Row> header = new ArrayList<>();
        for (Row row : rows.reversed()) {
            long filled = IntStream.range(0, row.size())
                    .filter(cell -> !row.isEmpty(cell))
                    .count();
            if (header.isEmpty() && (filled == 0 || TablePreview.isComment(row))) {
                continue;
            }
            boolean fits = header.isEmpty()
                    ? filled > 1 || size <= 2 || row.size() >= size
                    : size > 1
                            && (filled > 1 || row.isEmpty(0))
                            && filled > 0
                            && row.size() >= size - 1
                            && row.width() <= Math.max(size, header.getLast().size())
                            && !TablePreview.isComment(row);
            if (!fits || header.size() == MAX_ROWS) {
                break;
            }
            header.addFirst(row);
        }
        if (!header.isEmpty() && header.getLast().text(0).endsWith("=")) {
            // Settings with a value for each channel. Only one of them can be the channels' names.
            return rows.stream()
                    .filter(row -> NAMES_SETTING.matcher(row.text(0)).matches() && row.width() == size)
                    .limit(1)
                    .map(HeaderDetector::withAxisFirst)
                    .toList();
        }
        if (header.size() == 1 && size > 1 && header.getFirst().width() == 1) {
            header.clear(); // A title.
        }
        if (header.size() > 1
                && header.getLast().width() == 2
                && !header.getLast().isEmpty(0)
                && NumberParser.isNumber(header.getLast(), 1)) {
            header.clear(); // The last of some settings, each a name and a value.
        }
        return header.isEmpty() ? commented(rows, size) : header;
    }

    private static Row withAxisFirst(Row setting) {
        Row names = new Row().start(setting.line());
        names.add("x");
        IntStream.range(1, setting.size()).forEach(cell -> names.add(setting, cell));
        return names;
    }

    /** A last comment with a word for each column, as NumPy and many instruments write. */
    private static List<Row> commented(List<Row> rows, int size) {
        for (Row row : rows.reversed().stream()
                .filter(row -> row.width() > 0)
                .limit(size == 1 ? 0 : 2)
                .toList()
                .reversed()) {
            Row bare = new Row().start(row.line());
            for (int cell = row.is(0, "#") && row.size() > size ? 1 : 0; cell < row.size(); cell++) {
                bare.add(cell == 0 ? COMMENT_MARKS.matcher(row.text(0)).replaceFirst("") : row.text(cell));
            }
            if (TablePreview.isComment(row)
                    && bare.width() == size
                    && IntStream.range(0, size).noneMatch(cell -> NumberParser.isNumber(bare, cell))) {
                return List.of(bare);
            }
        }
        return List.of();
    }

    /** Whether a row of numbers is a header all the same: of years, or of the columns' own numbers. */
    static boolean isNumeric(Row row, Row next) {
        double[] numbers = numbers(row);
        int others = row.width() - numbers.length;
        if (isYears(numbers)) {
            return others > 0 && numbers.length > 1 && !isYears(numbers(next));
        }
        boolean counts = numbers.length > 0
                && numbers[0] <= 1
                && numbers[0] >= 0
                && IntStream.range(0, numbers.length).allMatch(i -> numbers[i] == Math.rint(numbers[0]) + i);
        if (!counts || others == 0) {
            return counts
                    && numbers.length > 2
                    && numbers[0] == 0
                    && Arrays.stream(numbers(next)).anyMatch(value -> value != Math.rint(value));
        }
        return row.isEmpty(0)
                ? !next.isEmpty(0) && numbers[0] == 0
                : ColumnNameHints.fits(ColumnNameHints.KEY, row.text(0));
    }

    private static double[] numbers(Row row) {
        return IntStream.range(0, row.size())
                .mapToDouble(cell -> NumberParser.read(row, cell, '.'))
                .filter(Double::isFinite)
                .toArray();
    }

    private static boolean isYears(double[] numbers) {
        return numbers.length > 0
                && Arrays.stream(numbers).allMatch(year -> year == Math.rint(year) && year >= 1000 && year <= 2200)
                && IntStream.range(1, numbers.length).allMatch(i -> {
                    double step = (numbers[i] - numbers[i - 1]) * Math.signum(numbers[1] - numbers[0]);
                    return step > 0 && step <= (numbers.length > 4 ? 100 : 10);
                });
    }

    static List<String> names(List<Row> header, List<Row> data, List<CellKind> kinds, int anchor) {
        int size = data.stream().mapToInt(Row::width).max().orElse(0);
        if (header.isEmpty()) {
            return Collections.nCopies(Math.max(size, 1), "");
        }
        int width = header.stream().mapToInt(Row::width).max().orElseThrow();
        List<Row> complete =
                header.stream().filter(row -> isComplete(row, width, anchor)).toList();
        Optional<Row> best = complete.stream()
                .filter(row -> ColumnNameHints.fits(ColumnNameHints.TIME, row.text(anchor)))
                .findFirst()
                .or(() -> complete.reversed().stream()
                        .filter(row -> !isUnits(row) && !row.isEmpty(anchor))
                        .findFirst())
                .or(() -> complete.stream().findFirst());
        List<String> names = new ArrayList<>(
                best.map(row -> row.texts().subList(0, row.width())).orElseGet(() -> joined(header, width, anchor)));
        if (data.stream().allMatch(row -> row.size() == names.size() + 1)
                && size > names.size()
                && header.getLast().size() == names.size()) {
            if (anchor + 1 < kinds.size() && kinds.get(anchor + 1) == CellKind.TIME_OF_DAY) {
                names.add(anchor + 1, "time"); // Spaces part a date from its time.
            } else if (kinds.getFirst() != CellKind.NUMBER || data.getFirst().is(0, "1")) {
                names.addFirst(""); // R leaves out the name of its row names.
            }
        }
        while (names.size() < Math.min(size, header.getLast().size())) {
            names.add("");
        }
        return names;
    }

    private static boolean isComplete(Row row, int width, int anchor) {
        List<String> names = IntStream.range(0, width)
                .filter(cell -> cell != anchor)
                .mapToObj(row::text)
                .toList();
        return !names.contains("") && Set.copyOf(names).size() == names.size();
    }

    private static boolean isUnits(Row row) {
        return 2
                        * row.texts().stream()
                                .filter(text -> UNIT.matcher(text).matches())
                                .count()
                > row.size();
    }

    /** Each column's cells from top to bottom. In an upper row, a merged cell leaves those to its right empty. */
    private static List<String> joined(List<Row> header, int width, int anchor) {
        String[] names = new String[width];
        Arrays.fill(names, "");
        for (Row row : header) {
            String carried = "";
            boolean units = header.size() > 1 && isUnits(row) && isComplete(header.getFirst(), width, anchor);
            for (int cell = 0; cell < width; cell++) {
                boolean merged =
                        row.isEmpty(cell) && row.line() != header.getLast().line() && cell - 1 != anchor;
                carried = merged ? carried : row.text(cell);
                boolean unit = !names[cell].isEmpty() && units;
                names[cell] =
                        cell == anchor && !carried.isEmpty() && ColumnNameHints.fits(ColumnNameHints.TIME, carried)
                                ? carried
                                : unit ? names[cell] : FileReadContext.join(names[cell], carried);
            }
        }
        return List.of(names);
    }
}
