package org.shapeseek.ingest.cell;

import java.util.List;
import java.util.Locale;
import java.util.Set;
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
