package org.shapeseek.ingest.format;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonPointer;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.shapeseek.ingest.cell.Row;
import org.shapeseek.ingest.table.FileReadContext;
import org.shapeseek.ingest.table.NoSeriesException;
import org.shapeseek.ingest.table.Table;
import org.shapeseek.series.ShapeseekException;
import org.shapeseek.text.Text;

/** Makes tables of the data that {@link JsonOutline} found in a JSON document. */
final class JsonTables {
    private static final Pattern LINES_SUFFIX = Pattern.compile("jsonl|ndjson");
    private static final Pattern METADATA = Pattern.compile(".*/(schema|meta|metadata)/.*");
    private static final Pattern ROW_NUMBER = Pattern.compile("\\d{1,8}");

    /** Lists that stand side by side are held in memory, to be read across. */
    private static final int MAX_HELD = 5_000_000;

    private final SeekableJsonFile text;
    private final List<JsonOutline.DataLocation> locations;

    JsonTables(SeekableJsonFile text, List<JsonOutline.DataLocation> locations) {
        this.text = text;
        this.locations = locations;
    }

    /** The table of a document with one record, or one row, a line. */
    Table lines(JsonOutline outline) throws IOException {
        if (outline.ofArrays) {
            return () -> rows(text.open(), List.of());
        }
        if (!outline.sequence
                && !LINES_SUFFIX.matcher(text.source().input.suffix()).matches()) {
            throw new NoSeriesException("it holds no lists");
        }
        return NamedFieldTable.table(() -> records(text.open(), false), null);
    }

    /** Reads every table, and adds the names of the lists that it leaves out to those that are already skipped. */
    void readAll(MultiTableReader parts, Set<String> skipped, FileReadContext context) throws IOException {
        JsonOutline.DataLocation longestTimed = JsonOutline.longestTimed(locations);
        long largest = locations.stream()
                .mapToLong(JsonOutline.DataLocation::size)
                .max()
                .orElseThrow();
        Set<JsonPointer> used = new HashSet<>();
        for (JsonOutline.DataLocation location : locations) {
            boolean aside = METADATA.matcher(location.place().toString()).matches()
                    || (location.size() < 2 && largest > 1 && location.item() == null);
            if (location.content() == JsonOutline.Content.VALUES) {
                continue;
            }
            if (aside) {
                skipped.add(location.name());
                continue;
            }
            Runnable undo = context.checkpoint();
            try {
                parts.read(location.name(), table(location, used));
            } catch (ShapeseekException e) {
                if (e.code() == ShapeseekException.Code.STORAGE
                        || longestTimed == null
                        || !location.describes(longestTimed)) {
                    throw e;
                }
                undo.run();
                skipped.add(location.name());
            }
        }
        Map<List<?>, List<JsonOutline.DataLocation>> bySize = locations.stream()
                .filter(location ->
                        location.content() == JsonOutline.Content.VALUES && !used.contains(location.place()))
                .filter(location ->
                        !METADATA.matcher(location.place().toString()).matches()
                                && (location.size() > 1 || largest == 1 || location.item() != null))
                .collect(Collectors.groupingBy(
                        location -> Arrays.asList(location.item(), location.size()),
                        LinkedHashMap::new,
                        Collectors.toList()));
        for (List<JsonOutline.DataLocation> columns : bySize.values()) {
            JsonPointer first = columns.getFirst().place();
            parts.read(
                    columns.getFirst().item() != null
                            ? columns.getFirst().name()
                            : first.matches() || first.head().matches()
                                    ? ""
                                    : first.head().last().getMatchingProperty(),
                    sideBySide(columns));
        }
        if (!skipped.isEmpty()) {
            context.note("took " + Text.some(List.copyOf(skipped)) + " for metadata, and read no series there");
        }
        context.describe("lines are counted as records");
    }

    private Table table(JsonOutline.DataLocation location, Set<JsonPointer> used) throws IOException {
        if (location.content() != JsonOutline.Content.ROWS) {
            return NamedFieldTable.table(
                    () -> records(text.open(location.place()), location.content() == JsonOutline.Content.BY_TIME),
                    null);
        }
        // Beside rows, pandas and several databases list the columns' names, and pandas its index.
        List<Row> header = beside(location, "columns", used);
        List<Row> index = header.isEmpty() ? List.of() : beside(location, "index", used);
        Table rows = () -> rows(text.open(location.place()), index);
        Stream<String> indexName = index.isEmpty()
                ? Stream.of()
                : Stream.of(ROW_NUMBER.matcher(index.getFirst().text(0)).matches() ? "index" : "time");
        return header.isEmpty()
                ? rows
                : Table.named(
                        Stream.concat(indexName, header.stream().map(name -> name.text(0)))
                                .toList(),
                        rows);
    }

    private List<Row> beside(JsonOutline.DataLocation location, String name, Set<JsonPointer> used) throws IOException {
        List<JsonOutline.DataLocation> found = locations.stream()
                .filter(other -> !location.place().matches()
                        && other.place().equals(location.sibling(name))
                        && other.content() == JsonOutline.Content.VALUES)
                .toList();
        found.forEach(other -> used.add(other.place()));
        return found.isEmpty() ? List.of() : across(found);
    }

    private Table sideBySide(List<JsonOutline.DataLocation> columns) throws IOException {
        List<String> leaves =
                columns.stream().map(JsonOutline.DataLocation::field).toList();
        boolean distinct = Set.copyOf(leaves).size() == leaves.size();
        List<String> names = distinct
                ? leaves
                : columns.stream()
                        .map(location -> location.place().toString().substring(1))
                        .toList();
        if (columns.size() == 1) {
            return Table.named(names, () -> rows(text.open(columns.getFirst().place()), List.of()));
        }
        List<Row> all = across(columns);
        return Table.named(names, () -> new Table.Rows() {
            private final Iterator<Row> rows = all.iterator();

            @Override
            public @Nullable Row next() {
                return rows.hasNext() ? rows.next() : null;
            }

            @Override
            public void close() {}
        });
    }

    /** Reads lists of equal length in one pass, as rows that have one cell from each. */
    private List<Row> across(List<JsonOutline.DataLocation> columns) throws IOException {
        long size = columns.getFirst().size();
        if (size * (columns.size() + 10) > 2L * MAX_HELD) {
            throw ShapeseekException.badInput(
                    "its lists are too long to be read side by side; save it as JSON Lines or CSV");
        }
        List<Row> rows = LongStream.rangeClosed(1, size)
                .mapToObj(number -> new Row().start(number).copy())
                .toList();
        Set<JsonPointer> wanted =
                columns.stream().map(JsonOutline.DataLocation::place).collect(Collectors.toCollection(HashSet::new));
        try (JsonParser json = text.open()) {
            for (JsonToken token; !wanted.isEmpty() && (token = json.nextToken()) != null; ) {
                if (token.isStructStart()
                        && wanted.remove(json.getParsingContext().pathAsPointer())) {
                    for (Row row : rows) {
                        json.nextValue();
                        SeekableJsonFile.addCell(json, row);
                    }
                }
            }
        }
        return rows;
    }

    /** The parser's next values as rows. A list is a row's cells, and a single value is a row of one. */
    private static Table.Rows rows(JsonParser json, List<Row> index) {
        Row row = new Row();
        return new Table.Rows() {
            @Override
            public @Nullable Row next() throws IOException {
                JsonToken token = json.nextValue();
                if (token == null || token.isStructEnd()) {
                    return null;
                }
                row.start(row.line() + 1);
                if (row.line() <= index.size()) {
                    row.add(index.get((int) row.line() - 1), 0);
                }
                if (token != JsonToken.START_ARRAY) {
                    SeekableJsonFile.addCell(json, row);
                }
                while (token == JsonToken.START_ARRAY && json.nextToken() != JsonToken.END_ARRAY) {
                    SeekableJsonFile.addCell(json, row);
                }
                return row;
            }

            @Override
            public void close() throws IOException {
                json.close();
            }
        };
    }

    static NamedFieldTable.Reader records(JsonParser json, boolean byTime) {
        return new NamedFieldTable.Reader() {
            @Override
            public boolean next(NamedFieldTable.Cells cells) throws IOException {
                JsonToken token = json.nextToken();
                if (token == null || token.isStructEnd()) {
                    return false;
                }
                if (byTime) {
                    cells.add("time", json.currentName(), false);
                    token = json.nextToken();
                }
                SeekableJsonFile.flatten(json, "", cells);
                return true;
            }

            @Override
            public void close() throws IOException {
                json.close();
            }
        };
    }
}
