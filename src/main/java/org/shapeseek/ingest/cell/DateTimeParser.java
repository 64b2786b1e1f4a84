package org.shapeseek.ingest.cell;

import java.time.LocalDate;
import java.time.Month;
import java.time.Year;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.shapeseek.series.Time;
import org.shapeseek.series.TimeKind;
import org.shapeseek.series.TimeKinds;
import org.shapeseek.text.Decimals;
import org.shapeseek.text.Text;

/** Reads dates, with or without a time, in their common spellings. It keeps state between cells, so each column needs its own. */
public final class DateTimeParser {
    private static final Pattern YEAR_SPAN = Pattern.compile("\\d{4}[-/–](\\d\\d){1,2}");

    public static final long FAILED = Long.MIN_VALUE;

    /** How to read a date whose order of day, month and year is ambiguous. */
    public enum Order {
        DMY,
        MDY,
        YMD
    }

    private static final int MAX_LENGTH = 80;
    private static final String YEAR = "'?(\\d{4}|\\d\\d)(?!\\d)";
    private static final String DAY = "(\\d\\d?)(?:st|nd|rd|th|er)?";
    private static final String NAME = "(\\p{L}{3,10})";

    /** A spelling, and what each of its groups is: year, half, quarter, month, day, or one of three in the column's order. */
    private record Spelling(Pattern pattern, String fields, boolean mayStartWithLetter) {
        Spelling(String regex, String fields) {
            this(
                    Pattern.compile(regex),
                    fields,
                    regex.startsWith(NAME) || regex.startsWith("q") || regex.startsWith("(?:fy"));
        }
    }

    private static final List<Spelling> SPELLINGS = List.of(
            new Spelling("(\\d{4})[-/.年] ?(\\d\\d?)[-/.月] ?(\\d\\d?)(?!\\d)[日.]?", "ymd"),
            new Spelling("(\\d\\d?)[-/.] ?(\\d\\d?)[-/.] ?" + YEAR + "\\.?", "123"),
            new Spelling("(\\d{4})[-/. ]?" + NAME + "(?:[-/. ]*(\\d\\d?)(?!\\d))?", "ymd"),
            new Spelling(DAY + "[-/. ]*(?:de |of )?" + NAME + "[-/., ]*(?:de )?" + YEAR, "dmy"),
            new Spelling(NAME + "[-/. ]*" + DAY + "[-/., ]+" + YEAR, "mdy"),
            new Spelling(NAME + "[-/., ]*" + YEAR + "$", "my"),
            new Spelling("(\\d{4})(?:[-/年]|-?m)(\\d\\d?)月?$", "ym"),
            new Spelling("(\\d\\d?)[-/](\\d{4})$", "my"),
            new Spelling("(?:fy)?(\\d{4})[-/ ]?q([1-4])$", "yq"),
            new Spelling("q([1-4])[-/ ]?(?:fy)?" + YEAR + "$", "qy"),
            new Spelling("([1-4])q[-/ ]?" + YEAR + "$", "qy"),
            new Spelling("(\\d{4})[-/ ]?[hs]([12])$", "yh"),
            new Spelling("(1[6-9]\\d\\d|2[01]\\d\\d)(\\d\\d)(\\d\\d)(?!\\d)", "ymd"),
            new Spelling("(19\\d\\d|20\\d\\d)(\\d\\d)(\\d\\d)(?=(?:\\d\\d){1,3}$|\\d{9}$)", "ymd"),
            new Spelling("(\\d\\d?)(\\d\\d)(19\\d\\d|20\\d\\d)$", "123"),
            new Spelling("(1[6-9]\\d\\d|20\\d\\d)(\\d\\d)$", "ym"),
            new Spelling("(?:fy ?)?(\\d{4})(?: \\[yr\\d{4}]|\\*+)?$", "y"));

    private static final Pattern WEEKDAY = Pattern.compile("^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]{0,6}[.,]* +");
    private static final Pattern YEAR_LAST = Pattern.compile("^([a-z]{3} +\\d\\d?) (\\d\\d:.*) (\\d{4})$");
    private static final Pattern WEEK = Pattern.compile("(\\d{4})-?w(\\d\\d)(?:-?([1-7]))?");
    private static final Pattern BEFORE_TIME = Pattern.compile("^[\\h,]*(?:at |[td_:@-] ?)?");

    private final Order order;
    private final TimeOfDayParser timeOfDay = new TimeOfDayParser();
    private final BitSet shortYears = new BitSet();
    private int firstShortYear = 1950;
    private TimeKind kind = TimeKind.DATE;
    private char unit;
    private boolean usedOrder;
    private String lastText = "";
    private long lastKey = FAILED;

    public DateTimeParser(Order order) {
        this.order = order;
    }

    /** The {@link Time#key key} of a cell's time, or {@link #FAILED}. */
    public long read(Row row, int cell) {
        long key = row.parsedDate(cell);
        key = key != FAILED ? key : readIso(row.chars(), row.from(cell), row.to(cell));
        if (key != FAILED) {
            return isOfUnit('d') ? key : FAILED;
        }
        if (!row.is(cell, lastText)) {
            lastText = row.text(cell);
            lastKey = lastText.length() > MAX_LENGTH ? FAILED : readAny(lastText.toLowerCase(Locale.ROOT));
        }
        return lastKey;
    }

    /** The kind that can print all the times read so far. */
    public TimeKind kind() {
        return kind;
    }

    public boolean sawShortYears() {
        return !shortYears.isEmpty();
    }

    /**
     * From now on, puts two-digit years in the century that keeps those seen so far together, and none after 2049.
     *
     * @return the year of the earliest, or -1 if they span all hundred
     */
    public int settleCentury() {
        int first = -1;
        int widestGap = 1;
        for (int year = shortYears.nextSetBit(0), before = shortYears.length() - 101;
                year >= 0;
                year = shortYears.nextSetBit(year + 1)) {
            if (year - before > widestGap) {
                widestGap = year - before;
                first = year;
            }
            before = year;
        }
        firstShortYear = 2000 + first;
        while (firstShortYear + 100 - widestGap > 2049) {
            firstShortYear -= 100;
        }
        lastText = "";
        lastKey = FAILED;
        return first < 0 ? -1 : firstShortYear;
    }

    /** Whether a cell is a date in any order of day, month and year. */
    static boolean isDate(Row row, int cell) {
        for (Order order : Order.values()) {
            DateTimeParser parser = new DateTimeParser(order);
            if (parser.read(row, cell) != FAILED) {
                return true;
            }
            if (!parser.usedOrder) {
                break; // The other orders would fail in the same way.
            }
        }
        return false;
    }

    static boolean isIso(Row row, int cell) {
        return row.to(cell) - row.from(cell) == 10 && isoDate(row.chars(), row.from(cell)) != FAILED;
    }

    static long isoDate(char[] text, int at) {
        return text[at + 4] == '-' && text[at + 7] == '-'
                ? date(digits(text, at, 4), digits(text, at + 5, 2), digits(text, at + 8, 2))
                : FAILED;
    }

    /** The spelling of most files, without a regular expression: a date, and perhaps seconds, a fraction and a Z. */
    private long readIso(char[] text, int from, int to) {
        long date = to - from < 10 ? FAILED : isoDate(text, from);
        if (date == FAILED || to - from == 10) {
            return date;
        }
        int end = text[to - 1] == 'Z' ? to - 1 : to;
        int places = end - from - 20;
        if (places < -1
                || places > 6
                || (text[from + 10] != 'T' && text[from + 10] != ' ')
                || text[from + 13] != ':'
                || text[from + 16] != ':'
                || (places >= 0 && text[from + 19] != '.')) {
            return FAILED;
        }
        long time =
                TimeOfDayParser.of(digits(text, from + 11, 2), digits(text, from + 14, 2), digits(text, from + 17, 2));
        int fraction = digits(text, from + 20, places);
        if (time == FAILED || fraction < 0) {
            return FAILED;
        }
        kind = TimeKinds.widen(kind, end < to ? TimeKind.UTC : TimeKind.LOCAL);
        return date + time + fraction * (long) Decimals.power(6 - places);
    }

    private static int digits(char[] text, int from, int count) {
        int number = 0;
        for (int at = from; at < from + count; at++) {
            if (text[at] < '0' || text[at] > '9') {
                return -1;
            }
            number = number * 10 + text[at] - '0';
        }
        return number;
    }

    /** The key of a day's midnight, or {@link #FAILED} if there is no such day. */
    public static long date(int year, int month, int day) {
        boolean valid = year >= 1
                && year <= 9998
                && month >= 1
                && month <= 12
                && day >= 1
                && (day <= 28 || day <= Month.of(month).length(Year.isLeap(year)));
        return valid ? LocalDate.of(year, month, day).toEpochDay() * Time.DAY : FAILED;
    }

    private long readAny(String typed) {
        String text = typed.isEmpty() || typed.charAt(0) <= '9'
                ? typed
                : YEAR_LAST.matcher(WEEKDAY.matcher(typed).replaceFirst("")).replaceFirst("$1 $3 $2");
        boolean startsWithLetter = !text.isEmpty() && text.charAt(0) > '9';
        for (Spelling spelling : SPELLINGS) {
            if (startsWithLetter && !spelling.mayStartWithLetter()) {
                continue;
            }
            java.util.regex.Matcher found = spelling.pattern().matcher(text);
            long date = found.lookingAt() ? date(found, spelling.fields()) : FAILED;
            if (date != FAILED) {
                String fields = spelling.fields();
                if (!isOfUnit(
                        fields.length() == 3
                                        && found.group(fields.indexOf('d') < 0 ? 3 : fields.indexOf('d') + 1) != null
                                ? 'd'
                                : fields.length() == 1
                                        ? 'y'
                                        : fields.replace("y", "").charAt(0))) {
                    return FAILED;
                }
                return found.end() == text.length() ? date : plusTime(date, text.substring(found.end()));
            }
        }
        if (isYearSpan(text)) {
            return isOfUnit('y') ? date(Integer.parseInt(text.substring(0, 4)), 1, 1) : FAILED;
        }
        java.util.regex.Matcher week = WEEK.matcher(text);
        return week.matches()
                ? week(Integer.parseInt(week.group(1)), Integer.parseInt(week.group(2)), week.group(3))
                : FAILED;
    }

    /** Years among months, or months among days, are another series that has been put in the same column. */
    private boolean isOfUnit(char own) {
        unit = unit == 0 ? own : unit;
        return unit == own;
    }

    /** Whether this is a season or a fiscal year, such as 2020-21. */
    public static boolean isYearSpan(String text) {
        return YEAR_SPAN.matcher(text).matches()
                && (Integer.parseInt(text.substring(5)) - Integer.parseInt(text.substring(0, 4)) - 1) % 100 == 0;
    }

    private static long week(int year, int week, @Nullable String day) {
        long fourth = date(year, 1, 4); // ISO week 1 is the one that has this day.
        if (fourth == FAILED || week < 1 || week > 53) {
            return FAILED;
        }
        int weekday = LocalDate.of(year, 1, 4).getDayOfWeek().getValue();
        return fourth + (7L * (week - 1) + (day == null ? 1 : Integer.parseInt(day)) - weekday) * Time.DAY;
    }

    private long plusTime(long date, String rest) {
        long time = timeOfDay.read(BEFORE_TIME.matcher(rest).replaceFirst(""));
        if (time == FAILED) {
            return FAILED;
        }
        kind = TimeKinds.widen(kind, timeOfDay.wasZoned() ? TimeKind.UTC : TimeKind.LOCAL);
        return date + time;
    }

    private long date(java.util.regex.Matcher found, String spelled) {
        usedOrder |= spelled.equals("123");
        String fields = spelled.equals("123") ? Text.word(order) : spelled;
        String year = found.group(fields.indexOf('y') + 1);
        String day = fields.contains("d") ? found.group(fields.indexOf('d') + 1) : null;
        int month = 1;
        if (fields.contains("q")) {
            month = 3 * Integer.parseInt(found.group(fields.indexOf('q') + 1)) - 2;
        } else if (fields.contains("h")) {
            month = 6 * Integer.parseInt(found.group(2)) - 5;
        } else if (fields.contains("m")) {
            String name = found.group(fields.indexOf('m') + 1);
            month = name.charAt(0) <= '9' ? Integer.parseInt(name) : MonthNames.number(name);
        }
        int number = Integer.parseInt(year);
        boolean isShort = year.length() == 2;
        long date = year.length() == 1
                ? FAILED
                : date(
                        isShort ? firstShortYear + Math.floorMod(number - firstShortYear, 100) : number,
                        month,
                        day == null ? 1 : Integer.parseInt(day));
        if (isShort && date != FAILED) {
            shortYears.set(number);
        }
        return date;
    }
}
