package org.shapeseek.ingest.format;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.InputStreamReader;
import java.util.Set;
import org.shapeseek.ingest.spool.Spool;
import org.shapeseek.ingest.table.ReadOptions;
import org.shapeseek.ingest.table.TableReader;

/** Reads a file by its format. */
public final class Formats {
    private Formats() {}

    /** Reads a file's series into the spool. */
    public static void read(Input input, ReadOptions options, Spool spool) throws IOException {
        String stem = requireNonNullElse(options.name(), input.nameWithout(Set.of("csv", "txt")));
        TableReader.read(() -> new CsvRows(new InputStreamReader(input.bytes().open(), UTF_8), ','), stem, spool);
    }
}
