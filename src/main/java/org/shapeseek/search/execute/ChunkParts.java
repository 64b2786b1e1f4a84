package org.shapeseek.search.execute;

import java.io.IOException;
import java.util.List;
import java.util.function.Supplier;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.IOConsumer;
import org.apache.lucene.util.IOFunction;
import org.jspecify.annotations.Nullable;
import org.shapeseek.collect.Match;
import org.shapeseek.index.read.ChunkLookup;
import org.shapeseek.index.read.ChunkReader;
import org.shapeseek.index.read.OrderedChunkIterator;
import org.shapeseek.match.Matcher;
import org.shapeseek.pipeline.BlockCursor;
import org.shapeseek.pipeline.BlockLayout;
import org.shapeseek.pipeline.ClippedCursor;
import org.shapeseek.pipeline.Part;
import org.shapeseek.pipeline.Proposal;
import org.shapeseek.pipeline.ReaderCursor;
import org.shapeseek.search.plan.Planner;
import org.shapeseek.search.plan.SearchScope;

/**
 * The parts of an index. Each chunk is one, but for two cases: the first chosen chunk of a group answers for the whole
 * stretch, and where matches or offsets depend on all the points before them, a series' first chunk answers for the series.
 */
public final class ChunkParts implements Parts {
    /** How the chunks are visited: by a phrase, or by a sweep where that is null, at this price of the planner's. */
    public record Route(Planner.@Nullable Choice choice, double cost) {
        public static final Route SWEEP = new Route(null, 0);

        static Route of(Planner.@Nullable Choice choice, Planner planner, List<Matcher> matchers) {
            return new Route(
                    choice,
                    choice != null
                            ? choice.cost()
                            : matchers.stream().mapToDouble(planner::sweepCost).sum());
        }
    }

    private final PreparedSearch search;
    private final SearchScope scope;
    private final int longest;
    private final BlockLayout layout;
    private final boolean wholeSeries;
    private final Route route;

    /** @param longest the most points in a window */
    ChunkParts(PreparedSearch search, SearchScope scope, int longest, int maxStarts, boolean wholeSeries, Route route) {
        this.search = search;
        this.scope = scope;
        this.longest = longest;
        this.layout = search.view().resamples()
                ? ReaderCursor.layout(longest, maxStarts)
                : ChunkCursor.layout(scope.snapshot().profile(), longest, maxStarts);
        this.wholeSeries = wholeSeries;
        this.route = route;
    }

    @Override
    public int size() {
        return scope.snapshot().reader().maxDoc();
    }

    @Override
    public BlockLayout layout() {
        return layout;
    }

    @Override
    public void forEach(Supplier<IOConsumer<Part>> visitors) throws IOException {
        new ChunkPass(scope, longest, route.choice, search.task().cancellation())
                .run(search.workers(), route.cost, () -> {
                    Opener opener = new Opener();
                    IOConsumer<Part> visitor = visitors.get();
                    return (chunk, doc, proposal) -> {
                        Part part = opener.open(chunk, doc, proposal, 0);
                        if (part != null) {
                            visitor.accept(part);
                        }
                    };
                });
    }

    @Override
    public Walk walk(String series, long offset) throws IOException {
        Bits promising =
                new ChunkPass(scope, longest, route.choice, search.task().cancellation()).promising();
        OrderedChunkIterator order = scope.walk(series, wholeSeries ? 0 : offset - offset % layout.starts());
        ChunkLookup chunks = new ChunkLookup(scope.snapshot());
        Opener opener = new Opener();
        return () -> {
            for (int doc = order.next(); doc >= 0; doc = order.next()) {
                search.task().cancellation().check();
                if (promising.get(doc) && scope.accepts(doc)) {
                    ChunkReader chunk = chunks.at(doc);
                    Part part = opener.open(
                            chunk, doc, null, offset > 0 && chunk.series().equals(series) ? offset : 0);
                    if (part != null) {
                        return part;
                    }
                }
            }
            return null;
        };
    }

    @Override
    public IOFunction<Match, Part> locator() {
        if (search.view().resamples()) {
            return new ReaderCursor(search.viewed(), layout, longest)::around;
        }
        ChunkLookup chunks = new ChunkLookup(scope.snapshot());
        Opener opener = new Opener();
        return match -> {
            int doc = match.doc() == Match.NO_DOC || wholeSeries
                    ? chunks.docOwning(match.series(), match.start())
                    : match.doc();
            return opener.partAt(chunks.at(doc), doc, null);
        };
    }

    /** Makes one thread's parts. */
    private final class Opener {
        private final @Nullable ReaderCursor steps =
                search.view().resamples() ? new ReaderCursor(search.viewed(), layout, longest) : null;
        private final ChunkCursor chunks = new ChunkCursor(scope.snapshot(), layout, longest);
        private final BlockCursor stored = search.view().isStored()
                ? chunks
                : new ClippedCursor(chunks, search.view().lastKey(), search.viewed());
        private final ChunkLookup earlier = new ChunkLookup(scope.snapshot());

        /** The part that a chosen chunk answers for, or null if an earlier chunk does. A whole series begins at {@code from}. */
        @Nullable
        Part open(ChunkReader chunk, int doc, @Nullable Proposal proposal, long from) throws IOException {
            long start = chunk.start();
            if (wholeSeries) {
                return start > 0 ? null : new Part(doc, cursorAt(chunk, doc), from, Long.MAX_VALUE, null);
            }
            boolean followsInGroup = start % layout.starts() > 0
                    && (scope.takesWholeSeries() || scope.accepts(earlier.docOwning(chunk.series(), start - 1)));
            return followsInGroup ? null : partAt(chunk, doc, proposal);
        }

        Part partAt(ChunkReader chunk, int doc, @Nullable Proposal proposal) throws IOException {
            BlockCursor cursor = cursorAt(chunk, doc);
            return new Part(doc, cursor, chunk.start(), chunk.start() + cursor.starts(), proposal);
        }

        private BlockCursor cursorAt(ChunkReader chunk, int doc) throws IOException {
            if (steps != null) {
                return steps.moveTo(chunk.series());
            }
            chunks.moveTo(chunk, doc);
            return stored;
        }
    }
}
