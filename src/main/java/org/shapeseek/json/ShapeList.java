package org.shapeseek.json;

import com.fasterxml.jackson.core.JsonGenerator;
import it.unimi.dsi.fastutil.doubles.DoubleList;
import java.io.IOException;
import java.util.Map;
import org.shapeseek.query.NamedShape;

/** Writes the named shapes. */
public final class ShapeList {
    private ShapeList() {}

    public static void all(JsonGenerator json) throws IOException {
        json.writeStartObject();
        json.writeArrayFieldStart("shapes");
        for (NamedShape shape : NamedShape.all()) {
            one(json, shape);
        }
        json.writeEndArray();
        json.writeEndObject();
    }

    public static void one(JsonGenerator json, NamedShape shape) throws IOException {
        json.writeStartObject();
        json.writeStringField("name", shape.name());
        json.writeStringField("description", shape.description());
        json.writeStringField("opposite", shape.opposite());
        json.writeObjectFieldStart("query");
        for (Map.Entry<String, Object> field : shape.fields().entrySet()) {
            if (field.getValue() instanceof double[] numbers) {
                Responses.numbers(json, field.getKey(), DoubleList.of(numbers));
            } else {
                json.writeStringField(field.getKey(), field.getValue().toString());
            }
        }
        json.writeEndObject();
        json.writeEndObject();
    }
}
