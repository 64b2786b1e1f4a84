package org.shapeseek.match;

import static java.util.Objects.requireNonNullElse;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.shapeseek.text.Decimals;

/**
 * What a mode adds to a hit. Code that only sizes, sends or prints a hit needs none of its parts by name.
 *
 * @param renaming a cheapest new name for each value, in a mode that renames values
 */
public record HitDetails(@Nullable SortedMap<Double, Long> renaming) {
    public static final HitDetails NONE = new HitDetails(null);

    private SortedMap<Double, Long> entries() {
        return requireNonNullElse(renaming, Collections.emptySortedMap());
    }

    /** How many entries it has, which is at most one for each of the hit's values. */
    public int size() {
        return entries().size();
    }

    /** How it reads in a table, such as {@code 3→1 7→2}. */
    public String text() {
        return entries().entrySet().stream()
                .map(name -> Decimals.format(name.getKey()) + "→" + name.getValue())
                .collect(Collectors.joining(" "));
    }

    /** Writes it for another process, which {@link #read reads} it. */
    public void write(DataOutput out) throws IOException {
        out.writeInt(size());
        for (double value : entries().keySet()) {
            out.writeDouble(value);
        }
        out.writeInt(size());
        for (long name : entries().values()) {
            out.writeLong(name);
        }
    }

    public static HitDetails read(DataInput in) throws IOException {
        List<Double> values = new ArrayList<>();
        for (int left = in.readInt(); left > 0; left--) {
            values.add(in.readDouble());
        }
        if (in.readInt() != values.size()) {
            throw new IOException("a hit has not one name for each of its values");
        }
        SortedMap<Double, Long> names = new TreeMap<>();
        for (double value : values) {
            names.put(value, in.readLong());
        }
        return names.isEmpty() ? NONE : new HitDetails(names);
    }
}
