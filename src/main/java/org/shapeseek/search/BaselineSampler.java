package org.shapeseek.search;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.shapeseek.collect.WindowFilter;
import org.shapeseek.concurrent.Cancellation;
import org.shapeseek.index.read.ChunkLookup;
import org.shapeseek.index.read.ChunkReader;
import org.shapeseek.index.read.OrderedChunkIterator;
import org.shapeseek.index.read.SeriesBlock;
import org.shapeseek.query.SearchSpec;
import org.shapeseek.sweep.WindowSet;

/** Samples what came after any window that a search chooses, matching or not. Where lengths vary, it samples points. */
final class BaselineSampler {
    private final SearchScope scope;
    private final WindowFilter filter;
    private final Cancellation cancellation;
    private final int length;
    private final int horizon;
    private final WindowBlocks blocks;
    private final WindowSet starts;
    private final ChunkLookup chunks;

    private BaselineSampler(PreparedSearch search) throws IOException {
        SearchSpec spec = search.spec;
        this.cancellation = search.cancellation;
        this.scope = search.scope.takesAll()
                ? search.scope
                : SearchScope.ofSelection(search.snapshot(), spec.where(), cancellation);
        this.filter = spec.hasVariableLength() ? WindowFilter.ofTimes(spec) : new WindowFilter(spec);
        this.length = spec.hasVariableLength() ? 1 : spec.length();
        this.horizon = spec.horizon();
        this.blocks = new WindowBlocks(scope, length, Integer.MAX_VALUE);
        this.starts = new WindowSet(blocks.maxStarts());
        this.chunks = new ChunkLookup(scope.snapshot());
    }

    static OutcomeSample take(PreparedSearch search) throws IOException {
        return new BaselineSampler(search).take();
    }

    private OutcomeSample take() throws IOException {
        long population = 0;
        for (OrderedChunkIterator order = scope.walk("", 0); next(order) != null; ) {
            population += starts.size();
        }
        OutcomeSample sample = OutcomeSample.blank(population);
        PointLookup ahead = new PointLookup(scope.snapshot());
        OrderedChunkIterator order = scope.walk("", 0);
        long passed = 0;
        for (int i = 0; sample.place(i) < population; ) {
            ChunkReader chunk = requireNonNull(next(order));
            long end = passed + starts.size();
            for (; sample.place(i) < end; i++) {
                sample.read(
                        i,
                        chunk,
                        ahead,
                        chunk.start() + starts.select((int) (sample.place(i) - passed)) + length - 1,
                        horizon);
            }
            passed = end;
        }
        return sample;
    }

    /** Moves to the next chunk that answers for some windows, and makes the starts those that have a value a horizon later. */
    private @Nullable ChunkReader next(OrderedChunkIterator order) throws IOException {
        for (int doc = order.next(); doc >= 0; doc = order.next()) {
            cancellation.check();
            SeriesBlock block = scope.accepts(doc) ? blocks.of(chunks.at(doc), doc) : null;
            if (block != null) {
                ChunkReader chunk = chunks.at(doc);
                starts.fill(blocks.windows(block, length));
                filter.narrowByPlace(block, length, starts);
                filter.narrowByValue(block, length, starts);
                int reach = length + horizon;
                if (block.points() < blocks.maxStarts() + reach - 1) {
                    starts.remove(scope.snapshot().points(chunk) - chunk.start() - reach + 1, Integer.MAX_VALUE);
                }
                return chunk;
            }
        }
        return null;
    }
}
