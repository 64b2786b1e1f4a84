package org.shapeseek.json;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.Locale;
import java.util.regex.Pattern;
import org.shapeseek.ingest.cell.ReadNote;
import org.shapeseek.ingest.cell.ReadOptionHint;

/** Spells read options as the parameters of an upload, in messages and as data from which a client can make controls. */
public final class ReadAdviceJson {
    private static final Pattern HYPHEN = Pattern.compile("-(.)");

    private ReadAdviceJson() {}

    /** The parameter for a flag, such as {@code timeFormat} for {@code time-format}. */
    public static String parameter(String flag) {
        return HYPHEN.matcher(flag).replaceAll(hump -> hump.group(1).toUpperCase(Locale.ROOT));
    }

    /** A note's message, with options such as {@code timeFormat=dmy}. */
    public static String message(ReadNote note) {
        return note.message(option -> parameter(option.name()) + "=" + requireNonNullElse(option.value(), "..."));
    }

    static void write(JsonGenerator json, ReadNote note) throws IOException {
        json.writeStartObject();
        json.writeStringField("problem", note.problem());
        json.writeArrayFieldStart("options");
        for (ReadOptionHint option : note.options()) {
            json.writeStartObject();
            json.writeStringField("name", parameter(option.name()));
            json.writeFieldName("values");
            json.writeArray(
                    option.choices().toArray(String[]::new), 0, option.choices().size());
            json.writeEndObject();
        }
        json.writeEndArray();
        json.writeEndObject();
    }
}
