package org.shapeseek.series;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.shapeseek.Internal;
import org.shapeseek.text.Text;

/** Reads the words by which users name an enum's constants. */
@Internal
public final class EnumWords {
    private EnumWords() {}

    /** The constant that has this {@link Text#word word}, or an error that lists the words. */
    public static <E extends Enum<E>> E parse(Class<E> type, String field, String word) {
        List<String> words =
                Arrays.stream(type.getEnumConstants()).map(Text::word).toList();
        int index = words.indexOf(word.toLowerCase(Locale.ROOT));
        if (index < 0) {
            throw ShapeseekException.badField(
                    field, field + " must be one of " + String.join(", ", words) + ", got " + Text.quote(word));
        }
        return type.getEnumConstants()[index];
    }
}
