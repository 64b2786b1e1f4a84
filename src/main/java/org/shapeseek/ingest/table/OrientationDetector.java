package org.shapeseek.ingest.table;

import static org.shapeseek.ingest.cell.FixableInputException.withAdvice;
import static org.shapeseek.ingest.cell.ReadOptionHint.option;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.shapeseek.ingest.cell.CellKind;
import org.shapeseek.ingest.cell.MissingValueMarkers;
import org.shapeseek.ingest.cell.MonthNames;
import org.shapeseek.ingest.cell.Row;
import org.shapeseek.series.ShapeseekException;
import org.shapeseek.text.Text;

/** Detects whether a table's series run down its columns or along its rows, and unpivots those that run along rows. */
final class OrientationDetector {
    private static final Pattern TRAILING_NUMBER = Pattern.compile("[._ ]?\\d+$");
    private static final Pattern YEAR = Pattern.compile("[12]\\d{3}");
    private static final Pattern YEAR_NAME = Pattern.compile("[XY]?(1[5-9]|2[01])\\d\\d");
    private static final Pattern YEAR_PREFIX = Pattern.compile("^[XY](?=\\d{4}$)");

    private static final Pattern NUMBERED = Pattern.compile("(\\D*)(\\d{1,7})");
    private static final Pattern CLASS = Pattern.compile("-?\\d{1,3}(\\.0+(e\\+00)?)?");
    private static final Pattern DAY_NAME = Pattern.compile("\\w+(?:[-/., ]+\\w+){2}");
    private static final Pattern LIKE_TIME = Pattern.compile(
            "(?=(?:\\D*+\\d){6})(?:.{0,30}\\d:\\d\\d|\\W?(?:19|20)\\d\\d|\\d.{3,8}(?:19|20)\\d\\d|\\d\\d[01]\\d[0-3]\\d\\D[0-2]\\d[0-5]\\d).{0,30}");
    private static final int MAX_DESCRIBING = 20;

    private final Table table;
    private final TablePreview head;
    private final FileReadContext context;
    private final ReadOptions options;
    private final OrientedTable plain;

    OrientationDetector(Table table, TablePreview head, FileReadContext context) {
        this.table = table;
        this.head = head;
        this.context = context;
        this.options = context.options();
        this.plain = OrientedTable.of(FillDownRows.ifNeeded(body(false), head, context), table, head, options);
    }

    private Table body(boolean ragged) {
        return () -> new DataRows(table.open(), table, head, ragged, context);
    }

    List<OrientedTable> orientedTables() throws IOException {
        ReadOptions.Layout layout = options.layout();
        if (layout == ReadOptions.Layout.COLUMNS
                || (layout == null && (plain.time() != null || plain.values() != null))) {
            return List.of(plain);
        }
        List<OrientedTable> sideBySide = sideBySide();
        if (layout == null && sideBySide.size() > 1) {
            return sideBySide;
        }
        IntList months = plain.columns(cell -> MonthNames.number(head.names.get(cell)) > 0);
        if (layout == ReadOptions.Layout.MONTHS || (layout == null && months.size() >= 3)) {
            OptionalInt year = IntStream.range(0, plain.width())
                    .filter(cell -> !months.contains(cell) && holdsYears(cell))
                    .findFirst();
            if (year.isPresent() && !months.isEmpty()) {
                return byMonth(year.getAsInt(), months);
            }
            if (layout != null) {
                throw withAdvice(
                        ShapeseekException.badField("layout", ""),
                        "%s needs a column of years, and months' names in the header",
                        option("layout", "months"));
            }
        }
        List<OrientedTable> byTimeOfDay =
                layout == null ? new DayByTimeLayout(plain, head, context).tables() : List.of();
        if (!byTimeOfDay.isEmpty()) {
            return byTimeOfDay;
        }
        IntList times = plain.columns(this::isHeadedByTime);
        boolean hasTime = head.kinds.stream().anyMatch(CellKind::isTime)
                || !plain.columns(cell -> plain.isNamed(cell, ColumnNameHints.TIME))
                        .isEmpty();
        if (times.size() > 1
                && (layout != null || !hasTime || times.size() > 12 || head.kind(0) == CellKind.TIME_OF_DAY)) {
            return List.of(byTime(times));
        }
        IntList across = head.named ? numberedColumns() : IntList.of(firstValue());
        if (layout == null && (hasTime || options.timeFormat() != null || !runsAcross(across) || startsWithTime())) {
            return List.of(plain);
        }
        if (layout == null) {
            context.note("read each row as a series", "; %s overrides that", option("layout", "columns"));
        }
        return List.of(byRow(across.isEmpty() ? IntList.of(firstValue()) : across, null));
    }

    /** Whether the text that would name each row is its time. If it only looks like one, the user must say. */
    private boolean startsWithTime() {
        if (head.kind(0) != CellKind.TEXT || head.data.size() < 2) {
            return false;
        }
        if (head.data.stream()
                .allMatch(row -> TimeFormats.ELAPSED.matcher(row.text(0)).matches())) {
            return true;
        }
        if (head.data.stream().allMatch(row -> LIKE_TIME.matcher(row.text(0)).matches())) {
            Row first = head.data.getFirst();
            throw withAdvice(
                    first.error(Text.quote(first.text(0)) + " looks like a time, but is in no known spelling"),
                    "; give its pattern with %s, or pass %s or %s",
                    option("time-format"),
                    option("time", "none"),
                    option("layout", "rows"));
        }
        return false;
    }

    /** Splits tables that stand side by side. Each repeat of the date column's name starts a new table. */
    private List<OrientedTable> sideBySide() {
        IntFunction<String> name =
                cell -> TRAILING_NUMBER.matcher(head.names.get(cell)).replaceFirst("");
        IntList dates = plain.columns(cell -> head.named
                && head.kind(cell) == CellKind.DATE
                && name.apply(cell).equals(name.apply(head.anchor)));
        Map<String, Integer> firstWithName = new HashMap<>();
        for (int cell = 0; cell < plain.width(); cell++) {
            firstWithName.putIfAbsent(head.names.get(cell), cell);
        }
        List<OrientedTable> orientedTables = new ArrayList<>();
        for (int i = 0; i < dates.size(); i++) {
            int from = dates.getInt(i);
            int to = i + 1 < dates.size() ? dates.getInt(i + 1) : plain.width();
            IntList values = plain.columns(cell -> cell > from
                    && cell < to
                    && head.kind(cell) != CellKind.TEXT
                    && !head.kind(cell).isTime());
            if (values.isEmpty()) {
                return List.of();
            }
            List<String> names = IntStream.range(0, plain.width())
                    .mapToObj(cell -> plain.name(cell)
                            + (firstWithName.getOrDefault(head.names.get(cell), cell) < cell && cell != from
                                    ? " (column " + (cell + 1) + ")"
                                    : ""))
                    .toList();
            orientedTables.add(new OrientedTable(
                    plain.rows(),
                    table.delimiter(),
                    names,
                    true,
                    IntList.of(from),
                    plain.keys(),
                    values,
                    IntList.of()));
        }
        return orientedTables;
    }

    private boolean holdsYears(int cell) {
        return 2
                        * head.data.stream()
                                .filter(row -> YEAR.matcher(row.text(cell)).matches())
                                .count()
                > head.data.size();
    }

    private boolean isHeadedByTime(int cell) {
        String name = head.names.get(cell);
        if (name.chars().noneMatch(Character::isDigit)) {
            return false;
        }
        Row row = new Row();
        row.add(name);
        return YEAR_NAME.matcher(name).matches() || CellKind.of(row, 0, MissingValueMarkers.USUAL) == CellKind.DATE;
    }

    /** The last columns, if they have one name with a rising number, as do t0, t1, t2. */
    private IntList numberedColumns() {
        IntList run = new IntArrayList();
        String expected = null;
        for (int cell = plain.width() - 1; cell >= 0; cell--) {
            java.util.regex.Matcher name = NUMBERED.matcher(head.names.get(cell));
            if (name.matches()
                    && (expected == null || expected.equals(name.group(1) + Integer.parseInt(name.group(2))))) {
                run.add(cell);
                expected = name.group(1) + (Integer.parseInt(name.group(2)) - 1);
            } else if (!run.isEmpty()) {
                break;
            }
        }
        return run.size() > 1 ? new IntArrayList(run.reversed()) : IntList.of();
    }

    /** Where the values of a row begin: after its keys, its text, or a class as the UCR archive has it. */
    private int firstValue() {
        int first = plain.keys() == null ? 0 : plain.keys().intStream().max().orElse(-1) + 1;
        while (head.kind(first) == CellKind.TEXT) {
            first++;
        }
        return first == 0 && startsWithClass() ? 1 : first;
    }

    private boolean startsWithClass() {
        Predicate<String> whole = CLASS.asMatchPredicate();
        return plain.width() > 2
                && head.data.stream().allMatch(row -> whole.test(row.text(0)))
                && (table.startsWithClass()
                        || (head.data.stream().noneMatch(row -> whole.test(row.text(1)) && whole.test(row.text(2)))
                                && head.data.stream()
                                                .map(row -> row.text(0))
                                                .distinct()
                                                .count()
                                        < head.data.size()));
    }

    private boolean runsAcross(IntList across) {
        int first = across.isEmpty() ? plain.width() : across.getInt(0);
        int length = head.named ? across.size() : plain.width() - first;
        int rows = head.data.size();
        boolean uniqueNames = first > 0
                && head.kind(0) == CellKind.TEXT
                && head.data.stream().map(row -> row.text(0)).distinct().count() == rows;
        if (length < 2 || IntStream.range(first, first + length).anyMatch(cell -> head.kind(cell) == CellKind.TEXT)) {
            return false;
        }
        if (head.named) {
            return (uniqueNames && length > 2) || (rows < TablePreview.SAMPLE_ROWS / 2 && length > Math.max(rows, 20));
        }
        if (table.startsWithClass() || rows == 1 || (uniqueNames && length > 2)) {
            return true;
        }
        TimeColumnDetector timeParsers = new TimeColumnDetector(plain, head.data, options);
        if (!timeParsers.candidateParsers().isEmpty() || (timeParsers.isRowNumber(0) && length <= rows)) {
            return false;
        }
        boolean ragged = head.data.stream().map(Row::size).distinct().count() > 1 && length > rows;
        if (ragged || length < 8) {
            return ragged;
        }
        int end = Math.min(plain.width(), first + 200);
        double along = head.roughness(first, end, 0, 1);
        double down = head.roughness(first, end, 1, 0);
        return along < 0.7 * down || (length >= 2 * rows && down > 0.7 * along);
    }

    private List<OrientedTable> byMonth(int year, IntList months) {
        context.describe("layout: one year a row, one month a column");
        IntList kept = plain.columns(cell -> head.kind(cell) == CellKind.TEXT
                || (plain.keys() != null && plain.keys().contains(cell))
                || plain.isNamed(cell, ColumnNameHints.KEY));
        IntList yearly = plain.columns(cell -> cell != year
                && !kept.contains(cell)
                && !months.contains(cell)
                && !head.kind(cell).isTime());
        IntList keys = plain.keys() == null
                ? null
                : IntArrayList.toList(plain.keys().intStream().map(kept::indexOf));
        kept.add(year);
        List<String> names = new ArrayList<>(plain.names(kept));
        names.addAll(List.of("month", "monthly"));
        Table rows = () -> new UnpivotedRows(plain.rows().open(), kept, months, plain.names(months));
        int last = kept.size() + 1;
        OrientedTable monthly = new OrientedTable(
                rows,
                table.delimiter(),
                names,
                true,
                IntList.of(last - 2, last - 1),
                keys,
                IntList.of(last),
                IntList.of());
        return yearly.isEmpty() ? List.of(monthly) : List.of(monthly, plain.withValues(yearly));
    }

    private OrientedTable byTime(IntList across) throws IOException {
        List<String> times = plain.names(across).stream()
                .map(name -> YEAR_PREFIX.matcher(name).replaceFirst(""))
                .toList();
        if (times.stream().allMatch(time -> time.length() == 4)
                && head.data.stream().limit(12).allMatch(row -> MonthNames.number(row.text(0)) > 0)) {
            context.describe("layout: one month a row, one year a column");
            Table rows = () -> new UnpivotedRows(plain.rows().open(), IntList.of(0), across, times);
            return new OrientedTable(
                    rows,
                    table.delimiter(),
                    List.of("month", "year", "monthly"),
                    true,
                    IntList.of(1, 0),
                    IntList.of(),
                    IntList.of(2),
                    IntList.of());
        }
        if (head.kind(0) == CellKind.TIME_OF_DAY
                && across.size() == plain.width() - 1
                && options.layout() == null
                && times.stream().allMatch(DAY_NAME.asMatchPredicate())) {
            context.note(
                    "read the rows as the times of each column's day", "; %s overrides that", option("layout", "rows"));
            Table rows = () -> new UnpivotedRows(plain.rows().open(), IntList.of(0), across, times);
            return new OrientedTable(
                    rows,
                    table.delimiter(),
                    List.of(plain.name(0), "the header", ""),
                    true,
                    IntList.of(1, 0),
                    IntList.of(),
                    IntList.of(2),
                    IntList.of());
        }
        return byRow(across, times);
    }

    private OrientedTable byRow(IntList across, @Nullable List<String> times) throws IOException {
        context.describe("layout: one series a row");
        Table body = body(!head.named);
        IntSet values = new IntOpenHashSet(across);
        IntList describing =
                plain.columns(cell -> !values.contains(cell) && (across.size() > 1 || cell < across.getInt(0)));
        describing.size(Math.min(describing.size(), MAX_DESCRIBING));
        IntList kept = new IntArrayList(
                plain.keys() != null && !plain.keys().isEmpty() ? plain.keys() : identifying(body, describing));
        int keys = kept.size();
        kept.addAll(KeyColumnDetector.select(describing, cell -> !kept.contains(cell)));
        List<String> names = new ArrayList<>();
        for (int cell : kept.toIntArray()) {
            names.add(
                    cell == UnpivotedRows.ROW_NAME
                            ? ""
                            : head.named
                                    ? plain.name(cell)
                                    : head.kind(cell) == CellKind.NUMBER ? "class" : plain.name(cell));
        }
        names.addAll(List.of("the header", ""));
        return new OrientedTable(
                () -> new UnpivotedRows(body.open(), kept, across, times),
                table.delimiter(),
                names,
                true,
                times == null ? IntList.of() : IntList.of(kept.size()),
                IntArrayList.toList(IntStream.range(0, keys)),
                IntList.of(kept.size() + 1),
                IntArrayList.toList(IntStream.range(keys, kept.size())));
    }

    /** The fewest and leftmost columns that tell all the rows apart, with the row's number if none do. */
    private IntList identifying(Table body, IntList describing) throws IOException {
        IntList names = KeyColumnDetector.select(
                describing, cell -> head.kind(cell) == CellKind.TEXT || plain.isNamed(cell, ColumnNameHints.KEY));
        DuplicateKeyEstimator all = new DuplicateKeyEstimator(names, Integer.MAX_VALUE);
        try (Table.Rows rows = body.open()) {
            for (Row row; (row = rows.next()) != null; ) {
                all.add(row, 0);
            }
        }
        if (all.size() == 1) {
            return names.isEmpty() ? names : IntList.of(names.getInt(0));
        }
        return all.clashes(names) > 0
                ? IntList.of(UnpivotedRows.ROW_NAME)
                : all.without(names, new IntArrayList(names.reversed()), 0);
    }
}
