package org.shapeseek.field;

import java.time.LocalDate;
import java.time.YearMonth;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.shapeseek.series.ShapeseekException;
import org.shapeseek.series.Time;
import org.shapeseek.text.Decimals;
import org.shapeseek.text.Text;

/**
 * One value of a request before it is checked. It knows its own name, so that every error can give it.
 *
 * @param name its path, such as {@code like.start}, or nothing for a whole request
 * @param value a {@code String}, {@code Boolean}, {@code Number}, {@link Time}, {@code double[]}, {@link #NULL}, or a
 *     {@code List} or a {@code Map} by name of those
 */
public record RawValue(String name, Object value) {
    /** JSON's null. As a member of an object it is the same as leaving the member out. */
    public static final Object NULL = Optional.empty();

    private static final int MAX_SHOWN = 80;

    /** An object's members, which must all be known ones. */
    public Map<String, RawValue> members(Set<String> known) {
        if (!(value instanceof Map<?, ?> object)) {
            throw name.isEmpty()
                    ? ShapeseekException.badInput("a request must be a JSON object, got " + show())
                    : mustBe("an object");
        }
        Map<String, RawValue> members = new LinkedHashMap<>();
        object.forEach((key, member) -> {
            String own = key.toString();
            if (!known.contains(own)) {
                throw ShapeseekException.badField(
                        pathOf(own),
                        "unknown field " + Text.quote(pathOf(own)) + "; did you mean \""
                                + Text.nearest(own, new TreeSet<>(known)) + "\"?");
            }
            if (!NULL.equals(member)) {
                members.put(own, new RawValue(pathOf(own), member));
            }
        });
        return members;
    }

    /** One of this object's {@link #members}, which must be there. */
    public RawValue required(Map<String, RawValue> members, String member) {
        RawValue found = members.get(member);
        if (found == null) {
            throw ShapeseekException.badField(pathOf(member), pathOf(member) + " must be given");
        }
        return found;
    }

    private String pathOf(String member) {
        return name.isEmpty() ? member : name + "." + member;
    }

    public String text() {
        require(value instanceof String, "a string");
        return (String) value;
    }

    public String textOrNumber(String what) {
        require(value instanceof String || value instanceof Number, what);
        return value.toString();
    }

    /** The start of a range of time. A month, such as {@code 2016-03}, starts on its first day. */
    public Time firstTime() {
        return time(month -> month.atDay(1));
    }

    /** The end of a range of time. A month ends on its last day. */
    public Time lastTime() {
        return time(YearMonth::atEndOfMonth);
    }

    private Time time(Function<YearMonth, LocalDate> day) {
        if (value instanceof Time time) {
            return time;
        }
        String text = textOrNumber("a number, or a string in ISO 8601");
        return text.matches("\\d{4}-(0[1-9]|1[0-2])")
                ? Time.of(day.apply(YearMonth.parse(text)))
                : parseTime(text, name);
    }

    public Map<String, String> strings() {
        if (!(value instanceof Map<?, ?> object && object.values().stream().allMatch(String.class::isInstance))) {
            throw mustBe("an object of strings");
        }
        Map<String, String> strings = new HashMap<>();
        object.forEach((key, member) -> strings.put(key.toString(), member.toString()));
        return strings;
    }

    public boolean bool() {
        require(value instanceof Boolean, "true or false");
        return (Boolean) value;
    }

    public double number() {
        require(value instanceof Number, "a number");
        return ((Number) value).doubleValue();
    }

    /** A whole number. One too large for a long counts as the largest, which is past every limit anyway. */
    public long wholeNumber() {
        require(value instanceof Number && number() == Math.rint(number()), "an integer");
        return value instanceof Long exact ? exact : (long) number();
    }

    public int integer() {
        long whole = wholeNumber();
        require(whole == (int) whole, "an integer below 2^31 in size");
        return (int) whole;
    }

    public List<RawValue> items(String what) {
        return switch (value) {
            case List<?> list ->
                list.stream().map(item -> new RawValue(name, item)).toList();
            case double[] numbers ->
                Arrays.stream(numbers)
                        .mapToObj(item -> new RawValue(name, item))
                        .toList();
            default -> throw mustBe(what);
        };
    }

    /** Throws an error that says what the value must be, unless the condition holds. */
    public void require(boolean holds, String what) {
        if (!holds) {
            throw mustBe(what);
        }
    }

    public ShapeseekException mustBe(String what) {
        return ShapeseekException.badField(name, name + " must be " + what + ", got " + show());
    }

    private String show() {
        String text = show(value);
        return Text.oneLine(text.length() > MAX_SHOWN ? text.substring(0, MAX_SHOWN) + "..." : text);
    }

    private static String show(Object value) {
        return switch (value) {
            case String text -> '"' + text + '"';
            case Double number -> Decimals.format(number);
            case double[] numbers ->
                show(Arrays.stream(numbers).limit(MAX_SHOWN).boxed().toList());
            case List<?> list ->
                list.stream().limit(MAX_SHOWN).map(RawValue::show).collect(Collectors.joining(",", "[", "]"));
            case Map<?, ?> object ->
                object.entrySet().stream()
                        .limit(MAX_SHOWN)
                        .map(member -> show(member.getKey()) + ":" + show(member.getValue()))
                        .collect(Collectors.joining(",", "{", "}"));
            default -> value.equals(NULL) ? "null" : value.toString();
        };
    }

    /** As {@link Time#parse(String)}, for the value of a request's field. */
    public static Time parseTime(String text, String field) {
        try {
            return Time.parse(text);
        } catch (ShapeseekException e) {
            throw ShapeseekException.badField(field, field + ": " + e.getMessage());
        }
    }
}
