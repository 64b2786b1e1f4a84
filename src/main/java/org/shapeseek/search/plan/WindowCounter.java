package org.shapeseek.search.plan;

import java.io.IOException;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.DocIdSetIterator;
import org.shapeseek.collect.EndFilter;
import org.shapeseek.collect.MatchFilter;
import org.shapeseek.collect.WindowFilter;
import org.shapeseek.concurrent.Cancellation;
import org.shapeseek.index.format.SeriesSummary;
import org.shapeseek.index.read.ChunkLookup;
import org.shapeseek.index.read.ChunkReader;
import org.shapeseek.query.Example;
import org.shapeseek.query.SearchSpec;
import org.shapeseek.sweep.WindowSet;

/** Counts the windows that a search chooses, without reading their values. */
public record WindowCounter(SearchScope scope, SearchSpec spec, Cancellation cancellation) {
    /** The count is exact for windows that lie in one chunk, and an estimate for longer ones, for aligned ones and for steps. */
    public long count(int windowLength) throws IOException {
        int length = Math.min(windowLength, scope.snapshot().profile().maxPatternLength());
        if (spec.where().view().resamples()) {
            return scope.chunks() * scope.snapshot().profile().chunkLength();
        }
        if (scope.takesAll()) {
            return scope.snapshot().windows(length) - windowsOverExample(length);
        }
        WindowFilter filter = new WindowFilter(spec);
        MatchFilter starts = new MatchFilter(spec.fields());
        EndFilter ends = EndFilter.of(spec, 0);
        WindowSet windows = new WindowSet(scope.snapshot().profile().chunkLength());
        ChunkLookup chunks = new ChunkLookup(scope.snapshot());
        long count = 0;
        for (LeafReaderContext segment : scope.snapshot().reader().leaves()) {
            DocIdSetIterator docs = scope.chunks(segment);
            for (int doc = docs.nextDoc(); doc != DocIdSetIterator.NO_MORE_DOCS; doc = docs.nextDoc()) {
                cancellation.check();
                ChunkReader chunk = chunks.in(segment).moveTo(doc);
                windows.fill(chunk.windows(length));
                filter.narrowByPlace(chunk, length, windows);
                starts.narrowByStart(chunk, windows);
                if (ends.isActive() && !spec.joinsRuns() && spec.where().view().isStored()) {
                    ends.narrow(chunk, length, scope.snapshot().points(chunk), windows);
                }
                count += windows.size();
            }
        }
        return count;
    }

    private long windowsOverExample(int length) throws IOException {
        Example.At example = spec.source();
        SeriesSummary series =
                example == null ? null : scope.snapshot().summary(example.series()); // It may be on another shard.
        if (example == null || series == null) {
            return 0;
        }
        long last = Math.min(series.info().points() - length, example.start() + example.length() - 1);
        return Math.max(0, last - Math.max(0, example.start() - length + 1) + 1);
    }
}
