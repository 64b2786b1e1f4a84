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
        return type.getEnumConstants()[indexOf(of(type), field, word)];
    }

    /** The words of all the constants, in order. */
    public static List<String> of(Class<? extends Enum<?>> type) {
        return Arrays.stream(type.getEnumConstants()).map(Text::word).toList();
    }

    /** The place of a word in a list, whatever its case, or an error that lists the words. */
    public static int indexOf(List<String> words, String field, String word) {
        int index = words.indexOf(word.toLowerCase(Locale.ROOT));
        if (index < 0) {
            throw ShapeseekException.badField(
                    field, field + " must be one of " + String.join(", ", words) + ", got " + Text.quote(word));
        }
        return index;
    }
}
