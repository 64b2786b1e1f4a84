package org.shapeseek.cli.print;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.nio.file.Path;
import org.shapeseek.cli.handover.OptionFiles;
import org.shapeseek.concurrent.Cancellation;
import org.shapeseek.engine.Engine;
import org.shapeseek.engine.OpenOptions;
import org.shapeseek.index.write.LockOptions;

/**
 * The process that a command was typed for. A command that a resident may run reaches its environment, its files and its
 * index only through this, since the resident has another working directory and other variables.
 */
public interface Caller extends Cancellation {
    /** How an index is opened for one short job that changes nothing. */
    OpenOptions READING = new OpenOptions(false, null, true, LockOptions.USUAL);

    Caller THIS_PROCESS = new Caller() {
        @Override
        public String variable(String name) {
            return requireNonNullElse(System.getenv(name), "");
        }

        @Override
        public byte[] read(Path file, int maxBytes) throws IOException {
            return OptionFiles.read(file, maxBytes);
        }

        @Override
        public Engine openIndex(Path folder) {
            return READING.open(folder);
        }

        @Override
        public void check() {}
    };

    /** An environment variable, which is empty if it is not set. */
    String variable(String name);

    /** The start of a file, which may be a pipe. */
    byte[] read(Path file, int maxBytes) throws IOException;

    /** Opens an existing index for reading. */
    Engine openIndex(Path folder);

    /** Is called before the command reports that it ran out of memory. */
    default void ranOutOfMemory() {}
}
