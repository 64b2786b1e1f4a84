package org.shapeseek.ingest.table;

import static java.util.Objects.requireNonNullElse;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.ResolverStyle;
import java.time.temporal.ChronoField;
import java.time.temporal.TemporalAccessor;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.shapeseek.ingest.cell.DateTimeParser;
import org.shapeseek.ingest.cell.NumberParser;
import org.shapeseek.ingest.cell.Row;
import org.shapeseek.ingest.cell.TimeOfDayParser;
import org.shapeseek.series.EnumWords;
import org.shapeseek.series.ShapeseekException;
import org.shapeseek.series.Time;
import org.shapeseek.series.TimeKeys;
import org.shapeseek.series.TimeKind;
import org.shapeseek.series.TimeKinds;
import org.shapeseek.text.Decimals;
import org.shapeseek.text.Text;

/** The readers of a time that is in one column, or in a date's column and a time of day's. */
final class TimeFormats {
    private static final Pattern PLAIN_DECIMAL = Pattern.compile("-?\\d{1,20}(\\.\\d{1,20})?");

    /** A stopwatch's reading: minutes and seconds with a fraction, or any number of hours before them. */
    static final Pattern ELAPSED = Pattern.compile("(?:(\\d{1,5}):|(?=.*\\.))(\\d{1,4}):([0-5]\\d(?:\\.\\d{1,9})?)");

    static final List<String> ORDERS = List.of("dmy", "mdy", "ymd");
    static final List<String> EPOCHS = List.of("epoch-s", "epoch-ms", "epoch-us", "epoch-ns");

    private static final long FIRST = DateTimeParser.date(1, 1, 1);
    private static final long LAST = DateTimeParser.date(9998, 12, 31);
    private static final long EXCEL_ZERO = DateTimeParser.date(1899, 12, 30);
    private static final Map<Character, String> STRFTIME = Map.ofEntries(
            Map.entry('Y', "uuuu"),
            Map.entry('y', "uu"),
            Map.entry('m', "M"),
            Map.entry('d', "d"),
            Map.entry('e', "d"),
            Map.entry('j', "DDD"),
            Map.entry('b', "MMM"),
            Map.entry('B', "MMMM"),
            Map.entry('a', "EEE"),
            Map.entry('A', "EEEE"),
            Map.entry('H', "H"),
            Map.entry('I', "h"),
            Map.entry('M', "mm"),
            Map.entry('S', "ss"),
            Map.entry('p', "a"),
            Map.entry('f', "[SSSSSSSSS][SSSSSS][SSS]"),
            Map.entry('z', "[XXX][XX]"),
            Map.entry('F', "uuuu-MM-dd"),
            Map.entry('T', "HH:mm:ss"));

    private TimeFormats() {}

    /** Refuses a format that no column could be read by. */
    static void check(String format) {
        timeParser(format, IntList.of(0), false);
    }

    /** A parser for a format as {@code --time-format} takes it. Only a pattern reads more than the first column. */
    static TimeColumnParser timeParser(String format, IntList columns, boolean onlyIfMonotonic) {
        int cell = columns.getInt(0);
        if (ORDERS.contains(format)) {
            DateTimeParser text =
                    new DateTimeParser(EnumWords.parse(DateTimeParser.Order.class, "time-format", format));
            return new TimeColumnParser(
                    columns, reader(row -> text.read(row, cell), text::kind), format, text, onlyIfMonotonic);
        }
        TimeColumnParser.Reader reader = switch (format) {
            case "number" -> reader(row -> numberKey(row, cell), () -> TimeKind.NUMBER);
            case "time-of-day" -> secondsOfDay(cell);
            case "first-year" ->
                reader(
                        row -> DateTimeParser.isYearSpan(row.text(cell))
                                ? DateTimeParser.date(
                                        Integer.parseInt(row.text(cell).substring(0, 4)), 1, 1)
                                : DateTimeParser.FAILED,
                        () -> TimeKind.DATE);
            case "excel" -> excel(cell);
            default ->
                EPOCHS.contains(format)
                        ? reader(row -> epoch(row, cell, 6 - 3 * EPOCHS.indexOf(format)), () -> TimeKind.UTC)
                        : pattern(format, columns);
        };
        return new TimeColumnParser(columns, reader, format, null, onlyIfMonotonic);
    }

    static TimeColumnParser.Reader reader(ToLongFunction<Row> read, Supplier<TimeKind> kind) {
        return new TimeColumnParser.Reader() {
            @Override
            public long read(Row row) {
                return read.applyAsLong(row);
            }

            @Override
            public TimeKind kind() {
                return kind.get();
            }
        };
    }

    /** A number with either decimal mark. Times have no thousands separators. */
    static double number(Row row, int cell) {
        double number = NumberParser.read(row, cell, '.');
        return NumberParser.hasMark(row, cell) && row.text(cell).contains(",")
                ? Decimals.parse(row.text(cell).replace(',', '.'))
                : number;
    }

    private static long numberKey(Row row, int cell) {
        double number = number(row, cell);
        return Double.isFinite(number) && (Math.abs(number) < 0x1p53 || Decimals.isKept(row.text(cell), number))
                ? TimeKeys.keyOf(number)
                : DateTimeParser.FAILED;
    }

    private static long inRange(double micros) {
        return micros >= FIRST && micros <= LAST ? (long) micros : DateTimeParser.FAILED;
    }

    /** Nanoseconds have more digits than a double, so they and fractions go through a decimal. */
    private static long epoch(Row row, int cell, int shift) {
        double number = number(row, cell);
        if (inRange(number * Math.pow(10, shift)) == DateTimeParser.FAILED) {
            return DateTimeParser.FAILED;
        }
        if (shift >= 0 && number == Math.rint(number) && Math.abs(number) < 0x1p53) {
            return Math.round(number) * (long) Decimals.power(shift);
        }
        String text = row.text(cell).replace(',', '.');
        BigDecimal exact = PLAIN_DECIMAL.matcher(text).matches() ? new BigDecimal(text) : BigDecimal.valueOf(number);
        return exact.movePointRight(shift)
                .setScale(0, shift < 0 ? RoundingMode.FLOOR : RoundingMode.HALF_UP)
                .longValue();
    }

    private static TimeColumnParser.Reader excel(int cell) {
        TimeKind[] kind = {TimeKind.DATE};
        return reader(
                row -> {
                    double days = number(row, cell);
                    kind[0] = days > Math.floor(days) ? TimeKind.LOCAL : kind[0];
                    // Eight decimals of a day are about a millisecond, so a serial with no more is a whole second.
                    double seconds = days * 86_400;
                    double unit = Decimals.fits(days, 8) ? 1 : 1000;
                    return inRange(EXCEL_ZERO + Math.rint(seconds * unit) * (1e6 / unit));
                },
                () -> kind[0]);
    }

    private static TimeColumnParser.Reader secondsOfDay(int cell) {
        TimeOfDayParser times = new TimeOfDayParser();
        return reader(
                row -> {
                    long time = times.read(row.text(cell));
                    time = time == DateTimeParser.FAILED ? elapsed(row.text(cell)) : time;
                    return time == DateTimeParser.FAILED ? time : TimeKeys.keyOf(time / 1e6);
                },
                () -> TimeKind.NUMBER);
    }

    private static long elapsed(String text) {
        java.util.regex.Matcher parts = ELAPSED.matcher(text);
        return parts.matches()
                ? Long.parseLong(requireNonNullElse(parts.group(1), "0")) * TimeOfDayParser.HOUR
                        + Long.parseLong(parts.group(2)) * TimeOfDayParser.MINUTE
                        + Math.round(Double.parseDouble(parts.group(3)) * TimeOfDayParser.SECOND)
                : DateTimeParser.FAILED;
    }

    /** Turns local times into UTC by the zone in another column. */
    static TimeColumnParser plusZone(TimeColumnParser local, int cell) {
        String[] zone = {""};
        long[] offset = {DateTimeParser.FAILED};
        ToLongFunction<Row> read = row -> {
            if (!row.is(cell, zone[0])) {
                zone[0] = row.text(cell);
                offset[0] = TimeOfDayParser.offsetOf(zone[0]);
            }
            long time = local.reader.read(row);
            return time == DateTimeParser.FAILED || offset[0] == DateTimeParser.FAILED
                    ? DateTimeParser.FAILED
                    : time - offset[0];
        };
        IntList columns = new IntArrayList(local.columns);
        columns.add(cell);
        return new TimeColumnParser(columns, reader(read, () -> TimeKind.UTC), local.format, local.text, false);
    }

    /** Adds a time of day to a date. If it is digits alone, they are padded to this many: 2 for hours, 4 or 6. */
    static TimeColumnParser plusTimeOfDay(TimeColumnParser date, int cell, int digits) {
        TimeOfDayParser times = new TimeOfDayParser();
        TimeKind[] kind = {TimeKind.LOCAL};
        long[] lastDayAndTime = {DateTimeParser.FAILED, 0};
        ToLongFunction<Row> read = row -> {
            String text = row.text(cell);
            boolean bare = !text.isEmpty() && text.chars().allMatch(Character::isDigit);
            long day = date.reader.read(row);
            long time = bare && text.length() > digits
                    ? DateTimeParser.FAILED
                    : times.read(bare ? "0".repeat(digits - text.length()) + text : text);
            kind[0] = times.wasZoned() ? TimeKind.UTC : kind[0];
            if (text.isEmpty()) { // The row stays where it is among those of its day.
                time = day == lastDayAndTime[0] ? lastDayAndTime[1] : 0;
            }
            lastDayAndTime[0] = day;
            lastDayAndTime[1] = time;
            return day == DateTimeParser.FAILED || time == DateTimeParser.FAILED
                    ? DateTimeParser.FAILED
                    : Math.floorDiv(day, Time.DAY) * Time.DAY + time;
        };
        IntList columns = new IntArrayList(date.columns);
        columns.add(cell);
        return new TimeColumnParser(columns, reader(read, () -> kind[0]), date.format, date.text, false);
    }

    private static TimeColumnParser.Reader pattern(String format, IntList columns) {
        DateTimeFormatter formatter = formatter(format);
        TimeKind[] kind = {TimeKind.DATE};
        ToLongFunction<Row> read = row -> {
            try {
                TemporalAccessor parsed =
                        formatter.parse(columns.intStream().mapToObj(row::text).collect(Collectors.joining(" ")));
                LocalDate date = parsed.isSupported(ChronoField.EPOCH_DAY)
                        ? LocalDate.from(parsed)
                        : LocalDate.of(
                                parsed.get(ChronoField.YEAR),
                                parsed.isSupported(ChronoField.MONTH_OF_YEAR)
                                        ? parsed.get(ChronoField.MONTH_OF_YEAR)
                                        : 1,
                                1);
                Time time = parsed.isSupported(ChronoField.INSTANT_SECONDS)
                        ? Time.of(Instant.from(parsed))
                        : parsed.isSupported(ChronoField.NANO_OF_DAY)
                                ? Time.of(date.atTime(LocalTime.from(parsed)))
                                : parsed.isSupported(ChronoField.MINUTE_OF_HOUR) ? null : Time.of(date);
                kind[0] = time == null ? kind[0] : TimeKinds.widen(kind[0], time.kind());
                return time == null ? DateTimeParser.FAILED : time.key();
            } catch (DateTimeException | ShapeseekException e) {
                return DateTimeParser.FAILED;
            }
        };
        return reader(read, () -> kind[0]);
    }

    private static DateTimeFormatter formatter(String format) {
        DateTimeFormatterBuilder builder = new DateTimeFormatterBuilder().parseCaseInsensitive();
        try {
            if (!format.matches("(?s).*(%[YyF]|yy|uu|YY).*")) {
                throw new IllegalArgumentException("no year");
            }
            if (!format.contains("%")) {
                builder.appendPattern(format.replaceAll("[yY]", "u").replaceAll("(?<!D)DD(?!D)", "dd"));
            }
            for (int at = 0; at < format.length() && format.contains("%"); at++) {
                if (format.charAt(at) == '%') {
                    boolean packed = format.startsWith("%", at + 2) || (at > 1 && format.charAt(at - 2) == '%');
                    String field = STRFTIME.getOrDefault(++at < format.length() ? format.charAt(at) : ' ', "{");
                    builder.appendPattern(packed && "MdHh".contains(field) ? field + field : field);
                } else {
                    builder.appendLiteral(format.charAt(at));
                }
            }
        } catch (IllegalArgumentException e) {
            throw ShapeseekException.badField(
                    "time-format",
                    "time-format must be dmy, mdy, ymd, " + String.join(", ", EPOCHS)
                            + ", excel, number, or a pattern with a year such as dd/MM/yyyy or %d/%m/%Y, got "
                            + Text.quote(format));
        }
        return builder.toFormatter(Locale.ENGLISH).withResolverStyle(ResolverStyle.STRICT);
    }
}
