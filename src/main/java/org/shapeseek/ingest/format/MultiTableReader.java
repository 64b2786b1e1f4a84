package org.shapeseek.ingest.format;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.shapeseek.ingest.cell.FixableInputException;
import org.shapeseek.ingest.table.FileReadContext;
import org.shapeseek.ingest.table.NoSeriesException;
import org.shapeseek.ingest.table.Table;
import org.shapeseek.ingest.table.TableReader;
import org.shapeseek.series.ShapeseekException;
import org.shapeseek.text.Text;

/**
 * Reads the tables of a file that may have several, such as a workbook's sheets. A table's name becomes part of its
 * series' names only if there are several.
 */
final class MultiTableReader {
    private final FileReadContext context;
    private final String noun;
    private int good;
    private @Nullable NoSeriesException lastEmpty;
    private final List<String> empty = new ArrayList<>();

    MultiTableReader(FileReadContext context, String noun) {
        this.context = context;
        this.noun = noun;
    }

    void read(String name, Table table) throws IOException {
        Runnable undo = context.checkpoint();
        try {
            if (!name.isEmpty()) {
                context.describe(noun + ": " + Text.quote(name));
            }
            TableReader.read(table, context.part(() -> good > 1 ? name : ""));
            good++;
        } catch (NoSeriesException e) {
            undo.run();
            lastEmpty = e;
            empty.add(name);
        } catch (ShapeseekException e) {
            throw name.isEmpty()
                    ? e
                    : FixableInputException.reword(e, message -> noun + " " + Text.quote(name) + ", " + message);
        }
    }

    void finish() {
        if (good == 0) {
            throw requireNonNullElse(lastEmpty, new NoSeriesException("it holds no numbers"));
        }
        if (!empty.isEmpty()) {
            context.note("found no series in " + noun + " " + Text.some(empty));
        }
    }
}
