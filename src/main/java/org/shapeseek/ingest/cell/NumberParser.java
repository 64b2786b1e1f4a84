package org.shapeseek.ingest.cell;

import static java.util.Objects.requireNonNullElse;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.shapeseek.text.Decimals;

/** Reads cells as numbers, with their separators, signs and currencies. A cell that is no number reads as NaN. */
public final class NumberParser {
    private static final int MAX_LENGTH = 400;
    private static final int EXACT_DIGITS = 15;
    private static final String CURRENCY =
            "(?:[A-Z]{0,3}\\p{Sc}|USD|EUR|GBP|JPY|CHF|CAD|AUD|CNY|INR|SEK|NOK|DKK|PLN|CZK|BRL|kr\\.?|zł|Kč|Rs\\.?)";
    private static final Pattern DRESSED = Pattern.compile(
            "(?:'(?=-))?(?<open>\\(?+)\\h*+(?<sign>[-+]?+)\\h*+" + CURRENCY + "?\\h*+(?<open2>\\(?+)(?<sign2>[-+]?+)"
                    + "(?<digits>[.,]?\\d(?:[\\d.,'’\\h]*\\d)?\\.?)(?:[eE](?<exponent>[-+]?\\d{1,4}))?\\h*+(?<scale>Mil|Bil|Tri|[kKMB]|bn)?"
                    + "\\h*+(?:%|" + CURRENCY + ")?\\h*+(?<close>\\)?+)\\h*+(?:%|" + CURRENCY + ")?(?<sign3>-?)");

    /** Thousands in threes, or in India's twos and a last three. */
    private static final Pattern GROUPED = Pattern.compile("[1-9]\\d{0,2}(\\D)(?:(?:\\d{3}\\1)*|(?:\\d\\d\\1)*)\\d{3}");

    private static final Pattern MARKUP = Pattern.compile("<br\\s*/?>");

    /** What statistics offices put after a figure that is provisional, estimated or revised. */
    private static final Pattern FOOTNOTE =
            Pattern.compile("(?<=[\\d%])(?: ?[*†‡]+| [bepru]{1,3}| ?\\([a-z]\\)| ?\\[\\w{1,2}])$");

    private NumberParser() {}

    /** Reads a cell whose decimal mark is a point or a comma. The other of the two may then group thousands. */
    public static double read(Row row, int cell, char decimalMark) {
        double parsed = decimalMark == '.' ? row.parsedNumber(cell) : Double.NaN;
        return Double.isNaN(parsed)
                ? parse(row, cell, decimalMark != '.' && row.isTyped(cell) ? '.' : decimalMark)
                : parsed;
    }

    private static double parse(Row row, int cell, char mark) {
        double plain = readPlain(row.chars(), row.from(cell), row.to(cell), mark);
        return Double.isNaN(plain) && mayBeFormattedNumber(row, cell) && !(mark == ',' && needsDecimalPoint(row, cell))
                ? undress(row.text(cell), mark)
                : plain;
    }

    /** Reads digits with perhaps a minus and a decimal mark. Anything else is NaN. */
    static double readPlain(char[] chars, int from, int to, char mark) {
        boolean negative = from < to && chars[from] == '-';
        long units = 0;
        int digits = 0;
        int point = -1;
        for (int at = negative ? from + 1 : from; at < to; at++) {
            char c = chars[at];
            if (c >= '0' && c <= '9') {
                units = units * 10 + c - '0';
                digits++;
            } else if (c == mark && point < 0 && (mark == '.' || at + 1 < to)) {
                point = digits;
            } else {
                return Double.NaN;
            }
        }
        if (digits > EXACT_DIGITS) {
            return finite(
                    mark == '.'
                            ? JavaDoubleParser.parseDouble(chars, from, to - from)
                            : undress(new String(chars, from, to - from), mark));
        }
        return digits == 0 ? Double.NaN : (negative ? -units : units) / Decimals.power(point < 0 ? 0 : digits - point);
    }

    /** Whether a cell is a number under either decimal mark. */
    public static boolean isNumber(Row row, int cell) {
        return !Double.isNaN(read(row, cell, '.')) || !Double.isNaN(read(row, cell, ','));
    }

    /** Whether the decimal mark makes a difference to how a cell reads. */
    public static boolean hasMark(Row row, int cell) {
        for (int at = row.from(cell); at < row.to(cell); at++) {
            if (row.chars()[at] == '.' || row.chars()[at] == ',') {
                return !row.isTyped(cell);
            }
        }
        return false;
    }

    /** Whether a cell is a plain number whose point cannot group thousands, as three digits do not follow it. */
    private static boolean needsDecimalPoint(Row row, int cell) {
        int from = row.from(cell);
        int to = row.to(cell);
        return (to - from < 4 || row.chars()[to - 4] != '.') && !Double.isNaN(readPlain(row.chars(), from, to, '.'));
    }

    /** A quick check, so that the slow regular expression is not run on names and words. */
    private static boolean mayBeFormattedNumber(Row row, int cell) {
        char first = row.initial(cell);
        return row.to(cell) - row.from(cell) <= MAX_LENGTH
                && (first < 'a' || first > 'z' || first == 'k' || first == 'z')
                && row.hasDigit(cell);
    }

    static double undress(String text, char mark) {
        double plain = mark == '.' ? Decimals.parse(text) : Double.NaN;
        if (!Double.isNaN(plain)) {
            return finite(plain);
        }
        java.util.regex.Matcher parts = DRESSED.matcher(FOOTNOTE.matcher(withoutMarkup(text))
                .replaceFirst("")
                .replace('−', '-')
                .replace('–', '-'));
        if (!parts.matches()) {
            return Double.NaN;
        }
        String opened = parts.group("open") + parts.group("open2");
        String signs = opened + parts.group("sign") + parts.group("sign2") + parts.group("sign3");
        String digits = digits(parts.group("digits"), mark);
        if (signs.length() > 1 || opened.length() != parts.group("close").length() || digits == null) {
            return Double.NaN;
        }
        int exponent = Integer.parseInt(requireNonNullElse(parts.group("exponent"), "0"))
                + switch (requireNonNullElse(parts.group("scale"), "")) {
                    case "" -> 0;
                    case "k", "K" -> 3;
                    case "M", "Mil" -> 6;
                    case "Tri" -> 12;
                    default -> 9;
                };
        return finite(Double.parseDouble((signs.isEmpty() || signs.equals("+") ? "" : "-") + digits + "e" + exponent));
    }

    /** Scraped tables keep the line break that ended their rows. */
    static String withoutMarkup(String text) {
        return text.indexOf('<') < 0
                ? text
                : MARKUP.matcher(text).replaceAll("").strip();
    }

    /** The digits with a decimal point and no grouping, or null if the separators are not where they belong. */
    private static @Nullable String digits(String text, char mark) {
        int point = text.indexOf(mark);
        String whole = point < 0 ? text : text.substring(0, point);
        String fraction = point < 0 ? "" : text.substring(point + 1);
        if (!isDigits(fraction) || !(isDigits(whole) || GROUPED.matcher(whole).matches())) {
            return null;
        }
        StringBuilder plain = new StringBuilder("0");
        whole.chars().filter(c -> c >= '0' && c <= '9').forEach(c -> plain.append((char) c));
        return plain + "." + fraction;
    }

    private static boolean isDigits(String text) {
        return text.chars().allMatch(c -> c >= '0' && c <= '9');
    }

    private static double finite(double value) {
        return Double.isInfinite(value) ? Double.NaN : value;
    }
}
