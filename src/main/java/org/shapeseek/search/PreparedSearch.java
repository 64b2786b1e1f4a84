package org.shapeseek.search;

import java.io.IOException;
import java.util.List;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.DocIdSetIterator;
import org.jspecify.annotations.Nullable;
import org.shapeseek.collect.MatchFilter;
import org.shapeseek.collect.WindowFilter;
import org.shapeseek.concurrent.Cancellation;
import org.shapeseek.index.format.SeriesSummary;
import org.shapeseek.index.read.ChunkLookup;
import org.shapeseek.index.read.ChunkReader;
import org.shapeseek.index.read.Snapshot;
import org.shapeseek.match.Matcher;
import org.shapeseek.query.Example;
import org.shapeseek.query.SearchSpec;
import org.shapeseek.sweep.Kernels;
import org.shapeseek.sweep.WindowSet;

/** A search made ready for one snapshot: its matchers and its chunks. It makes each thread's source of matches. */
final class PreparedSearch {
    final SearchSpec spec;
    final SearchScope scope;
    final List<Matcher> matchers;
    final Kernels kernels;
    final Cancellation cancellation;

    PreparedSearch(Snapshot snapshot, SearchSpec spec, Kernels kernels, Cancellation cancellation) throws IOException {
        this.spec = spec;
        this.matchers = spec.matchers(snapshot.profile().maxPatternLength());
        this.scope = SearchScope.of(snapshot, spec, cancellation);
        this.kernels = kernels;
        this.cancellation = cancellation;
    }

    Snapshot snapshot() {
        return scope.snapshot();
    }

    /** The one matcher whose windows postings can propose, or null if the search must sweep. */
    @Nullable
    Matcher plannable() {
        return matchers.size() == 1
                        && spec.swing() == null
                        && spec.longest() <= snapshot().profile().maxPatternLength()
                ? matchers.getFirst()
                : null;
    }

    /** A planner, which knows how many windows there are of the shortest length. */
    Planner planner(int threads) throws IOException {
        return new Planner(scope, countWindows(), kernels, threads);
    }

    /** The count is exact for a {@link #plannable} search, and an estimate for others. */
    private long countWindows() throws IOException {
        int length = Math.min(
                matchers.isEmpty() ? 2 : matchers.getFirst().length(),
                snapshot().profile().maxPatternLength());
        if (scope.takesAll()) {
            return snapshot().windows(length) - windowsOverExample(length);
        }
        WindowFilter filter = new WindowFilter(spec);
        MatchFilter ends = new MatchFilter(spec, 0);
        WindowSet windows = new WindowSet(snapshot().profile().chunkLength());
        ChunkLookup chunks = new ChunkLookup(snapshot());
        long count = 0;
        for (LeafReaderContext segment : snapshot().reader().leaves()) {
            DocIdSetIterator docs = scope.chunks(segment);
            for (int doc = docs.nextDoc(); doc != DocIdSetIterator.NO_MORE_DOCS; doc = docs.nextDoc()) {
                cancellation.check();
                ChunkReader chunk = chunks.in(segment).moveTo(doc);
                windows.fill(chunk.windows(length));
                filter.narrowByPlace(chunk, length, windows);
                ends.narrowByStart(chunk, windows);
                if (ends.looksAtTheEnd() && !spec.joinsRuns()) {
                    ends.narrowByEnd(chunk, length, snapshot().points(chunk), windows);
                }
                count += windows.size();
            }
        }
        return count;
    }

    private long windowsOverExample(int length) throws IOException {
        Example.At example = spec.source();
        SeriesSummary series =
                example == null ? null : snapshot().summary(example.series()); // It may be on another shard.
        if (example == null || series == null) {
            return 0;
        }
        long last = Math.min(series.info().points() - length, example.start() + example.length() - 1);
        return Math.max(0, last - Math.max(0, example.start() - length + 1) + 1);
    }

    /**
     * How one pass looks for matches.
     *
     * @param counting whether every match must be counted, also those that the collector does not want
     * @param pointsAfter how many points must follow a match
     * @param maxMatches the most matches that one chunk may answer for, as far as that can be arranged
     */
    record PassOptions(List<Matcher> matchers, boolean counting, int pointsAfter, int maxMatches) {
        PassOptions(List<Matcher> matchers, boolean counting) {
            this(matchers, counting, 0, Integer.MAX_VALUE);
        }
    }

    MatchSource source(PassOptions options) {
        return spec.swing() != null
                ? new TurnSource(this, options)
                : spec.joinsRuns() ? new RunSource(this, options) : new WindowSource(this, options);
    }
}
