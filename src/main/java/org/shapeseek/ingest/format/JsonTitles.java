package org.shapeseek.ingest.format;

import com.fasterxml.jackson.core.JsonPointer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The names that a JSON document's objects give themselves. */
final class JsonTitles {
    /** The first of these fields in an object names it. */
    private static final Set<String> FIELDS = Set.of("name", "target", "label", "symbol", "title", "id");

    /** Failing those, the best of these does, with the object's tags. */
    private static final List<String> OTHER_FIELDS =
            List.of("Label", "Name", "Target", "Symbol", "Title", "Id", "expression", "metric");

    private final Map<JsonPointer, String> titles = new HashMap<>();
    private final Map<JsonPointer, Map<Integer, String>> otherTitles = new HashMap<>();
    private final Map<JsonPointer, Map<String, String>> tags = new HashMap<>();

    /** Takes a field of the object at this place. */
    void add(JsonPointer place, String field, String value) {
        if (FIELDS.contains(field)) {
            titles.putIfAbsent(place, value);
        } else if (OTHER_FIELDS.contains(field)) {
            otherTitles.computeIfAbsent(place, _ -> new TreeMap<>()).put(OTHER_FIELDS.indexOf(field), value);
        }
        if (!place.matches() && place.last().getMatchingProperty().equals("tags") && !value.isEmpty()) {
            tags.computeIfAbsent(place.head(), _ -> new TreeMap<>()).put(field, value);
        }
    }

    /** Adds the values of an object's tags to its name. InfluxDB gives a measurement's series all the same name. */
    void appendTags(JsonPointer place) {
        Map<String, String> own = tags.get(place);
        if (own != null) {
            titles.merge(place, String.join("/", own.values()), (name, values) -> name + "/" + values);
        }
    }

    @Nullable
    String of(JsonPointer place) {
        Map<Integer, String> others = otherTitles.get(place);
        if (titles.containsKey(place) || others == null) {
            return titles.get(place);
        }
        String name = others.values().iterator().next();
        return tags.containsKey(place)
                ? name + "/" + String.join("/", tags.get(place).values())
                : name;
    }
}
