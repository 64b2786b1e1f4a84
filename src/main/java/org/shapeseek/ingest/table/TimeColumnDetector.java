package org.shapeseek.ingest.table;

import static org.shapeseek.ingest.cell.FixableInputException.withAdvice;
import static org.shapeseek.ingest.cell.ReadOptionHint.option;

import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.shapeseek.ingest.cell.CellKind;
import org.shapeseek.ingest.cell.DateTimeParser;
import org.shapeseek.ingest.cell.Quantity;
import org.shapeseek.ingest.cell.Row;
import org.shapeseek.ingest.cell.TimeOfDayParser;
import org.shapeseek.series.Time;
import org.shapeseek.series.TimeKind;
import org.shapeseek.text.Text;

/** Finds, from a table's first rows, which columns hold the time, and the possible ways to parse them. */
final class TimeColumnDetector {
    private static final Pattern ANY_PACKED_TIME = Pattern.compile("\\d{1,6}|\\d\\d?\\.\\d\\d");
    private static final Pattern PADDED_TIME = Pattern.compile("0|\\d{6}|0\\d{3}");
    private static final Pattern DATE_PATTERN = Pattern.compile(".*(%|yy|uu|YY).*");
    private static final Pattern YEAR_FIRST = Pattern.compile("\\d{4}(\\D.*)?");
    private static final Pattern PERIOD = Pattern.compile("(fiscal )?(year|quarter|period)");
    private static final Pattern X = Pattern.compile("x");

    private static final Pattern ZONE = Pattern.compile("\\p{L}{3}.*|[-+]\\d\\d:\\d\\d|[-+][01]\\d[03]0");
    private static final int SAMPLE = 60;

    /** Fewer durations may rise by chance. */
    private static final int LEAST_RISING = 10;

    private final OrientedTable orientedTable;
    private final IntSet taken;
    private final List<Row> sample;
    private final @Nullable String format;
    private final List<CellKind> kinds;

    /** A first column without a name may also be row numbers, so all its cells must be recent years. */
    private final boolean startsWithUntitledYears;

    TimeColumnDetector(OrientedTable orientedTable, List<Row> rows, ReadOptions options) {
        this.orientedTable = orientedTable;
        this.sample = rows.stream().filter(row -> row.width() > 0).limit(SAMPLE).toList();
        this.taken = orientedTable.taken();
        this.format = options.timeFormat();
        this.startsWithUntitledYears = orientedTable.names().getFirst().isEmpty()
                && rows.stream()
                        .filter(row -> row.width() > 0)
                        .mapToDouble(row -> TimeFormats.number(row, 0))
                        .allMatch(year -> year >= 1800 && year <= 2050);
        this.kinds = IntStream.range(0, orientedTable.width())
                .mapToObj(cell -> CellKind.of(sample, cell, options.missing()))
                .toList();
    }

    CellKind kind(int column) {
        return kinds.get(column);
    }

    /** New parsers that all read the same columns, the likeliest first; or none if the table has no time. */
    List<TimeColumnParser> candidateParsers() {
        List<TimeColumnParser> parsers = withoutZone();
        OptionalInt zone = parsers.isEmpty()
                ? OptionalInt.empty()
                : free().filter(cell -> isZoneOf(cell, parsers.getFirst().columns))
                        .findFirst();
        if (zone.isEmpty()) {
            return parsers;
        }
        TimeColumnParser.Reader trial = withoutZone().getFirst().reader;
        sample.forEach(trial::read);
        return trial.kind() == TimeKind.LOCAL
                ? parsers.stream()
                        .map(local -> TimeFormats.plusZone(local, zone.getAsInt()))
                        .toList()
                : parsers;
    }

    /** Whether a column holds time zones. "WEST" is more often a region, and "+10" a number. */
    private boolean isZoneOf(int cell, IntList time) {
        boolean named = orientedTable.isNamed(cell, ColumnNameHints.ZONE);
        return !time.contains(cell)
                && (named || (!orientedTable.named() && time.contains(cell - 1)))
                && sample.stream()
                        .map(row -> row.text(cell))
                        .allMatch(zone -> TimeOfDayParser.offsetOf(zone) != DateTimeParser.FAILED
                                && ZONE.matcher(zone).matches())
                && !sample.stream().allMatch(row -> row.text(cell).equalsIgnoreCase("west"));
    }

    private List<TimeColumnParser> withoutZone() {
        IntList given = orientedTable.time();
        if (given != null) {
            return given.isEmpty() ? List.of() : forced(given);
        }
        if (orientedTable.width() == 1) {
            return List.of();
        }
        Comparator<Integer> likeliest = Comparator.<Integer, Boolean>comparing(cell -> distinct(cell) > 1)
                .thenComparing(cell -> orientedTable.isNamed(cell, ColumnNameHints.TIME))
                .thenComparingLong(this::distinct)
                .thenComparingInt(cell -> -cell);
        Optional<Integer> calendar = free().filter(
                        cell -> !calendarFormats(cell, false).isEmpty())
                .boxed()
                .max(likeliest);
        TimeColumnParser parts = SplitDateParser.find(orientedTable, sample);
        if (format != null) {
            OptionalInt named = free().filter(cell -> orientedTable.isNamed(cell, ColumnNameHints.TIME))
                    .findFirst();
            return withTimeOfDay(
                    () -> forced(IntList.of(calendar.orElse(named.orElse(0)).intValue())));
        }
        if (calendar.isPresent()
                && (parts == null || parts.columns.size() == 1 || kind(calendar.get()) == CellKind.DATE)) {
            return withTimeOfDay(() -> timeParsers(calendarFormats(calendar.get(), false), calendar.get()));
        }
        return parts != null ? withTimeOfDay(() -> List.of(parts)) : numbered();
    }

    private IntStream free() {
        return IntStream.range(0, orientedTable.width()).filter(cell -> !taken.contains(cell));
    }

    private long distinct(int cell) {
        return sample.stream().mapToLong(row -> row.hash(cell)).distinct().count();
    }

    private List<TimeColumnParser> forced(IntList columns) {
        int first = columns.getInt(0);
        boolean byPattern = format != null && DATE_PATTERN.matcher(format).matches();
        if (format != null && (byPattern || columns.size() == 1)) {
            return List.of(TimeFormats.timeParser(format, columns, false));
        }
        List<String> formats = format != null ? List.of(format) : calendarFormats(first, true);
        if (columns.size() == 1) {
            return timeParsers(
                    formats.isEmpty()
                            ? List.of(kind(first) == CellKind.TIME_OF_DAY ? "time-of-day" : "number")
                            : formats,
                    first);
        }
        if (columns.size() == 4 && kind(columns.getInt(3)) == CellKind.TIME_OF_DAY) {
            return plusTimeOfDay(() -> List.of(SplitDateParser.inOrder(columns.subList(0, 3))), columns.getInt(3));
        }
        return columns.size() > 2 || formats.isEmpty() || all(first, 1000, 2500)
                ? List.of(SplitDateParser.inOrder(columns))
                : plusTimeOfDay(() -> timeParsers(formats, first), columns.getInt(1));
    }

    private static List<TimeColumnParser> timeParsers(List<String> formats, int cell) {
        return formats.stream()
                .map(name -> TimeFormats.timeParser(name, IntList.of(cell), false))
                .toList();
    }

    /**
     * The formats in which a column may hold calendar times. Numbers count as times only in the first column, or in one
     * whose name suggests a time.
     */
    List<String> calendarFormats(int cell, boolean told) {
        boolean named = told
                || orientedTable.isNamed(cell, ColumnNameHints.TIME)
                || orientedTable.isNamed(cell, ColumnNameHints.TIME_RELATED);
        if (kind(cell) == CellKind.DATE) {
            return distinct(cell) > 1 && sample.stream().allMatch(row -> DateTimeParser.isYearSpan(row.text(cell)))
                    ? List.of("first-year")
                    : orders(cell);
        }
        if (kind(cell) != CellKind.NUMBER) {
            return List.of();
        }
        boolean dayCount = told || orientedTable.isNamed(cell, ColumnNameHints.DAY_COUNT);
        boolean steady = cell == 0 && isSteady(cell);
        boolean toMilliseconds = all(cell, 1.9e16, 2.1e16);
        boolean packed = named
                ? toMilliseconds || all(cell, dayCount ? 1000 : 1e7, 1e14)
                : (((cell == 0 || !orientedTable.named()) && (toMilliseconds || all(cell, 1.6e7, 2.1e13)))
                                || (distinct(cell) > 2 && all(cell, 1.9e7, 2.1e7))
                                || (steady && all(cell, 180_001, 209_912)))
                        && works("ymd", cell);
        if ((packed || (steady && (orientedTable.named() ? startsWithUntitledYears : all(cell, 1600, 2200))))
                && (!all(cell, 0, 9999) || all(cell, 1000, 2500))
                && !(told && all(cell, 0, 1e7) && !isYearOrMonth(cell))
                && !orders(cell).isEmpty()) {
            return named ? orders(cell) : List.of("ymd");
        }
        for (int unit = 0;
                unit < TimeFormats.EPOCHS.size()
                        && (named
                                || (cell == 0
                                        ? steady || !orientedTable.named()
                                        : !orientedTable.named() && isSteady(cell)));
                unit++) {
            double second = Math.pow(1000, unit);
            if (named
                    ? any(cell, 1e8 * second, 1e10 * second) && all(cell, -1e10 * second, 1e10 * second)
                    : all(cell, 6e8 * second, 2.3e9 * second) && (steady || isMonotone(cell))) {
                return List.of(TimeFormats.EPOCHS.get(unit));
            }
        }
        return orientedTable.isNamed(cell, ColumnNameHints.DAY_COUNT) && all(cell, 3000, 80_000)
                ? List.of("excel")
                : List.of();
    }

    private boolean isYearOrMonth(int cell) {
        return all(cell, 1600, 2200) || all(cell, 160_001, 209_912);
    }

    /** The orders of day, month and year that parse most of a column. If they all give the same dates, only one is returned. */
    private List<String> orders(int cell) {
        List<String> working =
                TimeFormats.ORDERS.stream().filter(order -> works(order, cell)).toList();
        boolean yearFirst = working.contains("ymd")
                && sample.stream()
                        .allMatch(row -> row.isEmpty(cell)
                                || YEAR_FIRST.matcher(row.text(cell)).matches());
        return yearFirst ? List.of("ymd") : working;
    }

    private boolean works(String order, int cell) {
        TimeColumnParser.Reader reader = TimeFormats.timeParser(order, IntList.of(cell), false).reader;
        long read = sample.stream()
                .filter(row -> reader.read(row) != DateTimeParser.FAILED)
                .count();
        return kind(cell) == CellKind.DATE ? read > 0 : 10 * read >= 9L * sample.size();
    }

    private DoubleStream numbers(int cell) {
        return sample.stream().mapToDouble(row -> TimeFormats.number(row, cell)).filter(Double::isFinite);
    }

    private boolean all(int cell, double low, double high) {
        return any(cell, low, high) && numbers(cell).allMatch(number -> number >= low && number <= high);
    }

    private boolean any(int cell, double low, double high) {
        return numbers(cell).anyMatch(number -> number >= low && number <= high);
    }

    private double[] steps(int cell) {
        double[] numbers = numbers(cell).toArray();
        return IntStream.range(1, numbers.length)
                .mapToDouble(i -> numbers[i] - numbers[i - 1])
                .toArray();
    }

    private boolean isMonotone(int cell) {
        return Arrays.stream(steps(cell)).allMatch(step -> step >= 0)
                || Arrays.stream(steps(cell)).allMatch(step -> step <= 0);
    }

    /** Whether a column moves one way, and mostly by the same step. */
    private boolean isSteady(int cell) {
        double[] steps = Arrays.stream(steps(cell)).sorted().toArray();
        double usual = steps.length < 2 ? 0 : steps[steps.length / 2];
        return usual != 0
                && isMonotone(cell)
                && 3
                                * Arrays.stream(steps)
                                        .filter(step -> Math.abs(step - usual) <= 1e-3 * Math.abs(usual))
                                        .count()
                        > 2L * steps.length;
    }

    /** Whether a column mostly rises by one, from wherever it starts. */
    boolean countsUp(int cell) {
        double[] steps = steps(cell);
        return 4 * Arrays.stream(steps).filter(step -> Math.abs(step) == 1).count() >= 3L * steps.length;
    }

    /** Whether a column counts the rows, from 0 or 1. */
    boolean isRowNumber(int cell) {
        double[] numbers = numbers(cell).toArray();
        return numbers.length == sample.size()
                && numbers.length > 2
                && (numbers[0] == 0 || numbers[0] == 1)
                && Arrays.stream(steps(cell)).allMatch(step -> step == 1);
    }

    private List<TimeColumnParser> withTimeOfDay(Supplier<List<TimeColumnParser>> dates) {
        TimeColumnParser date = dates.get().getFirst();
        boolean midnights = sample.stream()
                .mapToLong(date.reader::read)
                .allMatch(time -> time == DateTimeParser.FAILED || time % Time.DAY == 0);
        OptionalInt time = free().filter(
                        cell -> midnights && date.reader.kind().isCalendar() && !date.columns.contains(cell))
                .filter(cell -> kind(cell) == CellKind.TIME_OF_DAY
                        ? date.columns.contains(cell - 1) || orientedTable.isNamed(cell, ColumnNameHints.TIME)
                        : kind(cell) == CellKind.NUMBER && isPackedTime(cell, date))
                .findFirst();
        // Where there is one row a day and only some have a time, the date says enough.
        boolean needless = time.isPresent()
                && sample.stream().anyMatch(row -> row.isEmpty(time.getAsInt()))
                && sample.stream().mapToLong(date.reader::read).distinct().count() == sample.size();
        return time.isEmpty() || needless ? dates.get() : plusTimeOfDay(dates, time.getAsInt());
    }

    /** A column called "time" beside a date may as well be a duration, which is a value. */
    private boolean isPackedTime(int cell, TimeColumnParser date) {
        boolean named = orientedTable.isNamed(cell, ColumnNameHints.Part.HOUR.names)
                || orientedTable.isNamed(cell, ColumnNameHints.TIME);
        boolean datesRepeat =
                sample.stream().mapToLong(date.reader::read).distinct().count() < sample.size();
        return named
                && free().anyMatch(other ->
                        other != cell && kind(other) == CellKind.NUMBER && !date.columns.contains(other))
                && sample.stream()
                        .allMatch(row -> (datesRepeat ? ANY_PACKED_TIME : PADDED_TIME)
                                .matcher(row.text(cell))
                                .matches());
    }

    private List<TimeColumnParser> plusTimeOfDay(Supplier<List<TimeColumnParser>> dates, int cell) {
        IntStream lengths = kind(cell) == CellKind.NUMBER ? IntStream.of(2, 4, 6) : IntStream.of(6);
        return lengths.boxed()
                .flatMap(digits -> dates.get().stream().map(date -> TimeFormats.plusTimeOfDay(date, cell, digits)))
                .toList();
    }

    private boolean hasChangingQuantities(int cell) {
        String first = sample.getFirst().text(cell);
        return kind(cell) == CellKind.TEXT
                && sample.stream().anyMatch(row -> Quantity.of(row, cell) != null && !row.is(cell, first));
    }

    /** A time that is no calendar time: seconds, steps, or a time of day without a date. */
    private List<TimeColumnParser> numbered() {
        long numeric = Collections.frequency(kinds, CellKind.NUMBER)
                + free().filter(this::hasChangingQuantities).count();
        for (int cell : free().toArray()) {
            boolean leavesValues = numeric > (kind(cell) == CellKind.NUMBER ? 1 : 0);
            boolean named = orientedTable.isNamed(cell, ColumnNameHints.TIME)
                    && (cell == 0 || !orientedTable.names().get(cell).equals("T"));
            if (kind(cell) == CellKind.TIME_OF_DAY
                    || ((named || cell == 0)
                            && kind(cell) == CellKind.TEXT
                            && sample.stream()
                                    .allMatch(row -> TimeFormats.ELAPSED
                                            .matcher(row.text(cell))
                                            .matches()))) {
                return List.of(TimeFormats.timeParser("time-of-day", IntList.of(cell), true));
            }
            if (kind(cell) == CellKind.TEXT
                    && (named || (cell == 0 && orientedTable.isNamed(cell, PERIOD)))
                    && sample.getFirst().hasDigit(cell)) {
                Row first = sample.getFirst();
                throw withAdvice(
                        first.error(Text.quote(first.text(cell)) + " in column " + Text.quote(orientedTable.name(cell))
                                + " is not a time in a known spelling"),
                        "; give its pattern with %s, or pass %s",
                        option("time-format"),
                        option("time", "none"));
            }
            if (kind(cell) != CellKind.NUMBER || !leavesValues) {
                continue;
            }
            boolean counts = orientedTable.isNamed(cell, ColumnNameHints.STEP) && !orientedTable.isNamed(cell, X);
            boolean unnamed = cell == 0
                    && (!orientedTable.named()
                            || orientedTable.isNamed(cell, ColumnNameHints.STEP)
                            || orientedTable.isNamed(cell, ColumnNameHints.AXIS))
                    && sample.size() > 3
                    && isSteady(cell)
                    && (!isRowNumber(cell) || orientedTable.isNamed(cell, ColumnNameHints.AXIS));
            boolean clock = orientedTable.isNamed(cell, ColumnNameHints.CLOCK)
                    && (cell == 0 || numeric > 2)
                    && sample.size() >= LEAST_RISING
                    && Arrays.stream(steps(cell)).allMatch(step -> step > 0);
            if (named || counts || unnamed || clock || orientedTable.isNamed(cell, ColumnNameHints.Part.YEAR.names)) {
                return List.of(TimeFormats.timeParser("number", IntList.of(cell), !named));
            }
        }
        return List.of();
    }
}
