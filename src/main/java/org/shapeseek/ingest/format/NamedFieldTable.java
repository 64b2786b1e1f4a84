package org.shapeseek.ingest.format;

import it.unimi.dsi.fastutil.objects.Object2IntLinkedOpenHashMap;
import it.unimi.dsi.fastutil.objects.Object2IntMap;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.shapeseek.ingest.cell.Row;
import org.shapeseek.ingest.table.Table;
import org.shapeseek.series.ShapeseekException;
import org.shapeseek.text.Text;

/** Makes a table of records whose cells are named, and which need not all have the same ones. */
final class NamedFieldTable {
    private static final int MAX_FIELDS = 100_000;

    /** A list that is longer than this is a series, and a record has room for one. */
    static final int SHORT_LIST = 8;

    private static final Pattern IN_SHORT_LIST = Pattern.compile(".*\\." + SHORT_LIST + "(\\..*)?");

    /** Takes one record's cells. */
    static final class Cells {
        private final Object2IntMap<String> columns = new Object2IntLinkedOpenHashMap<>();
        private final List<String> texts = new ArrayList<>();
        private final BitSet numbers = new BitSet();
        private @Nullable String longList;

        void add(String name, String text, boolean number) {
            int column = columns.computeIfAbsent(name, (String _) -> columns.size());
            if (column == MAX_FIELDS) {
                throw ShapeseekException.badInput(
                        "records have at most " + Text.count(MAX_FIELDS, "field") + ", a list's items included");
            }
            while (texts.size() <= column) {
                texts.add("");
            }
            texts.set(column, text);
            numbers.set(column, number);
        }

        void endList(String name, int length) {
            if (length > 1 && IN_SHORT_LIST.matcher(name).matches()) {
                throw ShapeseekException.badInput(
                        "its records hold long lists of lists; save it with one point in each record");
            }
            if (length > SHORT_LIST && longList != null && !longList.equals(name)) {
                throw ShapeseekException.badInput("its records hold two long lists, " + Text.quote(longList) + " and "
                        + Text.quote(name) + "; save it with one point in each record");
            }
            longList = length > SHORT_LIST ? name : longList;
        }
    }

    /** One pass over the records. */
    interface Reader extends Closeable {
        /** Passes on the next record's cells, and returns false if there is none. */
        boolean next(Cells cells) throws IOException;
    }

    @FunctionalInterface
    interface Opener {
        Reader open() throws IOException;
    }

    private NamedFieldTable() {}

    /** Where the fields are not known, it takes a pass to find them. */
    static Table table(Opener records, @Nullable List<String> fields) throws IOException {
        return table(records, fields, _ -> {});
    }

    /** The same, where {@code late} is told of each field that is left out for not being among those given. */
    static Table table(Opener records, @Nullable List<String> fields, Consumer<String> late) throws IOException {
        Cells cells = new Cells();
        if (fields != null) {
            fields.forEach(field -> cells.add(field, "", false));
        } else {
            try (Reader reader = records.open()) {
                while (reader.next(cells)) {
                    cells.texts.clear();
                }
            }
        }
        List<String> names = List.copyOf(cells.columns.keySet());
        return Table.named(names, () -> rows(records.open(), cells, names.size(), late));
    }

    private static Table.Rows rows(Reader reader, Cells cells, int width, Consumer<String> late) {
        Row row = new Row();
        return new Table.Rows() {
            private long number;

            @Override
            public @Nullable Row next() throws IOException {
                cells.texts.clear();
                cells.numbers.clear();
                int known = cells.columns.size();
                if (!reader.next(cells)) {
                    return null;
                }
                if (cells.columns.size() > known) {
                    cells.columns.keySet().stream().skip(known).forEach(late);
                }
                row.start(++number);
                for (int i = 0; i < width; i++) {
                    if (cells.numbers.get(i)) {
                        row.addNumber(cells.texts.get(i));
                    } else {
                        row.add(i < cells.texts.size() ? cells.texts.get(i) : "");
                    }
                }
                return row;
            }

            @Override
            public void close() throws IOException {
                reader.close();
            }
        };
    }
}
