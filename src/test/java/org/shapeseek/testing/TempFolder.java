package org.shapeseek.testing;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.lucene.util.IOUtils;

/** A folder for one try of a property, deleted on close. */
public record TempFolder(Path path) implements Closeable {
    public static TempFolder create() throws IOException {
        return new TempFolder(Files.createTempDirectory("shapeseek-test-"));
    }

    @Override
    public void close() throws IOException {
        IOUtils.rm(path);
    }
}
