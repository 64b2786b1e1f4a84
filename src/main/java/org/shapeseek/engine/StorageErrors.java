package org.shapeseek.engine;

import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.util.concurrent.CancellationException;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.index.IndexFormatTooNewException;
import org.apache.lucene.index.IndexFormatTooOldException;
import org.apache.lucene.store.AlreadyClosedException;
import org.apache.lucene.util.IOSupplier;
import org.shapeseek.Internal;
import org.shapeseek.series.ShapeseekException;
import org.shapeseek.text.Text;

/** Turns failures of the disk into messages that say what to do. */
@Internal
public final class StorageErrors {
    private StorageErrors() {}

    public static <T> T call(String location, IOSupplier<T> work) {
        try {
            return work.get();
        } catch (IOException e) {
            throw explain(location, e);
        } catch (
                IllegalStateException e) { // What a Lucene writer throws once one of its own threads has met a failure.
            for (Throwable cause = e; cause != null; cause = cause.getCause()) {
                if (cause instanceof IOException failure) {
                    throw explain(location, failure);
                }
            }
            if (e instanceof AlreadyClosedException) { // Also when a writer's lock file was replaced under it.
                throw storage("the index in " + location + " cannot be read or written: " + e.getMessage(), e);
            }
            throw e;
        }
    }

    /**
     * Does work that decodes unverified bytes, as a sweep does. Damage makes that fail in any way that a bug can, so after
     * such a failure the files' checksums tell which it was.
     */
    static <T> T decoding(Backend backend, IOSupplier<T> work) throws IOException {
        try {
            return work.get();
        } catch (ShapeseekException | UncheckedIOException | CancellationException | AlreadyClosedException e) {
            throw e;
        } catch (RuntimeException | AssertionError e) {
            if (isFromDecoding(e)) {
                backend.verifyFiles();
            }
            throw e;
        }
    }

    /** A caller's own kinds of exception, with which it may stop a stream of hits, are not worth reading every file. */
    private static boolean isFromDecoding(Throwable failure) {
        return failure.getClass().getName().startsWith("java.");
    }

    private static ShapeseekException explain(String location, IOException failure) {
        String index = "the index in " + location;
        return switch (failure) {
            case IndexFormatTooNewException _ ->
                ShapeseekException.badInput(index + " was written by a newer release; upgrade Shapeseek to open it");
            case AccessDeniedException e ->
                storage("permission was denied for " + e.getFile() + "; check its owner and mode", e);
            case CorruptIndexException _, NoSuchFileException _, EOFException _, IndexFormatTooOldException _ ->
                storage(index + " is damaged; \"shapeseek check\" says where (" + failure.getMessage() + ")", failure);
            default ->
                storage(
                        index + " cannot be read or written: " + failure.getMessage()
                                + (failure.getCause() instanceof IOException cause
                                                && cause.getMessage() != null
                                                && !String.valueOf(failure.getMessage())
                                                        .contains(cause.getMessage())
                                        ? ": " + cause.getMessage()
                                        : ""),
                        failure);
        };
    }

    private static ShapeseekException storage(String message, Exception cause) {
        return new ShapeseekException(ShapeseekException.Code.STORAGE, Text.oneLine(message), cause);
    }
}
