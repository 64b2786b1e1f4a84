package org.shapeseek.ingest.table;

/**
 * A file or a sheet holds nothing that looks like a series. If other files or sheets do, it is reported as a note and
 * not as an error.
 */
public final class NoSeriesException extends RuntimeException {
    public NoSeriesException(String message) {
        super(message);
    }
}
