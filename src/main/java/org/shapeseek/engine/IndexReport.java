package org.shapeseek.engine;

import java.io.IOException;
import java.util.List;
import org.shapeseek.Internal;
import org.shapeseek.ingest.FileReport;
import org.shapeseek.ingest.Ingest;
import org.shapeseek.ingest.Origin;
import org.shapeseek.ingest.spool.SeriesTotals;
import org.shapeseek.ingest.table.ReadOptions;

/**
 * What one run over files did.
 *
 * @param replaced how many stored series were replaced
 * @param someReplaced the first of their names
 * @param repeats how many points an append skipped, since they were stored already
 */
@Internal
public record IndexReport(List<FileReport> files, long replaced, List<String> someReplaced, long repeats) {
    /** Reads the files, and stores nothing. */
    public static IndexReport dryRun(List<Origin> origins, ReadOptions options) throws IOException {
        return new IndexReport(Ingest.run(origins, options, _ -> {}), 0, List.of(), 0);
    }
    /** What all the good files add up to. */
    public SeriesTotals tally() {
        return files.stream().map(FileReport::tally).reduce(SeriesTotals.NONE, SeriesTotals::plus);
    }
}
