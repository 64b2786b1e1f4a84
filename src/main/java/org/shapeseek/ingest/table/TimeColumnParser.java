package org.shapeseek.ingest.table;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.shapeseek.ingest.cell.DateTimeParser;
import org.shapeseek.ingest.cell.Row;
import org.shapeseek.series.Time;
import org.shapeseek.series.TimeKeys;
import org.shapeseek.series.TimeKind;
import org.shapeseek.text.Text;

/** One way to parse a time from each row, with counts of how well it has fitted the rows so far. */
final class TimeColumnParser {
    /** Reads a row's time. */
    interface Reader {
        /** The time's {@link Time#key key}, or {@link DateTimeParser#FAILED}. */
        long read(Row row);

        /** The kind that can print all the times read so far. */
        TimeKind kind();
    }

    /** Months differ in length by less than this share. */
    private static final double SAME_STEP = 0.15;

    final IntList columns;
    final Reader reader;

    /** The format's name, as {@code --time-format} takes it, or empty if there is only one format. */
    final String format;

    /** The reader of the date's text, if it is text. */
    final @Nullable DateTimeParser text;

    /**
     * Whether the column is used as the time only if it never changes direction. The hour of the day, which restarts,
     * is then not used.
     */
    final boolean onlyIfMonotonic;

    long failures;
    long reversals;
    long irregularities;
    long digest;
    private long earliest = Long.MAX_VALUE;
    private long latest = Long.MIN_VALUE;
    private long last = DateTimeParser.FAILED;
    private double lastStep;

    TimeColumnParser(
            IntList columns, Reader reader, String format, @Nullable DateTimeParser text, boolean onlyIfMonotonic) {
        this.columns = columns;
        this.reader = reader;
        this.format = format;
        this.text = text;
        this.onlyIfMonotonic = onlyIfMonotonic;
    }

    /** Reads a row's time, and updates the counts. */
    long observe(Row row) {
        long time = reader.read(row);
        if (time == DateTimeParser.FAILED) {
            failures++;
            return time;
        }
        digest = 31 * digest + time;
        earliest = Math.min(earliest, time);
        latest = Math.max(latest, time);
        if (last != DateTimeParser.FAILED && time != last) {
            double step = reader.kind() == TimeKind.NUMBER
                    ? TimeKeys.numberOf(time) - TimeKeys.numberOf(last)
                    : (double) time - (double) last;
            reversals += step * lastStep < 0 ? 1 : 0;
            irregularities += lastStep != 0 && Math.abs(step - lastStep) > SAME_STEP * Math.abs(step) ? 1 : 0;
            lastStep = step;
        }
        last = time;
        return time;
    }

    double span() {
        return (double) latest - (double) earliest;
    }

    String cells(Row row) {
        return Text.quote(columns.intStream().mapToObj(row::text).collect(Collectors.joining(" ")));
    }
}
