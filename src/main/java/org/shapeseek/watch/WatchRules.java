package org.shapeseek.watch;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.shapeseek.field.QueryField;
import org.shapeseek.field.RawValue;
import org.shapeseek.query.QueryFields;
import org.shapeseek.query.SearchSpec;
import org.shapeseek.series.ShapeseekException;
import org.shapeseek.series.Time;
import org.shapeseek.text.Text;
import org.shapeseek.view.ViewFields;

/** What a watch may be. */
final class WatchRules {
    private static final int MAX_NAME = 200;
    private static final int MAX_TARGETS = 32;

    private WatchRules() {}

    static void requireName(String field, String name) {
        if (name.isBlank()
                || name.length() > MAX_NAME
                || name.equals(".")
                || name.equals("..")
                || name.codePoints()
                        .anyMatch(c ->
                                c == '/' || Character.isISOControl(c) || Character.getType(c) == Character.SURROGATE)) {
            throw ShapeseekException.badField(
                    field,
                    (field.equals("name") ? "a watch's" : "a target's") + " name must have 1 to " + MAX_NAME
                            + " characters, no slash or control character, and more than one or two dots, got "
                            + Text.quote(name));
        }
    }

    static List<String> targets(List<String> given) {
        List<String> targets = given.stream().distinct().toList();
        if (targets.size() > MAX_TARGETS) {
            throw ShapeseekException.badField(
                    "notify", "notify must name at most " + MAX_TARGETS + " targets, got " + targets.size());
        }
        targets.forEach(target -> requireName("notify", target));
        return targets;
    }

    /** The search that a watch with these fields runs. Nothing has followed a hit when it is seen, so a horizon is left out. */
    static SearchSpec search(Map<String, Object> given) {
        Map<String, Object> raw = new LinkedHashMap<>(given);
        raw.values().removeIf(RawValue.NULL::equals);
        for (QueryField<?> field : List.of(ViewFields.AS_OF, QueryFields.ENDS_WITHIN, QueryFields.LIMIT)) {
            if (raw.containsKey(field.name())) {
                throw field.error(
                        "a watch tells of every new match, so it takes no " + field.name() + "; leave it out");
            }
        }
        if (!raw.containsKey(QueryFields.FIRST_SEEN.name())) {
            SearchSpec.read(raw).requireStreamable("a watch");
            raw.put(QueryFields.FIRST_SEEN.name(), true);
        }
        if (!SearchSpec.read(raw).isFirstSeen()) {
            throw QueryFields.FIRST_SEEN.error(
                    "a watch tells of first sightings, so firstSeen cannot be false; leave it out");
        }
        raw.remove(QueryFields.HORIZON.name());
        return SearchSpec.read(raw);
    }

    /** Whether two queries have the same fields, in any order, and whether they came as JSON or as flags. */
    static boolean isSameQuery(Map<String, Object> one, Map<String, Object> other) {
        return comparable(one).equals(comparable(other));
    }

    private static Object comparable(Object value) {
        return switch (value) {
            case Long whole when whole > 1L << 53 || whole < -(1L << 53) -> whole;
            case Number number -> number.doubleValue();
            case Time time -> time.toString();
            case double[] numbers -> Arrays.stream(numbers).boxed().toList();
            case List<?> items -> items.stream().map(WatchRules::comparable).toList();
            case Map<?, ?> members ->
                members.entrySet().stream()
                        .filter(member -> !RawValue.NULL.equals(member.getValue()))
                        .collect(Collectors.toMap(Map.Entry::getKey, member -> comparable(member.getValue())));
            default -> value;
        };
    }
}
