package org.shapeseek.ingest.cell;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A read option that an error or a note advises the user to set.
 *
 * @param name the option's name, such as {@code time-format}
 * @param value the value to give it, or null if the user must choose one
 * @param choices values to choose from, such as a file's skipped columns, which a message does not repeat
 */
public record ReadOptionHint(String name, @Nullable String value, List<String> choices) {
    private static final int MAX_CHOICES = 10;

    public static ReadOptionHint option(String name) {
        return new ReadOptionHint(name, null, List.of());
    }

    public static ReadOptionHint option(String name, String value) {
        return new ReadOptionHint(name, value, List.of(value));
    }

    public static ReadOptionHint optionAmong(String name, List<String> choices) {
        return new ReadOptionHint(
                name, null, choices.stream().limit(MAX_CHOICES).toList());
    }

    /** As it is typed on the command line, such as {@code --time-format dmy}. A marker may start with a minus. */
    public String asFlag() {
        return "--" + name + (value == null ? "" : (name.equals("missing") ? "=" : " ") + value);
    }
}
