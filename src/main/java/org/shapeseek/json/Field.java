package org.shapeseek.json;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import org.shapeseek.series.ShapeseekException;
import org.shapeseek.series.Text;

/** One value of a request, which knows its own name, so that every error can give it. */
record Field(String name, JsonNode node) {
    /** Passes each member of an object to the reader of its name. A null is the same as leaving the member out. */
    static <T> void read(JsonNode object, String path, Map<String, BiConsumer<T, Field>> readers, T target) {
        if (!object.isObject()) {
            throw path.isEmpty()
                    ? ShapeseekException.badInput("the body must be a JSON object, got " + show(object))
                    : new Field(path, object).mustBe("an object");
        }
        for (Map.Entry<String, JsonNode> member : object.properties()) {
            String name = path.isEmpty() ? member.getKey() : path + "." + member.getKey();
            BiConsumer<T, Field> reader = readers.get(member.getKey());
            if (reader == null) {
                throw ShapeseekException.badField(
                        name,
                        "unknown field " + Text.quote(name) + "; did you mean \""
                                + Text.nearest(member.getKey(), new TreeSet<>(readers.keySet())) + "\"?");
            }
            if (!member.getValue().isNull()) {
                reader.accept(target, new Field(name, member.getValue()));
            }
        }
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
        return Text.choice(type, name, text());
    }

    List<Field> items(String what) {
        require(node.isArray(), what);
        return node.valueStream().map(item -> new Field(name, item)).toList();
    }

    double[] numbers() {
        List<Field> items = items("an array of numbers");
        items.forEach(item -> item.require(item.node.isNumber(), "numbers"));
        return items.stream().mapToDouble(Field::number).toArray();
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
        String text = node.isMissingNode() ? "nothing" : node.toString();
        return Text.oneLine(text.length() > 80 ? text.substring(0, 80) + "..." : text);
    }
}
