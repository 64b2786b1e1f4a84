package org.shapeseek.search.execute;

import java.io.IOException;
import java.util.List;
import org.shapeseek.channel.StoredChannels;
import org.shapeseek.concurrent.Cancellation;
import org.shapeseek.index.read.SeriesReader;
import org.shapeseek.index.read.ViewedSeries;
import org.shapeseek.query.SearchSpec;
import org.shapeseek.sweep.Kernels;

/** Some series that are read from elsewhere, such as from a cluster's shards. A search of them gives an index's answers. */
public final class ReaderSpace implements SearchSpace {
    private final SeriesReader viewed;
    private final List<String> names;
    private final SearchTask task;

    private ReaderSpace(
            SeriesReader viewed,
            StoredChannels channels,
            List<String> names,
            SearchSpec spec,
            Cancellation cancellation)
            throws IOException {
        this.viewed = viewed;
        this.names = names;
        this.task = new SearchTask(
                spec, spec.matchers(viewed.profile().maxPatternLength()), Kernels.fastest(), channels, cancellation);
    }

    /** The stored series of these names, which must be in order. */
    public static ReaderSpace of(SeriesReader stored, List<String> names, SearchSpec spec, Cancellation cancellation)
            throws IOException {
        return new ReaderSpace(
                ViewedSeries.of(stored, spec.where().view(), cancellation),
                new StoredChannels(stored, spec, cancellation),
                names,
                spec,
                cancellation);
    }

    @Override
    public SearchTask task() {
        return task;
    }

    @Override
    public SeriesReader viewed() {
        return viewed;
    }

    @Override
    public Parts matchParts() {
        return chosenParts(task.spec().longest());
    }

    @Override
    public Parts chosenParts(int length) {
        return new ReaderParts(viewed, names, length, Integer.MAX_VALUE);
    }

    @Override
    public Parts hitParts() {
        return new ReaderParts(viewed, names, 1, HitReader.BLOCK_STARTS);
    }

    @Override
    public SearchSpace with(SearchSpec other) throws IOException {
        return new ReaderSpace(viewed, task.channels(), names, other, task.cancellation());
    }
}
