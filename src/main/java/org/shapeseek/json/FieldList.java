package org.shapeseek.json;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.Collection;
import java.util.List;
import java.util.TreeMap;
import java.util.function.Function;
import org.shapeseek.field.FieldType;
import org.shapeseek.field.QueryField;
import org.shapeseek.query.ChannelEntry;
import org.shapeseek.query.DiscoverySpec;
import org.shapeseek.query.QueryFields;
import org.shapeseek.text.Text;

/** Writes the declarations of a query's fields, so that a client need not copy them. */
public final class FieldList {
    private FieldList() {}

    public static void all(JsonGenerator json) throws IOException {
        json.writeStartObject();
        fields(json, QueryFields.ALL.values(), QueryField::flag, QueryFields::modesThatTake);
        for (DiscoverySpec.Kind kind : DiscoverySpec.Kind.values()) {
            json.writeObjectFieldStart(Text.word(kind));
            fields(json, kind.fields().values(), QueryField::flag, _ -> List.of());
            json.writeEndObject();
        }
        json.writeEndObject();
    }

    private static void fields(
            JsonGenerator json,
            Collection<QueryField<?>> fields,
            Function<QueryField<?>, String> flag,
            Function<QueryField<?>, List<String>> modes)
            throws IOException {
        json.writeArrayFieldStart("fields");
        for (QueryField<?> field : fields) {
            json.writeStartObject();
            json.writeStringField("name", field.name());
            json.writeStringField("flag", flag.apply(field));
            json.writeStringField("syntax", Text.word(field.type().syntax()));
            json.writeStringField("help", field.help());
            wordsIfAny(json, "choices", field.type().choices());
            wordsIfAny(json, "modes", modes.apply(field));
            if (field.type().syntax() == FieldType.Syntax.CHANNELS) {
                fields(
                        json,
                        new TreeMap<>(ChannelEntry.FIELDS).values(),
                        own -> own.flag().substring(2),
                        _ -> List.of());
            }
            json.writeEndObject();
        }
        json.writeEndArray();
    }

    private static void wordsIfAny(JsonGenerator json, String name, List<String> words) throws IOException {
        if (!words.isEmpty()) {
            json.writeFieldName(name);
            json.writeArray(words.toArray(String[]::new), 0, words.size());
        }
    }
}
