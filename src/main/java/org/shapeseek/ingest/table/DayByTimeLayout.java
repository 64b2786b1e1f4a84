package org.shapeseek.ingest.table;

import static org.shapeseek.ingest.cell.ReadOptionHint.option;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.shapeseek.ingest.cell.CellKind;
import org.shapeseek.ingest.cell.DateTimeParser;
import org.shapeseek.ingest.cell.TimeOfDayParser;
import org.shapeseek.series.Time;

/** Recognizes and unpivots a table that has a row for each day, and a column for each time of day. */
record DayByTimeLayout(OrientedTable plain, TablePreview head, FileReadContext context) {
    private static final Pattern TIME_OF_DAY_NAME = Pattern.compile(
            "(?i)(\\d\\d?:\\d\\d(?::\\d\\d)?(?: ?[ap]m)?|\\d\\d? ?[ap]m)(?: ?(?:-|–|to) ?\\d\\d?:\\d\\d.*)?");
    private static final Pattern HOUR_NAME = Pattern.compile("(?i)(?:h|he|hr|hour)?[ _]?(2[0-4]|[01]?\\d)h?");
    private static final Pattern PACKED_TIME_NAME = Pattern.compile("([01]\\d|2[0-4])([0-5]\\d)");
    private static final int LEAST_TIMES_OF_DAY = 6;

    /** Reads days down and times of day across as one run of time. It gives no tables if that is not the layout. */
    List<OrientedTable> tables() {
        // Without 0100 among them, four digits are years.
        Pattern spelling = head.names.contains("0100")
                ? PACKED_TIME_NAME
                : head.names.stream().anyMatch(TIME_OF_DAY_NAME.asMatchPredicate()) ? TIME_OF_DAY_NAME : HOUR_NAME;
        IntList across =
                plain.columns(cell -> spelling.matcher(head.names.get(cell)).matches());
        boolean numbered = spelling.equals(HOUR_NAME);
        if (numbered ? !areHours(across) : across.size() < LEAST_TIMES_OF_DAY) {
            return List.of();
        }
        IntList days = plain.columns(cell -> cell < across.getInt(0)
                && (head.kind(cell) == CellKind.DATE || plain.isNamed(cell, ColumnNameHints.DAY_COUNT)));
        IntList date = days.isEmpty() ? yearMonthAndDay() : IntList.of(days.getInt(0));
        if (date.isEmpty()) {
            return List.of();
        }
        String asTime = numbered ? "$1:00" : spelling.equals(PACKED_TIME_NAME) ? "$1:$2" : "$1";
        List<String> times = new ArrayList<>();
        plain.names(across).forEach(name -> times.add(spelling.matcher(name).replaceFirst(asTime)));
        if (new TimeOfDayParser().read(times.getLast()) == 0
                && new TimeOfDayParser().read(times.getFirst()) < 12 * TimeOfDayParser.HOUR) {
            times.set(times.size() - 1, "24:00"); // Each column is named after the end of its interval.
        }
        context.note(
                "read the columns as the times of each row's day", "; %s overrides that", option("layout", "columns"));
        IntList kept = plain.columns(cell -> !date.contains(cell)
                && !across.contains(cell)
                && (cell < date.getInt(0)
                        || head.kind(cell) == CellKind.TEXT
                        || plain.isNamed(cell, ColumnNameHints.KEY)
                        || (plain.keys() != null && plain.keys().contains(cell))));
        IntList daily = plain.columns(cell -> !date.contains(cell)
                && !kept.contains(cell)
                && !across.contains(cell)
                && head.kind(cell) == CellKind.NUMBER);
        IntList keys = plain.keys() == null
                ? null
                : IntArrayList.toList(
                        plain.keys().intStream().map(kept::indexOf).filter(cell -> cell >= 0));
        kept.addAll(date);
        List<String> names = new ArrayList<>(plain.names(kept));
        names.addAll(List.of("the header", ""));
        int last = kept.size() + 1;
        OrientedTable unpivoted = new OrientedTable(
                () -> new UnpivotedRows(plain.rows().open(), kept, across, times),
                plain.delimiter(),
                names,
                true,
                IntArrayList.toList(IntStream.range(last - 1 - date.size(), last)),
                keys,
                IntList.of(last),
                IntList.of());
        return daily.isEmpty() ? List.of(unpivoted) : List.of(unpivoted, plain.withValues(daily));
    }

    /** The three columns of a date that is split, or none. */
    private IntList yearMonthAndDay() {
        IntList parts = new IntArrayList();
        for (ColumnNameHints.Part part :
                List.of(ColumnNameHints.Part.YEAR, ColumnNameHints.Part.MONTH, ColumnNameHints.Part.DAY)) {
            plain.columns(cell -> plain.isNamed(cell, part.names))
                    .intStream()
                    .limit(1)
                    .forEach(parts::add);
        }
        return parts.size() == 3 ? parts : IntList.of();
    }

    /** Whether numbered columns are a day's hours. Bare numbers may as well be sensors, so neighbours must be alike. */
    private boolean areHours(IntList across) {
        if (across.size() != 24 || head.names.contains("25") || !hasWholeDays()) {
            return false;
        }
        int first = across.getInt(0);
        return head.names.get(first).chars().anyMatch(Character::isLetter)
                || head.roughness(first, first + 24, 0, 1) < 0.6 * head.roughness(first, first + 24, 0, 6);
    }

    /** Whether the time, if there is one, has no time of day. */
    private boolean hasWholeDays() {
        List<TimeColumnParser> parsers = new TimeColumnDetector(plain, head.data, context.options()).candidateParsers();
        return parsers.stream()
                .flatMapToLong(parser -> head.data.stream().mapToLong(parser.reader::read))
                .allMatch(time -> time == DateTimeParser.FAILED || time % Time.DAY == 0);
    }
}
