package org.shapeseek.ingest.spool;

import java.io.IOException;
import java.util.Map;
import java.util.function.Supplier;
import org.shapeseek.series.Time;
import org.shapeseek.series.TimeKeys;
import org.shapeseek.series.TimeKind;

/** Takes the series of one file as a reader finds them. */
public interface SeriesSink {
    /**
     * What a series is called and how it is timed.
     *
     * @param name the series' whole name
     * @param timed false if its times are only row numbers
     */
    record SeriesHeader(String name, Map<String, String> labels, TimeKind kind, boolean timed) {}

    /** Takes one series' rows, in the file's order. */
    interface PointAppender {
        /** Adds a row, given its time's {@link Time#key key}. A value that is not finite is a missing one. */
        void add(long time, double value) throws IOException;

        /** How many rows have been added. */
        long rows();

        /** Adds a row whose time is its row number. */
        default void add(double value) throws IOException {
            add(TimeKeys.keyOf((double) rows()), value);
        }
    }

    /** Starts a series. Its heading is only made when it is needed, since a file may hold millions. */
    PointAppender open(Supplier<SeriesHeader> heading);

    /**
     * Returns an action that discards the series that are opened from now on, so that a reader can start over with a
     * better guess.
     */
    Runnable checkpoint();
}
