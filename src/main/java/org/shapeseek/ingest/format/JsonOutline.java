package org.shapeseek.ingest.format;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonPointer;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.shapeseek.ingest.cell.CellKind;
import org.shapeseek.ingest.cell.MissingValueMarkers;
import org.shapeseek.ingest.cell.Row;
import org.shapeseek.series.ShapeseekException;
import org.shapeseek.text.Text;

/** Where the bulk of a JSON document is: its lists, and its objects that are keyed by time. */
final class JsonOutline {
    private static final Pattern NUMBER = Pattern.compile("\\d+(\\.\\d+)?");

    private static final int MAX_SPOTS = 100_000;
    private static final int MAX_NESTED_TABLES = 1000;
    private static final Set<String> TITLES = Set.of("name", "target", "label", "symbol", "title", "id");

    /** What a location holds. */
    enum Content {
        /** A list of single values, or an object of them keyed 0, 1, 2 as pandas writes a column. */
        VALUES,
        RECORDS,
        ROWS,
        BY_TIME
    }

    record DataLocation(JsonPointer place, Content content, long size, String name) {
        DataLocation(JsonPointer place, Content content, long size) {
            this(place, content, size, place.matches() ? "" : place.last().getMatchingProperty());
        }

        JsonPointer sibling(String name) {
            return place.head().appendProperty(name);
        }
    }

    final List<DataLocation> locations = new ArrayList<>();

    /** Whether more values follow the first, as in JSON Lines. */
    final boolean sequence;

    final boolean ofArrays;

    /** The names that the visited objects give themselves. */
    private final Map<JsonPointer, String> titles = new HashMap<>();

    JsonOutline(SeekableJsonFile text) throws IOException {
        try (JsonParser json = text.open()) {
            ofArrays = json.nextToken() == JsonToken.START_ARRAY;
            walk(json, JsonPointer.empty());
            sequence = json.nextToken() != null;
        }
    }

    private void walk(JsonParser json, JsonPointer place) throws IOException {
        if (json.currentToken() == JsonToken.START_ARRAY) {
            walkArray(json, place);
        } else if (json.currentToken() == JsonToken.START_OBJECT && json.nextToken() == JsonToken.FIELD_NAME) {
            Row key = new Row();
            key.add(json.currentName());
            boolean keyed = CellKind.of(key, 0, MissingValueMarkers.USUAL) == CellKind.DATE
                    || NUMBER.matcher(json.currentName()).matches();
            long size = 0;
            boolean flat = true;
            int before = locations.size();
            do {
                String name = json.currentName();
                JsonToken value = json.nextToken();
                flat &= value.isScalarValue();
                if (value.isScalarValue() && TITLES.contains(name)) {
                    titles.putIfAbsent(place, json.getText());
                }
                if (keyed && value != JsonToken.START_ARRAY) {
                    json.skipChildren();
                    size++;
                } else if (value.isStructStart()) {
                    walk(json, place.appendProperty(name));
                }
            } while (json.nextToken() == JsonToken.FIELD_NAME);
            if (size > 0 && locations.size() == before) {
                add(new DataLocation(place, flat && key.is(0, "0") ? Content.VALUES : Content.BY_TIME, size));
            }
        }
    }

    /** A list is only a wrapper if it has one object with lists in it, or if its items hold tables of their own. */
    private void walkArray(JsonParser json, JsonPointer place) throws IOException {
        int before = locations.size();
        JsonToken first = json.nextToken();
        List<DataLocation> tables = new ArrayList<>();
        Set<String> names = new HashSet<>();
        long size = 0;
        for (JsonToken item = first; item != JsonToken.END_ARRAY; item = json.nextToken(), size++) {
            if (size < 2 || (!tables.isEmpty() && size <= MAX_NESTED_TABLES)) {
                int own = locations.size();
                walk(json, place.appendIndex((int) size));
                for (DataLocation location : locations.subList(own, locations.size())) {
                    if (location.content != Content.VALUES && location.size > 2) {
                        String title = titles.getOrDefault(place.appendIndex((int) size), location.name);
                        tables.add(new DataLocation(
                                location.place,
                                location.content,
                                location.size,
                                names.add(title) ? title : title + " " + names.size() + "." + tables.size()));
                    }
                }
            } else {
                json.skipChildren();
            }
        }
        if (size > 1 && size <= MAX_NESTED_TABLES && !tables.isEmpty()) {
            Set<JsonPointer> nested = tables.stream().map(DataLocation::place).collect(Collectors.toSet());
            locations
                    .subList(before, locations.size())
                    .removeIf(location -> nested.contains(location.place) || !location.name.equals("columns"));
            tables.forEach(this::add);
        } else if (size > 1 || (size == 1 && (locations.size() == before || first != JsonToken.START_OBJECT))) {
            locations.subList(before, locations.size()).clear();
            add(new DataLocation(
                    place,
                    first == JsonToken.START_OBJECT
                            ? Content.RECORDS
                            : first == JsonToken.START_ARRAY ? Content.ROWS : Content.VALUES,
                    size));
        }
    }

    private void add(DataLocation location) {
        if (locations.size() == MAX_SPOTS) {
            throw ShapeseekException.badInput(
                    "a JSON document has at most " + Text.count(MAX_SPOTS, "list") + "; save it as JSON Lines");
        }
        locations.add(location);
    }
}
