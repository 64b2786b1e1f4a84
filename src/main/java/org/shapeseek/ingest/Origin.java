package org.shapeseek.ingest;

import java.io.InputStream;
import java.nio.file.Path;

/** Where a run's bytes come from. Its text is how messages refer to it. */
public sealed interface Origin {
    /** A file, a folder or an archive. */
    record File(Path path) implements Origin {
        @Override
        public String toString() {
            return path.toString();
        }
    }

    /** Standard input or an upload, which is read as if it were a file of this name. */
    record Stream(String name, InputStream bytes) implements Origin {
        @Override
        public String toString() {
            return name;
        }
    }
}
