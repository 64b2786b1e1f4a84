package org.shapeseek.ingest.table;

import java.io.Closeable;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Rows of cells that can be read more than once. */
@FunctionalInterface
public interface Table {
    /** One pass over a table. */
    interface Rows extends Closeable {
        /** The next row, or null at the end. It is only valid until the next call. */
        @Nullable
        Row next() throws IOException;
    }

    Rows open() throws IOException;
}
