package org.shapeseek.ingest.cell;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A cell that is a number and then a unit, such as {@code 21.5 °C}.
 *
 * @param amount the number, as a row of one cell
 * @param spaced whether a space stands before the unit
 */
public record Quantity(Row amount, String unit, boolean spaced) {
    private static final int MAX_LENGTH = 60;
    private static final Pattern PARTS = Pattern.compile(
            "('?[-+−]?[.,]?\\d(?:[\\d.,'’\\h]*\\d)?(?:[eE][-+]?\\d+)?)(\\h*+)((?:[\\p{L}°℃℉‰]|%\\p{L})[\\p{L}°²³/·%]{0,11}+(?:(?<=m)[23](?:/\\p{L}+)?)?)");

    /** The cell's quantity, or null if it is none. */
    public static @Nullable Quantity of(Row row, int cell) {
        int length = row.to(cell) - row.from(cell);
        if (length < 2 || length > MAX_LENGTH || Character.isLetter(row.initial(cell)) || !endsInUnit(row, cell)) {
            return null;
        }
        Matcher parts = PARTS.matcher(row.text(cell));
        if (!parts.matches()) {
            return null;
        }
        Row amount = Row.withRoom(length, 1).start(row.line());
        amount.add(parts.group(1));
        return NumberParser.isNumber(amount, 0)
                ? new Quantity(amount, parts.group(3), !parts.group(2).isEmpty())
                : null;
    }

    /** A quick check that spares plain numbers and dates the regular expression. Only m2 and m3 end in a digit. */
    private static boolean endsInUnit(Row row, int cell) {
        return row.chars()[row.to(cell) - 1] > '9' || row.chars()[row.to(cell) - 2] == 'm';
    }
}
