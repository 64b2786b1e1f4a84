package org.shapeseek.ingest.table;

import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.shapeseek.ingest.cell.DateTimeParser;
import org.shapeseek.ingest.cell.Row;
import org.shapeseek.series.TimeKind;

/**
 * Measures what splitting a table by a column would do to the order of its times and to the steps between its values.
 * That shows a key whose series never share a time.
 */
final class UnalignedKeyStats {
    private static final int MAX_GROUPS = 1 << 12;

    /** Values are compared in this many rows. */
    private static final int VALUE_ROWS = 5000;

    private final int[] knownKeys;
    private final int[] valueColumns;
    private final double[] values;
    private final Split whole;
    private final List<Split> splits = new ArrayList<>();
    private long rows;

    /** The latest row of one group, and the range of its times. */
    private static final class Group {
        long last;
        long earliest;
        long latest;
        int direction;
        final double[] values;

        Group(long time, int columns) {
            last = time;
            earliest = time;
            latest = time;
            values = new double[columns];
            Arrays.fill(values, Double.NaN);
        }

        double span() {
            return (double) latest - (double) earliest;
        }
    }

    /** The rows in groups, by the known keys and one more column. */
    private final class Split {
        final int column;
        final Long2ObjectMap<Group> groups = new Long2ObjectOpenHashMap<>();
        final double[] stepSums = new double[valueColumns.length];
        final long[] steps = new long[valueColumns.length];
        long reversals;
        long clockChanges;
        long changes;
        long lastCell;

        Split(int column) {
            this.column = column;
        }

        void add(long key, long cell, long time, boolean local) {
            changes += rows > 0 && cell != lastCell ? 1 : 0;
            lastCell = cell;
            Group group = groups.get(key + cell);
            if (group == null) {
                group = new Group(time, values.length);
                groups.put(key + cell, group);
            }
            int direction = Long.compare(time, group.last);
            if (direction * group.direction < 0
                    && local
                    && ClockChanges.wentBack(Math.max(time, group.last), Math.min(time, group.last))) {
                clockChanges++;
            } else if (direction != 0) {
                reversals += direction * group.direction < 0 ? 1 : 0;
                group.direction = direction;
            }

            group.last = time;
            group.earliest = Math.min(group.earliest, time);
            group.latest = Math.max(group.latest, time);
            for (int i = 0; i < values.length && rows < VALUE_ROWS; i++) {
                double step = Math.abs(values[i] - group.values[i]);
                stepSums[i] += Double.isFinite(step) ? step : 0;
                steps[i] += Double.isFinite(step) ? 1 : 0;
                group.values[i] = Double.isFinite(values[i]) ? values[i] : group.values[i];
            }
        }
    }

    UnalignedKeyStats(IntList knownKeys, IntList candidates, IntList valueColumns) {
        this.knownKeys = knownKeys.toIntArray();
        this.valueColumns = valueColumns.toIntArray();
        this.values = new double[valueColumns.size()];
        this.whole = new Split(-1);
        candidates.intStream().filter(cell -> !knownKeys.contains(cell)).forEach(cell -> splits.add(new Split(cell)));
    }

    void add(Row row, long time, TimeKind kind) {
        if (splits.isEmpty() || time == DateTimeParser.FAILED) {
            return;
        }
        long key = 0;
        for (int cell : knownKeys) {
            key = 31 * (key + row.hash(cell));
        }
        for (int i = 0; i < values.length && rows < VALUE_ROWS; i++) {
            values[i] = TimeFormats.number(row, valueColumns[i]);
        }
        whole.add(key, 0, time, kind == TimeKind.LOCAL);
        for (int i = splits.size() - 1; i >= 0; i--) {
            Split split = splits.get(i);
            split.add(key, row.hash(split.column), time, kind == TimeKind.LOCAL);
            if (split.groups.size() > MAX_GROUPS) {
                splits.remove(i);
            }
        }
        rows++;
    }

    long rows() {
        return rows;
    }

    /** Whether the rows are in time order but for the end of summer time. */
    boolean onlyClockWentBack() {
        return whole.clockChanges > 0 && whole.reversals == 0;
    }

    /** The split by a column, if it makes more groups, and they have a few rows each. */
    private Optional<Split> split(int column) {
        return splits.stream()
                .filter(split -> split.column == column
                        && split.groups.size() > whole.groups.size()
                        && rows >= 3L * split.groups.size())
                .findFirst();
    }

    /** Whether the time starts over when the column changes, and only then, to cover the same period again. */
    boolean restartsTime(int column) {
        return split(column)
                .filter(split -> split.changes <= 2 * whole.reversals
                        && 10 * split.reversals < whole.reversals
                        && overlap(split.groups.values()))
                .isPresent();
    }

    /** Whether most groups share at least half of their period with one that starts earlier, or half of its period. */
    private static boolean overlap(Collection<Group> groups) {
        List<Group> sorted = groups.stream()
                .sorted(Comparator.comparingLong(group -> group.earliest))
                .toList();
        Group longest = sorted.getFirst();
        int overlapping = 0;
        for (Group group : sorted.subList(1, sorted.size())) {
            double shared = (double) Math.min(group.latest, longest.latest) - (double) group.earliest;
            overlapping += shared > 0 && 2 * shared >= Math.min(group.span(), longest.span()) ? 1 : 0;
            longest = group.latest > longest.latest ? group : longest;
        }
        return 2 * overlapping >= sorted.size() - 1;
    }

    /** Whether a column divides the rows into groups of a few rows or more. */
    boolean splits(int column) {
        return split(column).isPresent();
    }

    /** Whether a column changes every few rows. */
    boolean alternates(int column) {
        return split(column).filter(split -> 5 * split.changes >= rows).isPresent();
    }

    /** The mean step between values after a split by this column, as a share of that before. A third of the columns reach it. */
    double stepShare(int column) {
        double[] shares = split(column).stream()
                .flatMapToDouble(split -> IntStream.range(0, values.length)
                        .filter(i -> valueColumns[i] != column && split.stepSums[i] > 0)
                        .mapToDouble(i -> split.stepSums[i] / split.steps[i] / (whole.stepSums[i] / whole.steps[i])))
                .sorted()
                .toArray();
        return shares.length == 0 ? 1 : shares[(shares.length - 1) / 3];
    }
}
