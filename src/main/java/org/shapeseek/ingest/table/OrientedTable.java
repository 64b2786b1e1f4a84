package org.shapeseek.ingest.table;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Rows of data whose series run down the columns, and the column roles that are already known.
 *
 * @param names the columns' names, which are empty where they have none
 * @param named whether the names come from a header
 * @param labels columns whose cell in a series' first row is a label
 * @param identifiers the names of columns that are known to identify series
 */
record OrientedTable(
        Table rows,
        char delimiter,
        List<String> names,
        boolean named,
        @Nullable IntList time,
        @Nullable IntList keys,
        @Nullable IntList values,
        IntList labels,
        Set<String> identifiers) {
    OrientedTable(
            Table rows,
            char delimiter,
            List<String> names,
            boolean named,
            @Nullable IntList time,
            @Nullable IntList keys,
            @Nullable IntList values,
            IntList labels) {
        this(rows, delimiter, names, named, time, keys, values, labels, Set.of());
    }

    /** A table's data as it stands. */
    static OrientedTable of(Table rows, Table source, TablePreview head, ReadOptions options) {
        return new OrientedTable(
                rows,
                source.delimiter(),
                head.names,
                head.named,
                ColumnNameHints.resolve("time", options.time(), head.names),
                ColumnNameHints.resolve("key", options.keys(), head.names),
                ColumnNameHints.resolve("value", options.values(), head.names),
                IntList.of(),
                source.identifiers());
    }

    int width() {
        return names.size();
    }

    /** A column's name, or what stands in for it. */
    String name(int column) {
        return names.get(column).isEmpty() ? "column" + (column + 1) : names.get(column);
    }

    List<String> names(IntList columns) {
        return columns.intStream().mapToObj(this::name).toList();
    }

    /** Whether a column's name is one of this kind. */
    boolean isNamed(int column, Pattern kind) {
        return named && ColumnNameHints.fits(kind, identifiers.contains(names.get(column)) ? "id" : names.get(column));
    }

    /** The columns that have been given a role other than the time. */
    IntSet taken() {
        IntSet taken = new IntOpenHashSet(labels);
        taken.addAll(keys == null ? IntList.of() : keys);
        taken.addAll(values == null ? IntList.of() : values);
        return taken;
    }

    /** Whether its one column of values was made by {@link OrientationDetector}, and has no name of its own. */
    boolean isPivoted() {
        return named
                && keys != null
                && values != null
                && values.equals(IntList.of(width() - 1))
                && names.getLast().isEmpty();
    }

    OrientedTable withoutTime() {
        return new OrientedTable(rows, delimiter, names, named, IntList.of(), keys, values, labels, identifiers);
    }

    OrientedTable withKeys(IntList columns) {
        return new OrientedTable(rows, delimiter, names, named, time, columns, values, labels, identifiers);
    }

    OrientedTable withValues(IntList columns) {
        return new OrientedTable(rows, delimiter, names, named, time, keys, columns, labels, identifiers);
    }

    /** The columns that pass a test. */
    IntList columns(IntPredicate test) {
        return IntArrayList.toList(IntStream.range(0, width()).filter(test));
    }
}
