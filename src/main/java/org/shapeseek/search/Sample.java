package org.shapeseek.search;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.doubles.DoubleList;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.shapeseek.index.ChunkReader;
import org.shapeseek.index.ChunkWalk;
import org.shapeseek.index.Chunks;
import org.shapeseek.query.Watch;
import org.shapeseek.sweep.Windows;

/**
 * Windows that are evenly spaced among all that were searched and have a value a horizon later, by series and start.
 *
 * @param population how many such windows there are
 * @param last each sampled window's last value
 * @param later the value a horizon after that
 */
public record Sample(long population, DoubleList last, DoubleList later) {
    public static final Sample NONE = new Sample(0, DoubleList.of(), DoubleList.of());

    private static final int MAX_SIZE = 10_000;

    static Sample take(Scope scope, int length, int horizon, Watch watch) throws IOException {
        Walk counting = new Walk(scope, length + horizon);
        long population = 0;
        while (counting.next()) {
            watch.check();
            population += counting.starts.size();
        }
        int size = (int) Math.min(population, MAX_SIZE);
        Sample sample = new Sample(population, new DoubleArrayList(size), new DoubleArrayList(size));
        Chunks ahead = new Chunks(scope.snapshot());
        Walk walk = new Walk(scope, length + horizon);
        for (long passed = 0; sample.last.size() < size && walk.next(); passed += walk.starts.size()) {
            watch.check();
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
    public static Sample merge(List<Sample> parts) {
        long population = parts.stream().mapToLong(Sample::population).sum();
        int size = (int) Math.min(population, MAX_SIZE);
        Sample merged = new Sample(population, new DoubleArrayList(size), new DoubleArrayList(size));
        long passed = 0;
        for (Sample part : parts) {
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
        private final Scope scope;
        private final int reach;
        private final ChunkWalk order;
        private final Chunks chunks;
        private final Windows starts;
        private @Nullable ChunkReader chunk;

        Walk(Scope scope, int reach) throws IOException {
            this.scope = scope;
            this.reach = reach;
            this.order = scope.walk("", 0);
            this.chunks = new Chunks(scope.snapshot());
            this.starts = new Windows(scope.snapshot().profile().chunkLength());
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
