package org.shapeseek.json;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.shapeseek.field.RawValue;
import org.shapeseek.query.QueryFields;
import org.shapeseek.watch.Alert;
import org.shapeseek.watch.Watch;

/** Reads and writes watches and alerts. */
public final class WatchJson {
    /** A request to keep a watch. */
    public record Request(Map<String, Object> query, List<String> targets) {}

    private WatchJson() {}

    public static Request request(JsonNode body) {
        Map<String, RequestValue> fields = RequestValue.members(body, "", Set.of("query", "notify"));
        RequestValue query = RequestValue.required(fields, "", "query");
        query.require(query.node().isObject(), "an object");
        RequestValue.members(query.node(), "", QueryFields.ALL.keySet());
        RequestValue notify = fields.get("notify");
        return new Request(
                RawValueConverter.members(query.node()),
                notify == null
                        ? List.of()
                        : notify.items("an array of targets' names").stream()
                                .map(RequestValue::text)
                                .distinct()
                                .toList());
    }

    /** Writes a watch, with the error that keeps it from being evaluated, if one is known. */
    public static void watch(JsonGenerator json, Watch watch, @Nullable String error) throws IOException {
        json.writeStartObject();
        json.writeStringField("name", watch.name());
        json.writeFieldName("query");
        raw(json, watch.query());
        json.writeFieldName("notify");
        raw(json, watch.targets());
        json.writeStringField("createdAt", watch.createdAt().toString());
        if (error != null) {
            json.writeStringField("error", error);
        }
        json.writeEndObject();
    }

    /** Writes the plain values that a query's fields are read from. */
    public static void raw(JsonGenerator json, Object value) throws IOException {
        switch (value) {
            case Map<?, ?> members -> {
                json.writeStartObject();
                for (Map.Entry<?, ?> member : members.entrySet()) {
                    if (!member.getValue().equals(RawValue.NULL)) {
                        json.writeFieldName(member.getKey().toString());
                        raw(json, member.getValue());
                    }
                }
                json.writeEndObject();
            }
            case List<?> items -> {
                json.writeStartArray();
                for (Object item : items) {
                    raw(json, item);
                }
                json.writeEndArray();
            }
            case double[] numbers -> raw(json, Arrays.stream(numbers).boxed().toList());
            case Number number -> Responses.number(json, number);
            case Boolean flag -> json.writeBoolean(flag);
            default -> json.writeString(value.toString());
        }
    }

    public static void alert(JsonGenerator json, Alert alert) throws IOException {
        json.writeStartObject();
        alertFields(json, alert);
        json.writeEndObject();
    }

    public static void alertFields(JsonGenerator json, Alert alert) throws IOException {
        json.writeNumberField("id", alert.id());
        json.writeStringField("watch", alert.watch());
        json.writeStringField("seenAt", alert.seenAt().toString());
        json.writeFieldName("hit");
        Responses.hit(json, alert.hit());
    }
}
