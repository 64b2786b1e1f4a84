package org.shapeseek.ingest.format;

import java.io.IOException;
import org.shapeseek.ingest.table.FileReadContext;

/** One kind of file. */
interface FileFormat {
    /** The format in a user's words. */
    String name();

    /** Whether a file is of this kind, by its first bytes and its name. */
    boolean recognizes(SniffedInput source);

    void read(SniffedInput source, FileReadContext context) throws IOException;
}
