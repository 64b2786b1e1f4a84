package org.shapeseek.search;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.doubles.DoubleList;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.shapeseek.concurrent.Cancellation;
import org.shapeseek.index.read.ChunkLookup;
import org.shapeseek.index.read.ChunkReader;
import org.shapeseek.index.read.OrderedChunkIterator;
import org.shapeseek.sweep.WindowSet;

/**
 * Windows that are evenly spaced among all that were searched and have a value a horizon later, by series and start.
 *
 * @param population how many such windows there are
 * @param last each sampled window's last value
 * @param later the value a horizon after that
 */
public record OutcomeSample(long population, DoubleList last, DoubleList later) {
    public static final OutcomeSample NONE = new OutcomeSample(0, DoubleList.of(), DoubleList.of());

    private static final int MAX_SIZE = 10_000;

    static OutcomeSample take(SearchScope scope, int length, int horizon, Cancellation cancellation)
            throws IOException {
        Walk counting = new Walk(scope, length + horizon);
        long population = 0;
        while (counting.next()) {
            cancellation.check();
            population += counting.starts.size();
        }
        int size = (int) Math.min(population, MAX_SIZE);
        OutcomeSample sample = new OutcomeSample(population, new DoubleArrayList(size), new DoubleArrayList(size));
        ChunkLookup ahead = new ChunkLookup(scope.snapshot());
        Walk walk = new Walk(scope, length + horizon);
        for (long passed = 0; sample.last.size() < size && walk.next(); passed += walk.starts.size()) {
            cancellation.check();
            while (sample.last.size() < size
                    && place(sample.last.size(), size, population) < passed + walk.starts.size()) {
                ChunkReader chunk = requireNonNull(walk.chunk);
                int end = walk.starts.select((int) (place(sample.last.size(), size, population) - passed)) + length - 1;
                sample.last.add(chunk.values(end, end + 1)[end]);
                ChunkReader holder = end + horizon < chunk.points()
                        ? chunk
                        : ahead.owning(chunk.series(), chunk.start() + end + horizon);
                int later = (int) (chunk.start() + end + horizon - holder.start());
                sample.later.add(holder.values(later, later + 1)[later]);
            }
        }
        return sample;
    }

    private static long place(int i, int size, long population) {
        return i * population / size;
    }

    /** One sample of the windows of several, to which each gives its share. */
    public static OutcomeSample merge(List<OutcomeSample> parts) {
        long population = parts.stream().mapToLong(OutcomeSample::population).sum();
        int size = (int) Math.min(population, MAX_SIZE);
        OutcomeSample merged = new OutcomeSample(population, new DoubleArrayList(size), new DoubleArrayList(size));
        long passed = 0;
        for (OutcomeSample part : parts) {
            passed += part.population;
            int share = population == 0
                    ? 0
                    : (int) Math.min(part.last.size(), passed * size / population - merged.last.size());
            for (int i = 0; i < share; i++) {
                merged.last.add(part.last.getDouble((int) place(i, share, part.last.size())));
                merged.later.add(part.later.getDouble((int) place(i, share, part.last.size())));
            }
        }
        return merged;
    }

    /** The chosen chunks in order, each with its windows that have so many points from their start on. */
    private static final class Walk {
        private final SearchScope scope;
        private final int reach;
        private final OrderedChunkIterator order;
        private final ChunkLookup chunks;
        private final WindowSet starts;
        private @Nullable ChunkReader chunk;

        Walk(SearchScope scope, int reach) throws IOException {
            this.scope = scope;
            this.reach = reach;
            this.order = scope.walk("", 0);
            this.chunks = new ChunkLookup(scope.snapshot());
            this.starts = new WindowSet(scope.snapshot().profile().chunkLength());
        }

        boolean next() throws IOException {
            for (int doc = order.next(); doc >= 0; doc = order.next()) {
                if (scope.accepts(doc)) {
                    chunk = chunks.at(doc);
                    scope.fill(chunk, starts);
                    if (chunk.points() < scope.snapshot().profile().chunkLength() + reach - 1) {
                        starts.remove(scope.snapshot().points(chunk) - chunk.start() - reach + 1, Integer.MAX_VALUE);
                    }
                    return true;
                }
            }
            return false;
        }
    }
}
