package org.shapeseek.series;

import java.io.IOException;
import org.shapeseek.Internal;

/** Consecutive points of one series, from an index or from a stream. Indexes count from the first of these points. */
@Internal
public interface SeriesPoints {
    String series() throws IOException;

    /** Compares the series with another by name. */
    default int compareSeries(String other) throws IOException {
        return Names.ORDER.compare(series(), other);
    }

    /** The offset in the series of the first point. */
    long start() throws IOException;

    /** How many points there are. */
    int points();

    /** An array that holds the values, at least from index {@code from} up to {@code to}. */
    double[] values(int from, int to) throws IOException;

    /** Promises, if it can, never to write over the values that it holds now, so that a caller need not copy them. */
    default boolean shareValues() {
        return false;
    }

    /** An array that holds the {@link Time#key keys} of the times, at least from index {@code from} up to {@code to}. */
    long[] times(int from, int to) throws IOException;

    Time time(int index) throws IOException;

    /** What is known of the times without decoding them. */
    TimeSpan span() throws IOException;
}
