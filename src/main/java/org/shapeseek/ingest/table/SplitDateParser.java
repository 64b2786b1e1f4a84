package org.shapeseek.ingest.table;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.shapeseek.ingest.cell.DateTimeParser;
import org.shapeseek.ingest.cell.MonthNames;
import org.shapeseek.ingest.cell.Row;
import org.shapeseek.ingest.cell.TimeOfDayParser;
import org.shapeseek.series.Time;
import org.shapeseek.series.TimeKind;

/** A time that is split over columns: a year, and perhaps a month, a day and so on. */
final class SplitDateParser {
    private static final Pattern MONTH_CODE = Pattern.compile("M\\d\\d");
    private static final Pattern QUARTER_CODE = Pattern.compile("[Qq]\\d");

    private SplitDateParser() {}

    /** A parser for the columns that are named or look like parts, or null if there is no year among them. */
    static @Nullable TimeColumnParser find(OrientedTable orientedTable, List<Row> sample) {
        Map<ColumnNameHints.Part, Integer> parts = new EnumMap<>(ColumnNameHints.Part.class);
        IntSet taken = orientedTable.taken();
        for (ColumnNameHints.Part part : ColumnNameHints.Part.values()) {
            IntStream.range(0, orientedTable.width())
                    .filter(cell -> orientedTable.isNamed(cell, part.names)
                            && !taken.contains(cell)
                            && !parts.containsValue(cell))
                    .filter(cell -> follows(part, parts) && fit(sample, cell, part))
                    .filter(cell -> !orientedTable.names().get(cell).equalsIgnoreCase("period")
                            || sample.getFirst().initial(cell) == 'M')
                    .findFirst()
                    .ifPresent(cell -> parts.put(part, cell));
        }
        if (!orientedTable.named()
                && orientedTable.width() > 2
                && sample.size() > 2
                && fit(sample, 0, ColumnNameHints.Part.YEAR)
                && fit(sample, 1, ColumnNameHints.Part.MONTH)) {
            parts.putAll(Map.of(ColumnNameHints.Part.YEAR, 0, ColumnNameHints.Part.MONTH, 1));
            for (ColumnNameHints.Part part :
                    List.of(ColumnNameHints.Part.DAY, ColumnNameHints.Part.HOUR, ColumnNameHints.Part.MINUTE)) {
                TimeColumnParser.Reader reader = timeParser(parts).reader;
                boolean repeats =
                        2 * sample.stream().mapToLong(reader::read).distinct().count() <= sample.size();
                if (repeats
                        && follows(part, parts)
                        && parts.size() + 1 < orientedTable.width()
                        && fit(sample, parts.size(), part)) {
                    parts.put(part, parts.size());
                }
            }
        }
        return parts.isEmpty() ? null : timeParser(parts);
    }

    /** A parser for these columns, as the year, month, day, hour, minute and second. */
    static TimeColumnParser inOrder(IntList columns) {
        List<ColumnNameHints.Part> order = Arrays.stream(ColumnNameHints.Part.values())
                .filter(part -> part != ColumnNameHints.Part.QUARTER
                        && part != ColumnNameHints.Part.WEEK
                        && part != ColumnNameHints.Part.DAY_OF_YEAR)
                .toList();
        Map<ColumnNameHints.Part, Integer> parts = new EnumMap<>(ColumnNameHints.Part.class);
        for (int i = 0; i < Math.min(columns.size(), order.size()); i++) {
            parts.put(order.get(i), columns.getInt(i));
        }
        return timeParser(parts);
    }

    /** A part means nothing without the next larger one. So a column named "min" is a minute only if there is an hour. */
    private static boolean follows(ColumnNameHints.Part part, Map<ColumnNameHints.Part, Integer> parts) {
        return switch (part) {
            case YEAR -> true;
            case QUARTER, WEEK, MONTH, DAY_OF_YEAR -> parts.containsKey(ColumnNameHints.Part.YEAR);
            case DAY -> parts.containsKey(ColumnNameHints.Part.MONTH);
            case HOUR ->
                parts.containsKey(ColumnNameHints.Part.DAY) || parts.containsKey(ColumnNameHints.Part.DAY_OF_YEAR);
            case MINUTE -> parts.containsKey(ColumnNameHints.Part.HOUR);
            case SECOND -> parts.containsKey(ColumnNameHints.Part.MINUTE);
        };
    }

    private static boolean fit(List<Row> sample, int cell, ColumnNameHints.Part part) {
        return 10
                        * sample.stream()
                                .filter(row -> !Double.isNaN(read(row, cell, part)))
                                .count()
                >= 9L * sample.size();
    }

    private static double read(Row row, int cell, ColumnNameHints.Part part) {
        double number = TimeFormats.number(row, cell);
        if (Double.isNaN(number) && (part == ColumnNameHints.Part.MONTH || part == ColumnNameHints.Part.QUARTER)) {
            String text = row.text(cell);
            number = (part == ColumnNameHints.Part.MONTH ? MONTH_CODE : QUARTER_CODE)
                            .matcher(text)
                            .matches()
                    ? Integer.parseInt(text.substring(1))
                    : MonthNames.number(text);
        }
        boolean fits = switch (part) {
            case YEAR -> number >= 1000 && number <= 2500;
            case QUARTER -> number >= 1 && number <= 4;
            case WEEK -> number >= 0 && number <= 53;
            case MONTH -> number >= 1 && number <= 12;
            case DAY_OF_YEAR -> number >= 1 && number <= 366;
            case DAY -> number >= 1 && number <= 31;
            case HOUR -> number >= 0 && number <= 24;
            case MINUTE -> number >= 0 && number < 60;
            case SECOND -> number >= 0 && number < 61;
        };
        return fits && (number == Math.rint(number) || part == ColumnNameHints.Part.SECOND) ? number : Double.NaN;
    }

    private static TimeColumnParser timeParser(Map<ColumnNameHints.Part, Integer> found) {
        Map<ColumnNameHints.Part, Integer> parts = new EnumMap<>(found);
        TimeKind kind = parts.containsKey(ColumnNameHints.Part.HOUR) ? TimeKind.LOCAL : TimeKind.DATE;
        return new TimeColumnParser(
                new IntArrayList(parts.values()),
                TimeFormats.reader(row -> read(row, parts), () -> kind),
                "",
                null,
                false);
    }

    private static long read(Row row, Map<ColumnNameHints.Part, Integer> parts) {
        int year = 0;
        int month = 1;
        int day = 1;
        long micros = 0;
        for (Map.Entry<ColumnNameHints.Part, Integer> part : parts.entrySet()) {
            double number = read(row, part.getValue(), part.getKey());
            if (Double.isNaN(number)) {
                return DateTimeParser.FAILED;
            }
            switch (part.getKey()) {
                case YEAR -> year = (int) number;
                case QUARTER -> month = 3 * (int) number - 2;
                case WEEK -> { // Weeks are counted from 1 January, since calendars differ on which is the first.
                    boolean alone = !parts.containsKey(ColumnNameHints.Part.DAY)
                            && !parts.containsKey(ColumnNameHints.Part.MONTH);
                    month = alone ? 1 : month;
                    micros = alone ? 7 * (Math.round(number) - 1) * Time.DAY : 0;
                }
                case MONTH -> month = (int) number;
                case DAY -> day = (int) number;
                case DAY_OF_YEAR -> {
                    boolean alone = !parts.containsKey(ColumnNameHints.Part.DAY);
                    month = alone ? 1 : month;
                    micros = alone ? ((long) number - 1) * Time.DAY : 0;
                }
                case HOUR -> micros += Math.round(number * TimeOfDayParser.HOUR);
                case MINUTE -> micros += Math.round(number * TimeOfDayParser.MINUTE);
                case SECOND -> micros += Math.round(number * TimeOfDayParser.SECOND);
            }
        }
        long date = DateTimeParser.date(year, month, day);
        return date == DateTimeParser.FAILED ? date : date + micros;
    }
}
