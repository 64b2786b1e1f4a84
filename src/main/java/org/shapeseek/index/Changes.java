package org.shapeseek.index;

import java.io.IOException;
import java.util.function.LongConsumer;
import org.shapeseek.series.SeriesSource;
import org.shapeseek.series.Written;

/** Changes to an index that is being written. Each name may be changed once between commits, and threads may share it. */
public interface Changes {
    /** What is stored, without the changes since the last commit. */
    Stored stored();

    /** Adds a series in place of any stored one of its name, and tells {@code progress} of its points as they go in. */
    Written replace(SeriesSource series, LongConsumer progress) throws IOException;

    /** Adds points to the end of a series, or creates it. A conflict leaves everything as it was. */
    Written append(SeriesSource series, LongConsumer progress) throws IOException;

    /** Removes a series, which must be stored. */
    void delete(String name) throws IOException;
}
