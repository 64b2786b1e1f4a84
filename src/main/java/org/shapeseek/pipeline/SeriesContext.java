package org.shapeseek.pipeline;

import java.io.IOException;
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

    /** How many points the series has, which a stream does not know. */
    default long seriesLength() throws IOException {
        return UNKNOWN_LENGTH;
    }
}
