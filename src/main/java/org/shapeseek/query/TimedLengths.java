package org.shapeseek.query;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.shapeseek.Internal;
import org.shapeseek.field.RawValue;
import org.shapeseek.series.ShapeseekException;
import org.shapeseek.text.Decimals;
import org.shapeseek.text.Text;
import org.shapeseek.view.Step;
import org.shapeseek.view.ViewFields;

/** Turns the lengths that were given as times, such as a duration of {@code 3d}, into numbers of steps. */
@Internal
public final class TimedLengths {
    private static final Pattern RANGE =
            Pattern.compile("\\[?\\s*([\\d.]+ ?[a-z]*)\\s*(?:[-,:]|\\.\\.)\\s*([\\d.]+ ?[a-z]*)\\s*]?");

    /** A length that was given as a time, in a search that has no {@code every} to count it in. */
    public record Stepless(String field, String typed) {
        /** The refusal, which names the step that the chosen series mostly have, if that is known. */
        public ShapeseekException error(@Nullable Step usual) {
            return ShapeseekException.badField(
                    field,
                    field + " " + typed + " is a time, so it needs every, the step to count it in"
                            + (usual == null
                                    ? ", such as 1h"
                                    : "; the usual step here is " + usual + ", so give every " + usual));
        }
    }

    private final Map<String, Object> fields;
    private final @Nullable Step every;
    private @Nullable Stepless stepless;

    TimedLengths(Map<String, Object> raw) {
        fields = new LinkedHashMap<>(raw);
        Object step = raw.getOrDefault(ViewFields.EVERY.name(), RawValue.NULL);
        every = step.equals(RawValue.NULL) ? null : ViewFields.EVERY.read(step);
        fields.computeIfPresent(QueryFields.DURATION.name(), this::range);
        fields.computeIfPresent(QueryFields.HORIZON.name(), (name, value) -> points(name, value, 1));
        if (raw.get(QueryFields.LIKE.name()) instanceof Map<?, ?> like && like.get("last") instanceof String last) {
            Map<Object, Object> counted = new LinkedHashMap<>(like);
            counted.put("last", points("like.last", last, 2));
            fields.put(QueryFields.LIKE.name(), counted);
        }
    }

    /** The request's fields, with every length in points. One that is {@link #stepless} has the least that it may have. */
    Map<String, Object> fields() {
        return fields;
    }

    @Nullable
    Stepless stepless() {
        return stepless;
    }

    private Object range(String name, Object value) {
        List<?> ends = value instanceof List<?> list ? list : List.of(value, value);
        if (value instanceof String text) {
            java.util.regex.Matcher typed = RANGE.matcher(text.strip());
            ends = typed.matches() ? List.of(typed.group(1), typed.group(2)) : ends;
        }
        long times = ends.stream()
                .filter(end -> end instanceof String text && Step.hasUnit(text))
                .count();
        if (times == 0) {
            return value;
        }
        new RawValue(name, value)
                .require(times == 2 && ends.size() == 2, "a time, or a range with a unit at both ends, such as 2d-3w");
        return ends.stream().map(end -> points(name, end, 2)).toList();
    }

    private Object points(String name, Object value, int least) {
        if (!(value instanceof String text)) {
            return value;
        }
        RawValue raw = new RawValue(name, text);
        if (!Step.hasUnit(text)) { // A flag's number comes as text.
            raw.require(!Double.isNaN(Decimals.parse(text.strip())), "an integer, or a time such as 3d");
            return Decimals.parse(text.strip());
        }
        Step length = Step.read(raw);
        if (every == null) {
            stepless = stepless != null ? stepless : new Stepless(name, text);
            return least;
        }
        raw.require(every.isCalendar(), "a number of steps, since every is a bare number");
        long steps = Math.round(length.size() / every.size());
        raw.require(steps >= least, "at least " + Text.count(least, "step") + " of " + every);
        return steps;
    }
}
