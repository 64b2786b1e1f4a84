package org.shapeseek.field;

import java.util.Locale;
import org.shapeseek.series.ShapeseekException;

/**
 * The one declaration of a query's field.
 *
 * @param name its name in JSON; {@code patternTolerance} is the flag {@code --pattern-tolerance}
 * @param placeholder what stands for its value in a command's help, such as {@code N}
 * @param help a sentence or two for that help
 */
public record QueryField<T>(String name, FieldType<T> type, String placeholder, String help) {
    /** Its name on the command line. */
    public String flag() {
        return "--" + name.replaceAll("[A-Z]", "-$0").toLowerCase(Locale.ROOT);
    }

    /** Checks a value as it was given, and returns it in the field's type. */
    public T read(Object raw) {
        return type.reader().apply(new RawValue(name, raw));
    }

    /** The error for a value of this field, or for a mix of fields that it is to blame for. */
    public ShapeseekException error(String message) {
        return ShapeseekException.badField(name, message);
    }
}
