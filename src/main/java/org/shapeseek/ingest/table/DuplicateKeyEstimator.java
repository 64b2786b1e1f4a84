package org.shapeseek.ingest.table;

import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.shapeseek.ingest.cell.Row;

/**
 * Hashes of some columns in some rows, to count the rows that a choice of keys would leave with the same key and time.
 * When it fills up, it keeps all the rows of fewer times, so such rows stay together.
 */
final class DuplicateKeyEstimator {
    private final IntList columns;
    private final int capacity;

    /** A row is its time's hash, and then a hash for each column. */
    private final List<long[]> rows = new ArrayList<>();

    private long mask;
    private boolean whole = true;
    private boolean closed;

    DuplicateKeyEstimator(IntList columns, int capacity) {
        this.columns = columns;
        this.capacity = capacity;
    }

    void add(Row row, long time) {
        long hash = HashCommon.murmurHash3(time);
        if (closed || !keeps(hash)) {
            return;
        }
        long[] hashes = new long[columns.size() + 1];
        Arrays.setAll(hashes, i -> i == 0 ? hash : row.hash(columns.getInt(i - 1)));
        rows.add(hashes);
        while (rows.size() >= capacity && !closed) {
            whole = false;
            mask = mask << 1 | 1;
            closed = mask == -1;
            long first = rows.getFirst()[0];
            rows.removeIf(kept -> ((kept[0] ^ first) & mask) != 0);
        }
    }

    private boolean keeps(long hash) {
        return rows.isEmpty() || ((hash ^ rows.getFirst()[0]) & mask) == 0;
    }

    int size() {
        return rows.size();
    }

    /** Whether it has every row. */
    boolean isWhole() {
        return whole;
    }

    /** How many different combinations of these columns there are, with the time or without. */
    int distinct(IntList keys, boolean withTime) {
        int[] places = keys.intStream().map(key -> columns.indexOf(key) + 1).toArray();
        LongSet seen = new LongOpenHashSet(rows.size());
        for (long[] row : rows) {
            long hash = withTime ? row[0] : 0;
            for (int place : places) {
                hash = HashCommon.murmurHash3(hash + 1) + row[place];
            }
            seen.add(hash);
        }
        return seen.size();
    }

    /** How many rows would repeat an earlier one's keys and time. */
    int clashes(IntList keys) {
        return rows.size() - distinct(keys, true);
    }

    /** Drops, in this order, each spare key that is not needed to tell the rows apart. Some duplicates are tolerated. */
    IntList without(IntList keys, IntList spare, int slack) {
        IntList kept = new IntArrayList(keys);
        int allowed = clashes(keys) + slack;
        for (int i = 0; i < spare.size(); i++) {
            IntList fewer = new IntArrayList(kept);
            fewer.rem(spare.getInt(i));
            kept = clashes(fewer) <= allowed ? fewer : kept;
        }
        return kept;
    }
}
