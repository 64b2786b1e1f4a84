package org.shapeseek.json;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.shapeseek.field.RawValue;
import org.shapeseek.series.EnumWords;
import org.shapeseek.series.ShapeseekException;
import org.shapeseek.series.Time;
import org.shapeseek.text.Text;

/** One value of a request, which knows its own name, so that every error can give it. */
record RequestValue(String name, JsonNode node) {
    private static final int MAX_SHOWN = 80;

    /** An object's members, which must all be known ones. A null is the same as leaving the member out. */
    static Map<String, RequestValue> members(JsonNode object, String path, Set<String> known) {
        if (!object.isObject()) {
            throw path.isEmpty()
                    ? ShapeseekException.badInput("a request must be a JSON object, got " + show(object))
                    : new RequestValue(path, object).mustBe("an object");
        }
        Map<String, RequestValue> members = new LinkedHashMap<>();
        for (Map.Entry<String, JsonNode> member : object.properties()) {
            String name = within(path, member.getKey());
            if (!known.contains(member.getKey())) {
                throw ShapeseekException.badField(
                        name,
                        "unknown field " + Text.quote(name) + "; did you mean \""
                                + Text.nearest(member.getKey(), new TreeSet<>(known)) + "\"?");
            }
            if (!member.getValue().isNull()) {
                members.put(member.getKey(), new RequestValue(name, member.getValue()));
            }
        }
        return members;
    }

    static RequestValue required(Map<String, RequestValue> members, String path, String name) {
        RequestValue field = members.get(name);
        if (field == null) {
            throw ShapeseekException.badField(within(path, name), within(path, name) + " must be given");
        }
        return field;
    }

    private static String within(String path, String name) {
        return path.isEmpty() ? name : path + "." + name;
    }

    String textOrNumber(String what) {
        require(node.isTextual() || node.isNumber(), what);
        return node.asText();
    }

    Time time() {
        return RawValue.parseTime(textOrNumber("a number, or a string in ISO 8601"), name);
    }

    Map<String, String> strings() {
        require(node.isObject() && node.valueStream().allMatch(JsonNode::isTextual), "an object of strings");
        return node.propertyStream()
                .collect(Collectors.toMap(
                        Map.Entry::getKey, member -> member.getValue().textValue()));
    }

    String text() {
        require(node.isTextual(), "a string");
        return node.textValue();
    }

    boolean bool() {
        require(node.isBoolean(), "true or false");
        return node.booleanValue();
    }

    double number() {
        require(node.isNumber(), "a number");
        return node.doubleValue();
    }

    /** A whole number. One too large for a long counts as the largest, which is past every limit anyway. */
    long wholeNumber() {
        require(node.isNumber() && node.doubleValue() == Math.rint(node.doubleValue()), "an integer");
        return node.isIntegralNumber() && node.canConvertToLong() ? node.longValue() : (long) node.doubleValue();
    }

    int integer() {
        long value = wholeNumber();
        require(value == (int) value, "an integer below 2^31 in size");
        return (int) value;
    }

    <E extends Enum<E>> E choice(Class<E> type) {
        return EnumWords.parse(type, name, text());
    }

    List<RequestValue> items(String what) {
        require(node.isArray(), what);
        return node.valueStream().map(item -> new RequestValue(name, item)).toList();
    }

    /** An array of finite numbers, in which a null may stand for NaN. */
    double[] numbers(boolean orNull) {
        require(node.isArray(), "an array of numbers");
        return node.valueStream()
                .mapToDouble(item -> {
                    new RequestValue(name, item)
                            .require(
                                    item.isNumber() ? Double.isFinite(item.doubleValue()) : orNull && item.isNull(),
                                    orNull ? "finite numbers or nulls" : "finite numbers");
                    return item.isNull() ? Double.NaN : item.doubleValue();
                })
                .toArray();
    }

    void require(boolean holds, String what) {
        if (!holds) {
            throw mustBe(what);
        }
    }

    private ShapeseekException mustBe(String what) {
        return ShapeseekException.badField(name, name + " must be " + what + ", got " + show(node));
    }

    private static String show(JsonNode node) {
        if (node.isMissingNode()) {
            return "nothing";
        }
        StringBuilder text = new StringBuilder();
        appendStart(node, text);
        return Text.oneLine(text.length() > MAX_SHOWN ? text.substring(0, MAX_SHOWN) + "..." : text.toString());
    }

    /** Prints a value only as far as it is shown, since the whole of it may be many megabytes. */
    private static void appendStart(JsonNode node, StringBuilder text) {
        if (!node.isContainerNode()) {
            text.append(node.isTextual() ? quoteStart(node.textValue()) : node.toString());
            return;
        }
        text.append(node.isArray() ? '[' : '{');
        Iterator<String> names = node.fieldNames();
        for (Iterator<JsonNode> items = node.elements(); items.hasNext() && text.length() <= MAX_SHOWN; ) {
            text.append(names.hasNext() ? quoteStart(names.next()) + ":" : "");
            appendStart(items.next(), text);
            text.append(items.hasNext() ? "," : "");
        }
        text.append(node.isArray() ? ']' : '}');
    }

    private static String quoteStart(String text) {
        return TextNode.valueOf(text.substring(0, Math.min(text.length(), MAX_SHOWN)))
                .toString();
    }
}
