package org.shapeseek.json;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.List;
import org.shapeseek.field.QueryField;
import org.shapeseek.query.QueryFields;
import org.shapeseek.text.Text;

/** Writes the declarations of a query's fields, so that a client need not copy them. */
public final class FieldList {
    private FieldList() {}

    public static void all(JsonGenerator json) throws IOException {
        json.writeStartObject();
        json.writeArrayFieldStart("fields");
        for (QueryField<?> field : QueryFields.ALL.values()) {
            json.writeStartObject();
            json.writeStringField("name", field.name());
            json.writeStringField("flag", field.flag());
            json.writeStringField("syntax", Text.word(field.type().syntax()));
            json.writeStringField("help", field.help());
            wordsIfAny(json, "choices", field.type().choices());
            wordsIfAny(json, "modes", QueryFields.modesThatTake(field));
            json.writeEndObject();
        }
        json.writeEndArray();
        json.writeEndObject();
    }

    private static void wordsIfAny(JsonGenerator json, String name, List<String> words) throws IOException {
        if (!words.isEmpty()) {
            json.writeFieldName(name);
            json.writeArray(words.toArray(String[]::new), 0, words.size());
        }
    }
}
