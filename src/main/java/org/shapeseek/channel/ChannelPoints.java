package org.shapeseek.channel;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.shapeseek.collect.ValueRange;
import org.shapeseek.index.read.SeriesBlock;

/** One channel's points as a search sees them, found by time. Times are given as their keys. It belongs to one thread. */
public interface ChannelPoints {
    String series();

    /** How many of its points are earlier than this time. */
    long countBefore(long time) throws IOException;

    /** Whether a later step than this one has a stored point, so that this one is final. */
    boolean goesOnAfter(long time) throws IOException;

    /** The values from offset {@code from} up to {@code to}. */
    double[] values(long from, long to) throws IOException;

    /** The range of the values from offset {@code from} up to {@code to}, of which there must be some. */
    ValueRange range(long from, long to) throws IOException;

    /**
     * Its points at the times of another series' block, index for index. It is null unless it has just one point at each of
     * the first {@code used} of those times and none between, and may be null anyway. It is valid until the next call.
     */
    default @Nullable SeriesBlock alongside(SeriesBlock lead, int used) throws IOException {
        return null;
    }
}
