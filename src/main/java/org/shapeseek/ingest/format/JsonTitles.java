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

    /** Failing those, the best of these does. */
    private static final List<String> CAPITALIZED = List.of("Label", "Name", "Target", "Symbol", "Title", "Id");

    private final Map<JsonPointer, String> titles = new HashMap<>();
    private final Map<JsonPointer, Map<Integer, String>> capitalized = new HashMap<>();
    private final Map<JsonPointer, Map<String, String>> tags = new HashMap<>();

    /** Takes a field of the object at this place. */
    void add(JsonPointer place, String field, String value) {
        if (FIELDS.contains(field)) {
            titles.putIfAbsent(place, value);
        } else if (CAPITALIZED.contains(field)) {
            capitalized.computeIfAbsent(place, _ -> new TreeMap<>()).put(CAPITALIZED.indexOf(field), value);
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
        Map<Integer, String> others = capitalized.get(place);
        return titles.containsKey(place) || others == null
                ? titles.get(place)
                : others.values().iterator().next();
    }
}
