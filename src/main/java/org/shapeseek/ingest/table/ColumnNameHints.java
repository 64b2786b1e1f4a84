package org.shapeseek.ingest.table;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.shapeseek.series.ShapeseekException;
import org.shapeseek.text.Text;

/** What columns' names suggest. A name is only ever a hint, which the cells must confirm. */
final class ColumnNameHints {
    private static final String TIME_WORDS =
            "time|timestamp|date|datetime|dates|ts|ds|dt|datum|zeit|zeitstempel|fecha|hora"
                    + "|heure|data|horodatage|tijd|日期|时间|日付|日時|дата|время";
    private static final String UNIT =
            "(?: (?:in )?(?:s|sec|secs|seconds|ms|us|µs|ns|min|h|days?|utc|gmt|local|unix|epoch))*";
    private static final String THINGS =
            "series|symbol|ticker|stock|asset|instrument|pair|currency|sensor|station|stn|device|meter|host"
                    + "|server|machine|instance|site|location|city|country|region|store|item|product|metric|variable|indicator|measurement"
                    + "|element|parameter|channel|signal|subject|patient|entity|key|name";

    static final Pattern TIME =
            Pattern.compile("(?:t|t ?stamp|time stamp|date time|yyyy ?mm(?: ?dd ?(?:hh)?(?:mm)?)?|year ?month|"
                    + TIME_WORDS + ")" + UNIT);
    static final Pattern TIME_RELATED =
            Pattern.compile("(?:.* )?(?:unix|epoch|period|day|created|updated|at|" + TIME_WORDS + ")(?: .*)?");
    static final Pattern DAY_COUNT = Pattern.compile("(?:.* )?(?:dates?|datetime|datum|fecha|serial)(?: .*)?");
    static final Pattern STEP = Pattern.compile(
            "(?:x|step|timestep|ticks?|sample|frame|epoch|iteration|seconds?|secs?|ms|millis|elapsed|elapsed time|period|day|week|month|hour|minute)"
                    + UNIT);

    /** Names that make a column the time if it only rises. */
    static final Pattern CLOCK = Pattern.compile("(?:.* )?(?:time|zeit|elapsed)(?: .*)?");

    /** Names that make a first column the time if it rises by even steps. */
    static final Pattern AXIS = Pattern.compile(
            "x ?(?:axis|values?)(?: .*)?|" + CLOCK + "|(?:.* )?(?:secs?|seconds?|ms|us|µs|ns)|(?:in )?s");

    static final Pattern ZONE =
            Pattern.compile("(?:.* )?(?:tz|time ?zone|zeitzone|(?:utc|gmt) offset)(?: .*)?|zone|offset");
    static final Pattern ROW_NUMBER =
            Pattern.compile("|index|idx|row|rownames?|row number|no|nr|unnamed 0|index level 0");
    static final Pattern RECORD_NUMBER = Pattern.compile(
            "(?:record|rec|rn|counter|seq|sequence|scan|sweep|sample|line|row|entry|index|idx|no|nr)(?: ?(?:no|nr|num|number|index))?");
    private static final String IDS =
            "(?:.* )?id|(?:" + THINGS + ")(?:id| (?:no|nr|num|number))|(?:tag|node|point)id|tag ?index";
    static final Pattern ID = Pattern.compile(IDS);
    static final Pattern KEY = Pattern.compile(IDS + "|tag ?name|(?:" + THINGS + ")s?(?: name| code)?");
    static final Pattern CATEGORY = Pattern.compile(
            "(?:.* )?(?:category|type|class|label|status|state|weather|note|comment|remark|description|day|weekday|month|season|event|flag)s?");

    /** Names of columns that subdivide a day or a year. Such a column separates rows with the same time, but is not a key. */
    static final Pattern SUBDIVISION =
            Pattern.compile("(?:.* )?(?:period|interval|slot|step|hour|hr|minute|week|quarter|month|half)");

    static final Pattern INDEX = Pattern.compile("unnamed 0|index level 0");

    /** The parts of a time that is split over columns. */
    enum Part {
        YEAR("year|yr|yyyy|yy|jahr|année|annee|año|ano|anno|年"),
        QUARTER("quarter|qtr"),
        WEEK("week|wk|kw|week number|iso week|epiweek"),
        MONTH("month|period|mon|mo|mm|monat|mois|mes|月"),
        DAY_OF_YEAR("doy|day of year|dayofyear|julian day|yday"),
        DAY("day|dy|dd|tag|jour|día|dia|日"),
        HOUR("(?:.* )?(?:hour|hr)|hh|hour ending|stunde"),
        MINUTE("minute|min|mn|mm"),
        SECOND("second|sec|ss");

        @SuppressWarnings("ImmutableEnumChecker") // A Pattern is immutable.
        final Pattern names;

        Part(String names) {
            this.names = Pattern.compile(names);
        }
    }

    private static final Pattern CAMEL_HUMP = Pattern.compile("(?<=\\p{Ll})(?=\\p{Lu})");
    private static final Pattern PUNCTUATION = Pattern.compile("[^\\p{L}\\d]+");

    private ColumnNameHints() {}

    /** A name as lower-case words: {@code <OpenTime>} and {@code open_time} are both {@code open time}. */
    static String words(String name) {
        StringBuilder words = new StringBuilder(name.length() + 4);
        char before = ' ';
        for (int at = 0; at < name.length(); at++) {
            char c = name.charAt(at);
            if (c > 127) {
                return wordsOfAnyScript(name);
            }
            if (Character.isLetterOrDigit(c)) {
                boolean starts = !Character.isLetterOrDigit(before)
                        || (Character.isLowerCase(before) && Character.isUpperCase(c));
                words.append(starts && !words.isEmpty() ? " " : "").append(Character.toLowerCase(c));
            }
            before = c;
        }
        return words.toString();
    }

    /** The same by regular expressions, which are too slow to run many times on each of a wide table's names. */
    static String wordsOfAnyScript(String name) {
        return PUNCTUATION
                .matcher(CAMEL_HUMP.matcher(name).replaceAll(" "))
                .replaceAll(" ")
                .strip()
                .toLowerCase(Locale.ROOT);
    }

    static boolean fits(Pattern kind, String name) {
        return kind.matcher(words(name)).matches();
    }

    /** The columns that the user named with a flag, or null if the flag was not given. */
    static @Nullable IntList resolve(String flag, List<String> typed, List<String> names) {
        if (typed.isEmpty()) {
            return null;
        }
        IntList columns = new IntArrayList();
        for (String spec : typed) {
            for (String one : find(spec, names) >= 0 ? List.of(spec) : List.of(spec.split(",", -1))) {
                int column = find(one.strip(), names);
                if (column >= 0 && !columns.contains(column)) {
                    columns.add(column);
                } else if (column < 0 && !one.equals("none")) {
                    throw ShapeseekException.badField(
                            flag,
                            flag + " must name a column or give its number, got " + Text.quote(one)
                                    + "; the columns are " + Text.some(names));
                }
            }
        }
        return columns;
    }

    private static int find(String spec, List<String> names) {
        int column = names.indexOf(spec);
        for (int i = 0; i < names.size() && column < 0; i++) {
            column = !words(spec).isEmpty() && words(names.get(i)).equals(words(spec)) ? i : -1;
        }
        return column < 0 && spec.matches("[1-9]\\d{0,6}") && Integer.parseInt(spec) <= names.size()
                ? Integer.parseInt(spec) - 1
                : column;
    }
}
