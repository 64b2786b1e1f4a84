package org.shapeseek.engine;

import it.unimi.dsi.fastutil.doubles.DoubleList;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.ForkJoinPool;
import org.apache.lucene.util.IOFunction;
import org.apache.lucene.util.IOSupplier;
import org.jspecify.annotations.Nullable;
import org.shapeseek.index.Chunks;
import org.shapeseek.index.Snapshot;
import org.shapeseek.index.Store;
import org.shapeseek.index.Summary;
import org.shapeseek.index.Transaction;
import org.shapeseek.ingest.Origin;
import org.shapeseek.ingest.table.ReadOptions;
import org.shapeseek.query.Query;
import org.shapeseek.query.SearchResult;
import org.shapeseek.search.Searcher;
import org.shapeseek.series.Glob;
import org.shapeseek.series.Internal;
import org.shapeseek.series.Points;
import org.shapeseek.series.Series;
import org.shapeseek.series.SeriesInfo;
import org.shapeseek.series.SeriesPage;
import org.shapeseek.series.SeriesSource;
import org.shapeseek.series.ShapeseekException;
import org.shapeseek.series.Time;
import org.shapeseek.series.TimeKind;
import org.shapeseek.sweep.Kernels;

/**
 * An open index. One instance serves any number of threads.
 *
 * {@snippet :
 * try (Shapeseek index = Shapeseek.openOrCreate(Path.of("my-index"))) {
 *     index.add(Series.of("a", 9, 10, 15, 19, 12, 11, 18));
 *     SearchResult result = index.search(Query.builder().pattern(1, 3, 2).mode(Mode.EXACT).build());
 * }
 * }
 *
 * <p>Every failure is a {@link ShapeseekException}.
 */
public final class Shapeseek implements AutoCloseable {
    /** The most series in one page of a listing. */
    public static final int MAX_PAGE = 10_000;

    /** The most points that one call reads. */
    public static final int MAX_POINTS = 100_000;

    private final Store store;
    private final Searcher searcher;

    private Shapeseek(Store store, Kernels kernels) {
        this.store = store;
        this.searcher = new Searcher(
                kernels, ForkJoinPool.commonPool(), Runtime.getRuntime().availableProcessors());
    }

    /** Opens the index in a folder. */
    public static Shapeseek open(Path folder) {
        return open(folder, new Opening(false, null, false));
    }

    /** Opens the index in a folder. If the folder is missing or empty, the first change creates it. */
    public static Shapeseek openOrCreate(Path folder) {
        return open(folder, new Opening(true, null, false));
    }

    /**
     * As {@link #openOrCreate(Path)}, with a profile that an existing index must have too.
     *
     * @param config {@code default}, {@code nr4}, {@code no4}, or the path of a profile file
     */
    public static Shapeseek openOrCreate(Path folder, String config) {
        return open(folder, new Opening(true, config, false));
    }

    /** Opens an index as the command line's options say. */
    @Internal
    public static Shapeseek open(Path folder, Opening opening) {
        return Storage.call(folder, () -> {
            Store store = opening.store(folder);
            return new Shapeseek(store, opening.kernels(store));
        });
    }

    /** Adds a series, in place of any of the same name. It is on disk and searchable when this returns. */
    public void add(Series series) {
        SeriesSource source = series.source();
        if (source.size() == 0) {
            throw ShapeseekException.badField("values", "a series must have at least one finite value, got none");
        }
        call(() -> {
            try (Transaction change = store.begin()) {
                change.replace(source, _ -> {});
                change.commit();
            }
            return source;
        });
    }

    /** Creates the index now, if it does not exist yet. */
    @Internal
    public void create() {
        if (!store.exists()) {
            call(() -> {
                try (Transaction change = store.begin()) {
                    change.commit();
                }
                return store;
            });
        }
    }

    /** Adds the series in files, folders and archives, in one commit. */
    @Internal
    public IndexReport index(List<Origin> origins, ReadOptions options, Progress progress) {
        return call(() -> BulkLoad.run(store, origins, options, progress));
    }

    /** Runs one search. */
    public SearchResult search(Query query) {
        return read(snapshot -> searcher.search(snapshot, query));
    }

    /**
     * Lists series by name.
     *
     * @param glob the names to list; {@code *} lists all
     * @param after the last name of the page before, or null for the first page
     * @param limit the most series to return, up to {@link #MAX_PAGE}
     */
    public SeriesPage series(String glob, @Nullable String after, int limit) {
        requireRange("limit", limit, MAX_PAGE);
        Glob names = new Glob(glob);
        return read(snapshot -> {
            List<SeriesInfo> page = new ArrayList<>();
            for (Snapshot.Listing listing = snapshot.list(names, after); page.size() < limit && listing.next(); ) {
                page.add(listing.summary().info());
            }
            return new SeriesPage(List.copyOf(page), snapshot.count(names));
        });
    }

    /** Reads up to {@code length} points, at most {@link #MAX_POINTS}, from the 0-based offset {@code start}. */
    public Points points(String series, long start, int length) {
        requireRange("start", start, Long.MAX_VALUE);
        requireRange("length", length, MAX_POINTS);
        return read(snapshot -> {
            SeriesInfo info = snapshot.require(series, "series").info();
            int count = Math.clamp(info.points() - start, 0, length);
            long[] times = new long[count];
            double[] values = new double[count];
            new Chunks(snapshot).read(series, start, start + count).fill(times, values, 0, count);
            TimeKind kind = info.from().kind();
            return new Points(
                    series,
                    start,
                    Arrays.stream(times).mapToObj(key -> new Time(kind, key)).toList(),
                    DoubleList.of(values));
        });
    }

    /** Takes series one at a time. */
    @Internal
    @FunctionalInterface
    public interface Visitor {
        void visit(SeriesInfo info, SeriesSource.Opener points) throws IOException;
    }

    /** Visits every series that fits the glob, by name, as they all were at one moment. */
    @Internal
    public void forEach(String glob, Visitor visitor) {
        read(snapshot -> {
            for (Snapshot.Listing listing = snapshot.list(new Glob(glob), null); listing.next(); ) {
                Summary summary = listing.summary();
                visitor.visit(summary.info(), snapshot.source(summary).points());
            }
            return snapshot;
        });
    }

    /** Lets go of the index's files. */
    @Override
    public void close() {
        call(() -> {
            store.close();
            return store;
        });
    }

    private static void requireRange(String field, long value, long max) {
        if (value < 0 || value > max) {
            String rule = max == Long.MAX_VALUE ? "0 or more" : "from 0 to " + max;
            throw ShapeseekException.badField(field, field + " must be " + rule + ", got " + value);
        }
    }

    private <T> T read(IOFunction<Snapshot, T> reading) {
        return call(() -> {
            try (Snapshot snapshot = store.snapshot()) {
                return reading.apply(snapshot);
            }
        });
    }

    private <T> T call(IOSupplier<T> work) {
        return Storage.call(store.folder(), work);
    }
}
