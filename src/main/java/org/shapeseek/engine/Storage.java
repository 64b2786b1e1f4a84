package org.shapeseek.engine;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Path;
import org.apache.lucene.store.LockObtainFailedException;
import org.apache.lucene.util.IOSupplier;
import org.shapeseek.series.ShapeseekException;
import org.shapeseek.series.Text;

/** Turns failures of the disk into messages that say what to do. */
final class Storage {
    private Storage() {}

    static <T> T call(Path folder, IOSupplier<T> work) {
        try {
            return work.get();
        } catch (LockObtainFailedException e) {
            throw new ShapeseekException(
                    ShapeseekException.Code.BUSY,
                    "another process is writing to " + folder + "; try again when it is done",
                    e);
        } catch (AccessDeniedException e) {
            throw failure("permission was denied for " + e.getFile() + "; check its owner and mode", e);
        } catch (IOException e) {
            throw failure("the index in " + folder + " cannot be read or written: " + e.getMessage(), e);
        }
    }

    private static ShapeseekException failure(String message, Exception cause) {
        return new ShapeseekException(ShapeseekException.Code.STORAGE, Text.oneLine(message), cause);
    }
}
