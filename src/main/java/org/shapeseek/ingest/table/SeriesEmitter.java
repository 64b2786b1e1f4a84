package org.shapeseek.ingest.table;

import static org.shapeseek.ingest.cell.FixableInputException.withAdvice;
import static org.shapeseek.ingest.cell.ReadOptionHint.option;

import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import java.io.IOException;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.shapeseek.ingest.cell.DateTimeParser;
import org.shapeseek.ingest.cell.NumberParser;
import org.shapeseek.ingest.cell.Row;
import org.shapeseek.ingest.cell.TimeOfDayParser;
import org.shapeseek.ingest.spool.SeriesSink;
import org.shapeseek.series.TimeKeys;
import org.shapeseek.series.TimeKind;
import org.shapeseek.text.Text;

/** Sends a table's rows to their series, and watches for any that contradict the roles. */
final class SeriesEmitter {
    /** The most series in one file. Each takes a little heap until the file is done. */
    static final int MAX_SERIES = 20_000_000;

    private final OrientedTable orientedTable;
    private final ColumnRoles roles;
    private final FileReadContext context;
    private final Row first;
    private final int[] keys;
    private final int[] described;
    private final ValueColumnParser[] values;
    private final String[] constants;
    private Long2ObjectMap<Group> groups = new Long2ObjectOpenHashMap<>();
    private @Nullable Group latest;
    private boolean contradicted;
    private boolean changedDirection;
    private boolean inOrderOnly;

    /** The rows that have one key. */
    private final class Group {
        /** The cells of the keys, and then those of the labels. */
        final String[] cells;

        final SeriesSink.PointAppender[] tracks = new SeriesSink.PointAppender[values.length];
        long lastTime;
        byte direction;

        /** Whether its rows are in the second run of an hour that the clock repeats. */
        boolean inRepeatedHour;

        Group(Row row) {
            cells = Arrays.stream(described).mapToObj(row::text).toArray(String[]::new);
            Arrays.setAll(tracks, i -> context.open(headingOf(cells, values[i])));
        }

        boolean owns(Row row) {
            for (int i = 0; i < keys.length; i++) {
                if (!row.is(keys[i], cells[i])) {
                    return false;
                }
            }
            return true;
        }
    }

    SeriesEmitter(OrientedTable orientedTable, ColumnRoles roles, Row first, FileReadContext context) {
        this.orientedTable = orientedTable;
        this.roles = roles;
        this.first = first;
        this.context = context;
        this.keys = roles.keys.toIntArray();
        this.described = IntStream.concat(roles.keys.intStream(), roles.labels.intStream())
                .toArray();
        this.values = roles.values.toArray(ValueColumnParser[]::new);
        this.constants = roles.constants.intStream().mapToObj(first::text).toArray(String[]::new);
    }

    void add(Row row) throws IOException {
        TimeColumnParser timeParser = roles.timeParser;
        if ((timeParser != null || keys.length > 0) && row.width() == 0) {
            return;
        }
        long time = timeParser == null ? 0 : timeParser.reader.read(row);
        if (timeParser != null && time == DateTimeParser.FAILED) {
            refuseTime(timeParser, row);
            return;
        }
        Group group = latest != null && latest.owns(row) ? latest : group(row);
        latest = group;
        if (timeParser == null) {
            time = TimeKeys.keyOf((double) group.tracks[0].rows());
        } else if (group.tracks[0].rows() > 0) {
            int direction = Long.compare(time, group.lastTime);
            if (direction == group.direction) {
                group.inRepeatedHour = false;
            } else if (repeatsHour(group, time, timeParser)) {
                // Equal times keep the file's order, which in a file with the newest row first would be the wrong one.
                time = group.direction > 0 ? group.lastTime : group.lastTime - 1;
                direction = group.direction;
            }
            if (inOrderOnly && direction < 0 && !timeParser.onlyIfMonotonic) {
                throw withAdvice(
                        row.error(timeParser.cells(row)
                                + " is earlier than the row before it, and a stream cannot be sorted"),
                        "; give it as a file, or pass %s or %s",
                        option("key"),
                        option("time", "none"));
            }
            changedDirection |= direction * group.direction < 0;
            contradicted |= changedDirection || direction == 0;
            group.direction = direction == 0 ? group.direction : (byte) direction;
        }
        group.lastTime = time;
        for (int i = 0; i < values.length; i++) {
            group.tracks[i].add(time, values[i].read(row));
            contradicted |= !values[i].markKnown && NumberParser.hasMark(row, values[i].index);
        }
        for (int i = 0; i < constants.length; i++) {
            contradicted |= !row.is(roles.constants.getInt(i), constants[i]);
        }
        for (int i = 0; i < roles.empties.size(); i++) {
            contradicted |= !context.options().missing().isMarker(row, roles.empties.getInt(i));
        }
    }

    /** Whether a row that does not move on in time is in the hour that comes twice when summer time ends. */
    private boolean repeatsHour(Group group, long time, TimeColumnParser timeParser) {
        if (group.direction == 0 || timeParser.reader.kind() != TimeKind.LOCAL) {
            return false;
        }
        long last = group.lastTime;
        if (group.inRepeatedHour) {
            group.inRepeatedHour = Math.abs(time - last) <= TimeOfDayParser.HOUR;
        } else if (time == last
                ? time % TimeOfDayParser.HOUR == 0 && ClockChanges.isInRepeatedHour(time)
                : ClockChanges.wentBack(Math.max(time, last), Math.min(time, last))) {
            group.inRepeatedHour = true;
            context.note(TableReader.CLOCK_WENT_BACK);
        }
        return group.inRepeatedHour;
    }

    /** A row without a time is skipped only if it has no values either. */
    private void refuseTime(TimeColumnParser timeParser, Row row) {
        boolean blank = timeParser
                .columns
                .intStream()
                .allMatch(cell -> context.options().missing().isMarker(row, cell));
        if (!blank || Arrays.stream(values).anyMatch(column -> !Double.isNaN(column.read(row)))) {
            String like = row.line() == first.line() ? "" : " like " + timeParser.cells(first);
            throw withAdvice(
                    row.error(blank ? "it has values but no time" : timeParser.cells(row) + " is not a time" + like),
                    "; correct it, or pass %s or %s",
                    option("time-format"),
                    option("time"));
        }
    }

    private Group group(Row row) {
        long hash = 0;
        for (int key : keys) {
            hash = 31 * hash + row.hash(key);
        }
        for (; ; hash++) {
            Group group = groups.get(hash);
            if (group == null) {
                if (Arrays.stream(keys).anyMatch(key -> !Normalizer.isNormalized(row.text(key), Normalizer.Form.NFC))) {
                    Row composed = new Row().start(row.line()); // An accent may be typed with its letter, or after it.
                    row.texts().forEach(text -> composed.add(Normalizer.normalize(text, Normalizer.Form.NFC)));
                    return group(composed);
                }
                if ((groups.size() + 1L) * values.length > MAX_SERIES) {
                    throw withAdvice(
                            row.error("a file holds at most " + Text.count(MAX_SERIES, "series")),
                            "; is %s right?",
                            option("key"));
                }
                group = new Group(row);
                groups.put(hash, group);
            }
            if (group.owns(row)) {
                return group;
            }
        }
    }

    private Supplier<SeriesSink.SeriesHeader> headingOf(String[] cells, ValueColumnParser column) {
        return () -> {
            Map<String, String> labels = new HashMap<>();
            String name = "";
            for (int i = 0; i < cells.length; i++) {
                name = i < keys.length ? FileReadContext.join(name, cells[i].isEmpty() ? "(blank)" : cells[i]) : name;
                if (!cells[i].isEmpty()
                        && !(orientedTable.isPivoted()
                                && orientedTable.names().get(described[i]).isEmpty())) {
                    labels.put(orientedTable.name(described[i]), cells[i]);
                }
            }
            TimeColumnParser timeParser = roles.timeParser;
            return new SeriesSink.SeriesHeader(
                    FileReadContext.join(name, column.name),
                    labels,
                    timeParser == null ? TimeKind.NUMBER : timeParser.reader.kind(),
                    timeParser != null);
        };
    }

    /** From now on, a time that goes backwards is an error. */
    void requireTimeOrder() {
        inOrderOnly = true;
    }

    /** Whether any row so far contradicted the statistics from which the roles were chosen. */
    boolean sawContradiction() {
        return contradicted;
    }

    /** Whether the times of any series went both forwards and backwards. */
    boolean changedDirection() {
        return changedDirection;
    }

    /** Ends the rows, and tells whether all of them agreed with the statistics. */
    boolean finish() {
        groups = new Long2ObjectOpenHashMap<>();
        return !contradicted && Arrays.stream(values).allMatch(ValueColumnParser::sentinelsConfirmed);
    }
}
