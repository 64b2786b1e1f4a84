package org.shapeseek.ingest.cell;

import org.jspecify.annotations.Nullable;

/**
 * A read option that an error advises the user to set.
 *
 * @param name the option's name, such as {@code time-format}
 * @param value the value to give it, or null if the user must choose one
 */
public record ReadOptionHint(String name, @Nullable String value) {
    public static ReadOptionHint option(String name) {
        return new ReadOptionHint(name, null);
    }

    public static ReadOptionHint option(String name, String value) {
        return new ReadOptionHint(name, value);
    }

    /** As it is typed on the command line, such as {@code --time-format dmy}. */
    public String asFlag() {
        return "--" + name + (value == null ? "" : " " + value);
    }
}
