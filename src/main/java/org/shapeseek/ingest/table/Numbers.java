package org.shapeseek.ingest.table;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import java.util.Locale;
import java.util.Set;
import org.shapeseek.series.Decimals;

/** Reads cells as numbers. */
final class Numbers {
    /** What a cell that is no number reads as. */
    static final double NONE = Double.NaN;

    private static final Set<String> MISSING =
            Set.of("", "null", "na", "n/a", "nan", "inf", "-inf", "infinity", "-infinity");

    private Numbers() {}

    static boolean isMissing(Row row, int cell) {
        return MISSING.contains(row.text(cell).toLowerCase(Locale.ROOT));
    }

    static double read(Row row, int cell) {
        char[] chars = row.chars();
        int from = row.from(cell);
        int to = row.to(cell);
        boolean negative = from < to && chars[from] == '-';
        long units = 0;
        int digits = 0;
        int point = -1;
        int at = negative ? from + 1 : from;
        for (; at < to; at++) {
            if (chars[at] >= '0' && chars[at] <= '9') {
                units = units * 10 + chars[at] - '0';
                digits++;
            } else if (chars[at] == '.' && point < 0) {
                point = digits;
            } else {
                return Decimals.parse(row.text(cell));
            }
        }
        if (digits > 15) {
            return JavaDoubleParser.parseDouble(chars, from, to - from);
        }
        return digits == 0 ? NONE : (negative ? -units : units) / Decimals.power(point < 0 ? 0 : digits - point);
    }
}
