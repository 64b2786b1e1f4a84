package org.shapeseek.search;

import java.io.IOException;
import java.util.List;
import org.shapeseek.concurrent.Cancellation;
import org.shapeseek.index.read.SeriesReader;
import org.shapeseek.pipeline.ViewedSeries;
import org.shapeseek.query.SearchSpec;
import org.shapeseek.search.execute.HitReader;
import org.shapeseek.search.execute.OrderedSearch;
import org.shapeseek.search.execute.Parts;
import org.shapeseek.search.execute.ReaderParts;
import org.shapeseek.search.execute.SearchTask;
import org.shapeseek.sweep.Kernels;

/** A search of some series that are read from elsewhere, such as from a cluster's shards. It gives an index's answers. */
public final class ReaderSearch {
    private final SeriesReader reader;
    private final List<String> names;
    private final SearchTask task;

    /** It searches the series of these names, which must be in order. */
    public ReaderSearch(SeriesReader reader, List<String> names, SearchSpec spec, Cancellation cancellation)
            throws IOException {
        this.reader = ViewedSeries.of(reader, spec.where().view(), cancellation);
        this.names = names;
        this.task = new SearchTask(
                spec, spec.matchers(reader.profile().maxPatternLength()), Kernels.fastest(), cancellation);
    }

    /** Passes on every hit from this offset of this series on, and returns whether the sink still wants more. */
    public boolean everyHit(String series, long offset, OrderedSearch.HitSink sink) throws IOException {
        Parts parts = new ReaderParts(reader, names, task.spec().longest(), Integer.MAX_VALUE);
        return new OrderedSearch(
                        task, new HitReader(task, new ReaderParts(reader, names, 1, HitReader.BLOCK_STARTS)), sink)
                .run(parts, series, offset);
    }
}
