package org.shapeseek.ingest.format;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonPointer;
import com.fasterxml.jackson.core.JsonToken;
import it.unimi.dsi.fastutil.objects.Object2IntMap;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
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
    private static final Pattern TIME_FIELD = Pattern.compile("(?i)t|ts|dt|dates?|.*time(?:stamp)?s?");
    private static final Pattern INDEX = Pattern.compile("/\\d+");

    /** What a location holds. */
    enum Content {
        /** A list of single values, or an object of them keyed 0, 1, 2 as pandas writes a column. */
        VALUES,
        RECORDS,
        ROWS,
        BY_TIME
    }

    /**
     * A list, or an object that serves as one.
     *
     * @param timed whether its first items hold a time
     * @param name what its table is called
     * @param item the item of a wrapping list that it lies in, if any
     */
    record DataLocation(
            JsonPointer place,
            Content content,
            long size,
            boolean timed,
            String name,
            @Nullable JsonPointer item) {
        DataLocation(JsonPointer place, Content content, long size, boolean timed) {
            this(place, content, size, timed, fieldOf(place), null);
        }

        DataLocation named(String title, @Nullable JsonPointer inItem) {
            return new DataLocation(place, content, size, timed, title, inItem);
        }

        String field() {
            return fieldOf(place);
        }

        /** Its place without the numbers of items, which the same list in each item shares. */
        String path() {
            return INDEX.matcher(place.toString()).replaceAll("/");
        }

        /** Whether it seems to describe the other list: that one has times and is longer, and this one has none. */
        boolean describes(DataLocation other) {
            return content == Content.RECORDS && !timed && other.timed && other.size > size;
        }

        JsonPointer sibling(String name) {
            return place.head().appendProperty(name);
        }
    }

    final List<DataLocation> locations = new ArrayList<>();

    /** Whether more values follow the first, as in JSON Lines. */
    final boolean sequence;

    final boolean ofArrays;

    /** The names of the lists that were left out as metadata. */
    final Set<String> skipped = new LinkedHashSet<>();

    private final JsonTitles titles = new JsonTitles();

    /** How many times and empty lists the walk has passed. */
    private long times;

    private long emptyLists;

    JsonOutline(SeekableJsonFile text) throws IOException {
        try (JsonParser json = text.open()) {
            ofArrays = json.nextToken() == JsonToken.START_ARRAY;
            walk(json, JsonPointer.empty());
            sequence = json.nextToken() != null;
        }
    }

    private static String fieldOf(JsonPointer place) {
        return place.matches() ? "" : place.last().getMatchingProperty();
    }

    private static boolean isDate(String text) {
        Row row = new Row();
        row.add(text);
        return text.length() < 60 && CellKind.of(row, 0, MissingValueMarkers.USUAL) == CellKind.DATE;
    }

    private void walk(JsonParser json, JsonPointer place) throws IOException {
        if (json.currentToken() == JsonToken.START_ARRAY) {
            walkArray(json, place);
        } else if (json.currentToken() == JsonToken.VALUE_STRING) {
            times += isDate(json.getText()) ? 1 : 0;
        } else if (json.currentToken() == JsonToken.START_OBJECT && json.nextToken() == JsonToken.FIELD_NAME) {
            String firstKey = json.currentName();
            boolean keyed = isDate(firstKey) || NUMBER.matcher(firstKey).matches();
            long size = 0;
            boolean flat = true;
            boolean hasColumns = false;
            int before = locations.size();
            do {
                String name = json.currentName();
                JsonToken value = json.nextToken();
                flat &= value.isScalarValue();
                hasColumns |= name.equals("columns");
                if (value.isScalarValue()) {
                    titles.add(place, name, json.getText());
                    times += !keyed && (TIME_FIELD.matcher(name).matches() || isDate(json.getText())) ? 1 : 0;
                }
                if (keyed && value != JsonToken.START_ARRAY) {
                    json.skipChildren();
                    size++;
                } else if (value.isStructStart()) {
                    walk(json, place.appendProperty(name));
                }
            } while (json.nextToken() == JsonToken.FIELD_NAME);
            if (size > 0 && locations.size() == before) {
                add(new DataLocation(
                        place,
                        flat && firstKey.equals("0") ? Content.VALUES : Content.BY_TIME,
                        size,
                        isDate(firstKey)));
            } else if (hasColumns) {
                nameInfluxSeries(place, locations.subList(before, locations.size()));
            }
        }
    }

    /** InfluxDB 1 gives each series as an object with a name, tags, columns and values. */
    private void nameInfluxSeries(JsonPointer place, List<DataLocation> own) {
        titles.appendTags(place);
        String title = titles.of(place);
        if (title != null) {
            own.replaceAll(list -> list.place.equals(place.appendProperty("values")) ? list.named(title, null) : list);
        }
    }

    /** A list is only a wrapper if it has one object with lists in it, or if its items hold tables of their own. */
    private void walkArray(JsonParser json, JsonPointer place) throws IOException {
        int before = locations.size();
        JsonToken first = json.nextToken();
        long timesBefore = times;
        List<List<DataLocation>> items = new ArrayList<>();
        Set<String> tablePaths = new HashSet<>();
        boolean onlyEmptyLists = false;
        long size = 0;
        for (JsonToken item = first; item != JsonToken.END_ARRAY; item = json.nextToken(), size++) {
            if (size < 2 || ((!tablePaths.isEmpty() || onlyEmptyLists) && size <= MAX_NESTED_TABLES)) {
                int start = locations.size();
                long emptyBefore = emptyLists;
                walk(json, place.appendIndex((int) size));
                List<DataLocation> own = List.copyOf(locations.subList(start, locations.size()));
                items.add(own);
                onlyEmptyLists = own.isEmpty() && emptyLists > emptyBefore + 1;
                if (item == JsonToken.START_OBJECT) {
                    sideBySide(own, times > timesBefore).forEach(list -> tablePaths.add(list.path()));
                }
                if (size < 2 || !tablePaths.isEmpty()) {
                    own.stream()
                            .filter(list -> list.content != Content.VALUES && list.size > 2)
                            .forEach(list -> tablePaths.add(list.path()));
                }
            } else {
                json.skipChildren();
            }
        }
        emptyLists += size == 0 ? 1 : 0;
        if (size > 1 && size <= MAX_NESTED_TABLES && !tablePaths.isEmpty()) {
            locations.subList(before, locations.size()).clear();
            Object2IntMap<String> names = new Object2IntOpenHashMap<>();
            for (int i = 0; i < items.size(); i++) {
                addTables(place.appendIndex(i), items.get(i), tablePaths, names);
            }
        } else if (size > 1 || (size == 1 && (locations.size() == before || first != JsonToken.START_OBJECT))) {
            locations.subList(before, locations.size()).clear();
            add(new DataLocation(
                    place,
                    first == JsonToken.START_OBJECT
                            ? Content.RECORDS
                            : first == JsonToken.START_ARRAY ? Content.ROWS : Content.VALUES,
                    size,
                    times > timesBefore || TIME_FIELD.matcher(fieldOf(place)).matches()));
        }
    }

    /**
     * An item's lists of values that are a table's columns: several of one length, which include times or are long. If
     * the item has a time and they have none, as with an order book's bids and asks, it is a record.
     */
    private static List<DataLocation> sideBySide(List<DataLocation> own, boolean itemHasTime) {
        return own.stream()
                .filter(list -> list.content == Content.VALUES
                        && list.size > 2
                        && !list.field().equals("columns"))
                .collect(Collectors.groupingBy(DataLocation::size))
                .values()
                .stream()
                .filter(lists -> lists.size() > 1
                        && (lists.stream().anyMatch(DataLocation::timed)
                                || (!itemHasTime && lists.getFirst().size > NamedFieldTable.SHORT_LIST)))
                .flatMap(List::stream)
                .toList();
    }

    /** Adds the tables of one item of a wrapper. {@code names} counts the uses of each name, and a repeat is numbered. */
    private void addTables(
            JsonPointer item, List<DataLocation> own, Set<String> tablePaths, Object2IntMap<String> names) {
        DataLocation longestTimed = longestTimed(own);
        Map<Object, List<DataLocation>> tables = new LinkedHashMap<>();
        for (DataLocation list : own) {
            if (tablePaths.contains(list.path()) && !(longestTimed != null && list.describes(longestTimed))) {
                Object table = list.content == Content.VALUES
                        ? List.of(requireNonNullElse(list.item, item), list.size)
                        : list.place;
                tables.computeIfAbsent(table, _ -> new ArrayList<>()).add(list);
            } else if (list.field().equals("columns")) {
                add(list);
            } else if (list.size > 1) {
                skipped.add(list.field());
            }
        }
        String title = titles.of(item);
        for (List<DataLocation> lists : tables.values()) {
            DataLocation list = lists.getFirst();
            String inner = list.content == Content.VALUES && list.item == null ? fieldOf(list.place.head()) : list.name;
            String wanted = title == null ? inner : tables.size() > 1 ? title + "/" + inner : title;
            String name = names.containsKey(wanted)
                    ? wanted + " " + names.size() + "."
                            + names.values().intStream().sum()
                    : wanted;
            names.mergeInt(wanted, 1, Integer::sum);
            lists.forEach(one -> add(one.named(name, requireNonNullElse(one.item, item))));
        }
    }

    static @Nullable DataLocation longestTimed(List<DataLocation> lists) {
        return lists.stream()
                .filter(DataLocation::timed)
                .max(Comparator.comparingLong(DataLocation::size))
                .orElse(null);
    }

    private void add(DataLocation location) {
        if (locations.size() == MAX_SPOTS) {
            throw ShapeseekException.badInput(
                    "a JSON document has at most " + Text.count(MAX_SPOTS, "list") + "; save it as JSON Lines");
        }
        locations.add(location);
    }
}
