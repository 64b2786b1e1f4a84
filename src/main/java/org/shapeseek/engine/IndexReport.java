package org.shapeseek.engine;

import java.util.List;
import org.shapeseek.ingest.FileReport;
import org.shapeseek.ingest.spool.Tally;
import org.shapeseek.series.Internal;

/**
 * What one run over files did.
 *
 * @param replaced how many stored series were replaced
 * @param someReplaced the first of their names
 */
@Internal
public record IndexReport(List<FileReport> files, long replaced, List<String> someReplaced) {
    /** What all the good files add up to. */
    public Tally tally() {
        return files.stream().map(FileReport::tally).reduce(Tally.NONE, Tally::plus);
    }
}
