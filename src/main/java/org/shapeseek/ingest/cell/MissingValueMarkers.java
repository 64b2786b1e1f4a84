package org.shapeseek.ingest.cell;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.shapeseek.text.Decimals;

/** What stands for a missing value: the usual markers, and the user's own. */
public final class MissingValueMarkers {
    public static final MissingValueMarkers USUAL = new MissingValueMarkers(List.of());

    private static final Set<String> MARKERS = Set.of(
            "",
            "null",
            "none",
            "nil",
            "na",
            "n/a",
            "n.a.",
            "<na>",
            "nan",
            "-nan",
            "nat",
            "missing",
            "undefined",
            "\\n",
            "?",
            "inf",
            "+inf",
            "-inf",
            "infinity",
            "+infinity",
            "-infinity",
            "$-",
            "$ -",
            "#n/a",
            "#div/0!",
            "#value!",
            "#ref!",
            "#num!",
            "#name?",
            "#null!");

    /** What loggers and historians write in place of a reading. */
    private static final Pattern STATE_WORD = Pattern.compile("(?i)mm|ice|eqp|ssn|bdl|lod|n\\.?d\\.?|ovf|ovl|ol|nodata"
            + "|[-+]?over|under|burn ?out|configure|standby|warm ?up|suspect|n/c|dry|bkw|dis|mnt|rat|zfl"
            + "|(?:.*[ _#-])?(?:unavailable|unknown|offline|disconnected|invalid|bad|err|error|fail|failed|failure|fault"
            + "|timeout|timed out|shutdown|stale|overflow|underflow|overload|over ?range|under ?range|calib|calibration"
            + "|calibrating|maint|maintenance|no (?:data|value|signal|sample|result|reading)|not (?:available|connected?)"
            + "|out of (?:range|serv|service)|scan off|intf shut|pt created)(?:[ _!-].*)?");

    private final Set<String> texts;
    private final double[] numbers;

    /** A marker that is a number also stands for the other spellings of that number. */
    public MissingValueMarkers(List<String> own) {
        texts = own.stream().map(String::strip).collect(Collectors.toUnmodifiableSet());
        numbers = texts.stream()
                .mapToDouble(text -> Decimals.parse(text.replace(',', '.')))
                .filter(Double::isFinite)
                .toArray();
    }

    /** Whether a cell that is no number is a marker. */
    public boolean isMarker(Row row, int cell) {
        return row.isEmpty(cell) || isMarker(row.text(cell));
    }

    public boolean isMarker(String text) {
        return text.equals("M")
                || texts.contains(text)
                || MARKERS.contains(NumberParser.withoutMarkup(text).toLowerCase(Locale.ROOT))
                || text.chars().allMatch(c -> ".-*–—−…:".indexOf(c) >= 0);
    }

    /**
     * Whether a text tells why there is no reading, as "unavailable" does. It is a missing value only among numbers,
     * since a column of such words may be a key or a label.
     */
    public static boolean isStateWord(String text) {
        return text.length() <= 30
                && text.chars().noneMatch(Character::isDigit)
                && STATE_WORD.matcher(text).matches();
    }

    /** The value, or NaN if it is one of the user's markers. */
    public double filter(double value) {
        for (double marker : numbers) {
            if (value == marker) {
                return Double.NaN;
            }
        }
        return value;
    }
}
