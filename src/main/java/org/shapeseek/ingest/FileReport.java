package org.shapeseek.ingest;

import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import org.jspecify.annotations.Nullable;
import org.shapeseek.ingest.spool.Tally;
import org.shapeseek.series.ShapeseekException;
import org.shapeseek.series.Text;

/**
 * How one file was read.
 *
 * @param error why none of it was, or null
 */
public record FileReport(String path, Tally tally, @Nullable String error) {
    static FileReport failed(String path, Exception cause) {
        String reason = switch (cause) {
            case ShapeseekException e -> e.getMessage();
            case NoSuchFileException _ -> "there is no such file or folder; check the path";
            case AccessDeniedException _ -> "permission to read it was denied; check its owner and mode";
            default -> "it cannot be read (" + cause.getMessage() + "); is it damaged or cut short?";
        };
        return new FileReport(path, Tally.NONE, Text.oneLine(reason));
    }
}
