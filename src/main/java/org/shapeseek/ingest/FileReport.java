package org.shapeseek.ingest;

import static java.util.Objects.requireNonNullElse;

import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.shapeseek.ingest.cell.FixableInputException;
import org.shapeseek.ingest.cell.ReadNote;
import org.shapeseek.ingest.spool.SeriesTotals;
import org.shapeseek.ingest.table.NoSeriesException;
import org.shapeseek.series.SeriesInfo;
import org.shapeseek.series.ShapeseekException;
import org.shapeseek.text.Text;

/**
 * How one file was read.
 *
 * @param how the format and the role of each column, one fact in each item
 * @param notes the guesses and omissions that are worth knowing
 * @param preview the first few series, as they will be stored
 * @param error why none of it was read, or null. A skipped file that is not data has a note instead.
 * @param files how many files it covers, which is more than one if they were joined
 */
public record FileReport(
        String path,
        SeriesTotals tally,
        List<String> how,
        List<ReadNote> notes,
        List<SeriesInfo> preview,
        @Nullable ShapeseekException error,
        int files) {
    /** The report of one file. */
    public FileReport(
            String path,
            SeriesTotals tally,
            List<String> how,
            List<ReadNote> notes,
            List<SeriesInfo> preview,
            @Nullable ShapeseekException error) {
        this(path, tally, how, notes, preview, error, 1);
    }

    static FileReport skipped(String path, String reason) {
        return new FileReport(
                path,
                SeriesTotals.NONE,
                List.of(),
                List.of(new ReadNote("skipped: " + Text.oneLine(reason))),
                List.of(),
                null);
    }

    /** Reports a file's fault. A storage error, such as a full temporary folder, is not one: it is thrown, and ends the run. */
    static FileReport failed(String path, Exception cause) {
        if (cause instanceof ShapeseekException e && e.code() == ShapeseekException.Code.STORAGE) {
            throw e;
        }
        ShapeseekException error =
                cause instanceof ShapeseekException own ? own : ShapeseekException.badInput(reason(cause));
        return new FileReport(
                path,
                SeriesTotals.NONE,
                List.of(),
                List.of(),
                List.of(),
                FixableInputException.reword(error, Text::oneLine));
    }

    private static String reason(Exception cause) {
        return switch (cause) {
            case NoSeriesException e -> String.valueOf(e.getMessage());
            case NoSuchFileException _ -> "there is no such file or folder; check the path";
            case AccessDeniedException _ -> "permission to read it was denied; check its owner and mode";
            default ->
                "it cannot be read (" + requireNonNullElse(cause.getMessage(), "it ends too soon")
                        + "); is it damaged or cut short?";
        };
    }
}
