package org.shapeseek.pipeline;

import java.io.IOException;
import org.shapeseek.collect.EndFilter;
import org.shapeseek.series.Names;
import org.shapeseek.series.Time;

/** What the stages of a chain may ask about its series. Each answer may cost a look-up, so they ask only what they need. */
public interface SeriesContext {
    long UNKNOWN_LENGTH = -1;

    String series() throws IOException;

    /** Compares the series with another by name. */
    default int compareSeries(String other) throws IOException {
        return Names.ORDER.compare(series(), other);
    }

    /** The {@link Time#key key} of the time of the point just before the block at hand, which has this offset. */
    long timeAt(long offset) throws IOException;

    /** Whether no later point could change the one at this offset. The last step of a view with {@code every} may still change. */
    default boolean isFinal(long offset) throws IOException {
        return true;
    }

    /** Whether a match is near enough to the series' end and far enough from it, as far as its length is known. */
    default boolean fitsTheEnd(EndFilter filter, long last, long anchor) throws IOException {
        long length = filter.isActive() ? seriesLength() : UNKNOWN_LENGTH;
        return length == UNKNOWN_LENGTH || filter.fits(last, anchor, length);
    }

    /** How many points the series has, which a stream does not know. */
    default long seriesLength() throws IOException {
        return UNKNOWN_LENGTH;
    }
}
