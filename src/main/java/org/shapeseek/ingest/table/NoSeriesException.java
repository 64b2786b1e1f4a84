package org.shapeseek.ingest.table;

/** A file or a sheet holds nothing that looks like a series. Among others that do, that is worth a note and no more. */
public final class NoSeriesException extends RuntimeException {
    public NoSeriesException(String message) {
        super(message);
    }
}
