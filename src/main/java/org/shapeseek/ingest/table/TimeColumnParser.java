package org.shapeseek.ingest.table;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.shapeseek.ingest.cell.DateTimeParser;
import org.shapeseek.ingest.cell.Row;
import org.shapeseek.series.Time;
import org.shapeseek.series.TimeKind;
import org.shapeseek.text.Text;

/** One way to read a time from each row, and the record of how well it has done. */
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

    /** The format's name, as {@code --time-format} takes it, or nothing where there is but one way. */
    final String format;

    /** The reader of the date's text, if it is text. */
    final @Nullable DateTimeParser text;

    /** Whether this is the time only if it never turns back, as with hours that start again each day. */
    final boolean onlyIfMonotonic;

    long failures;
    long reversals;
    long irregularities;
    long digest;
    private long earliest = Long.MAX_VALUE;
    private long latest = Long.MIN_VALUE;
    private long last = DateTimeParser.FAILED;
    private double lastStep;

    TimeColumnParser(IntList columns, Reader reader, String format, @Nullable DateTimeParser text, boolean onlyIfMonotonic) {
        this.columns = columns;
        this.reader = reader;
        this.format = format;
        this.text = text;
        this.onlyIfMonotonic = onlyIfMonotonic;
    }

    /** Reads a row's time, and keeps score. */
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
            double step = (double) time - (double) last;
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
