package org.shapeseek.json;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.LinkedHashMap;
import java.util.Map;
import org.shapeseek.field.RawValue;

/** Turns JSON into the plain values that a query's fields are read from. */
final class RawValueConverter {
    private RawValueConverter() {}

    static Object of(JsonNode node) {
        if (node.isObject()) {
            return members(node);
        }
        if (node.isArray()) {
            return !node.isEmpty() && node.valueStream().allMatch(item -> item.isDouble() || item.isInt())
                    ? node.valueStream().mapToDouble(JsonNode::doubleValue).toArray()
                    : node.valueStream().map(RawValueConverter::of).toList();
        }
        if (node.isIntegralNumber() && node.canConvertToLong()) {
            return node.longValue();
        }
        if (node.isNumber()) {
            return node.isBigInteger() ? node.bigIntegerValue() : Double.valueOf(node.doubleValue());
        }
        return node.isTextual() ? node.textValue() : node.isBoolean() ? node.booleanValue() : RawValue.NULL;
    }

    static Map<String, Object> members(JsonNode object) {
        Map<String, Object> members = new LinkedHashMap<>();
        object.properties().forEach(member -> members.put(member.getKey(), of(member.getValue())));
        return members;
    }
}
