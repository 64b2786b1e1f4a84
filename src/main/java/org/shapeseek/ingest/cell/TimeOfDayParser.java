package org.shapeseek.ingest.cell;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a time of day, with its zone if it has one. */
public final class TimeOfDayParser {
    public static final long SECOND = 1_000_000;
    public static final long MINUTE = 60 * SECOND;
    public static final long HOUR = 60 * MINUTE;

    private static final Pattern TIME = Pattern.compile(
            "(\\d\\d?)(?:([:.h-]?)(\\d\\d)(?:\\2(\\d\\d)(?:(?:[.,:]| (?=\\d{7}$)|(?<=\\d{6})(?=\\d{3}$))(\\d{1,6})\\d{0,6})?)?)?\\h*(?:([ap])\\.?m\\.?|h|uhr)?"
                    + "\\h*([a-z]{1,4})?\\h*(?:([-+])(\\d\\d?):?(\\d\\d)?(?:\\h*(?:\\[.*]|\\(.*\\)|[a-z]{3,4}))?|\\[.*])?");

    private static final Map<String, Integer> ZONES = new HashMap<>();

    static {
        Map.of(
                        -8,
                        "pst",
                        -7,
                        "pdt mst",
                        -6,
                        "mdt cst",
                        -5,
                        "cdt est",
                        -4,
                        "edt",
                        0,
                        "z ut utc gmt wet",
                        1,
                        "cet bst west mez",
                        2,
                        "cest eet mesz",
                        3,
                        "eest msk",
                        9,
                        "jst kst")
                .forEach((hours, names) -> Stream.of(names.split(" ", -1)).forEach(name -> ZONES.put(name, hours)));
        ZONES.putAll(Map.of("hst", -10, "akst", -9, "akdt", -8, "aest", 10, "aedt", 11, "nzst", 12, "nzdt", 13));
    }

    private boolean zoned;

    /** Microseconds from midnight in UTC, or from local midnight where there is no zone; or {@link DateTimeParser#FAILED}. */
    public long read(String text) {
        java.util.regex.Matcher time =
                TIME.matcher(text.toLowerCase(Locale.ROOT).replace('−', '-'));
        if (!time.matches() || (time.group(7) != null && !ZONES.containsKey(time.group(7)))) {
            return DateTimeParser.FAILED;
        }
        int hour = number(time.group(1));
        if (time.group(6) != null) {
            hour = hour > 12 ? 99 : hour % 12 + (time.group(6).equals("p") ? 12 : 0);
        }
        long timeParser = of(hour, number(time.group(3)), number(time.group(4)));
        long offset = of(number(time.group(9)), number(time.group(10)), 0);
        if (timeParser == DateTimeParser.FAILED || offset == DateTimeParser.FAILED) {
            return DateTimeParser.FAILED;
        }
        zoned = time.group(7) != null || time.group(8) != null;
        offset = time.group(8) == null
                ? ZONES.getOrDefault(time.group(7), 0) * HOUR
                : time.group(8).equals("-") ? -offset : offset;
        return timeParser - offset + (time.group(5) == null ? 0 : number((time.group(5) + "00000").substring(0, 6)));
    }

    /** How far a zone such as EST or +01:00 is ahead of UTC, in microseconds; or {@link DateTimeParser#FAILED}. */
    public static long offsetOf(String zone) {
        TimeOfDayParser parser = new TimeOfDayParser();
        long midnight = parser.read("00:00:00 " + zone);
        return midnight == DateTimeParser.FAILED || !parser.zoned ? DateTimeParser.FAILED : -midnight;
    }

    /** Whether the last time that was read had a zone. */
    public boolean wasZoned() {
        return zoned;
    }

    /** Takes 24:00 as the day's end, and a leap second as the next minute's start. */
    public static long of(int hour, int minute, int second) {
        boolean valid = hour >= 0
                && minute >= 0
                && second >= 0
                && (hour < 24 ? minute < 60 && second <= 60 : hour == 24 && minute + second == 0);
        return valid ? hour * HOUR + minute * MINUTE + second * SECOND : DateTimeParser.FAILED;
    }

    private static int number(@Nullable String digits) {
        return digits == null ? 0 : Integer.parseInt(digits);
    }
}
