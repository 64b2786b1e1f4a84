package org.shapeseek.query;

import java.util.Arrays;
import org.shapeseek.series.Decimals;
import org.shapeseek.series.Internal;
import org.shapeseek.series.ShapeseekException;
import org.shapeseek.series.Text;

/** Reads a pattern as people type it. */
@Internal
public final class Patterns {
    private Patterns() {}

    public static double[] parse(String text) {
        return Arrays.stream(text.split("[\\s,]+", -1))
                .filter(word -> !word.isEmpty())
                .mapToDouble(Patterns::number)
                .toArray();
    }

    private static double number(String word) {
        double value = Decimals.parse(word);
        if (!Double.isFinite(value)) {
            throw ShapeseekException.badField(
                    "pattern", "pattern must be numbers, such as \"3 1 2\", got " + Text.quote(word));
        }
        return value;
    }
}
