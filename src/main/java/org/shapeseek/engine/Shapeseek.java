package org.shapeseek.engine;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.PrimitiveIterator;
import java.util.function.ObjIntConsumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.shapeseek.concurrent.Cancellation;
import org.shapeseek.query.AnomalyResult;
import org.shapeseek.query.Answer;
import org.shapeseek.query.DiscoveryQuery;
import org.shapeseek.query.DiscoverySpec;
import org.shapeseek.query.Hit;
import org.shapeseek.query.MotifResult;
import org.shapeseek.query.Query;
import org.shapeseek.query.SearchResult;
import org.shapeseek.query.SearchSpec;
import org.shapeseek.scan.StreamScanner;
import org.shapeseek.series.Points;
import org.shapeseek.series.Series;
import org.shapeseek.series.SeriesPage;
import org.shapeseek.series.ShapeseekException;
import org.shapeseek.series.TimeKeys;
import org.shapeseek.series.TimeKind;
import org.shapeseek.series.Written;

/**
 * An open index. One instance serves any number of threads, and each call sees what other processes have written.
 *
 * {@snippet :
 * try (Shapeseek index = Shapeseek.openOrCreate(Path.of("my-index"))) {
 *     index.add(Series.of("a", 9, 10, 15, 19, 12, 11, 18));
 *     SearchResult result = index.search(Query.builder().pattern(1, 3, 2).mode(Mode.EXACT).build());
 * }
 * }
 *
 * <p>A change is atomic for its series, and is on disk and searchable when its method returns. Every failure is a {@link
 * ShapeseekException}, except that a call after {@link #close} throws an {@link IllegalStateException}.
 */
public final class Shapeseek implements AutoCloseable {
    /** The most series in one page of a listing. */
    public static final int MAX_PAGE = 10_000;

    /** The most points that one call reads. */
    public static final int MAX_POINTS = 100_000;

    private final Engine engine;

    private Shapeseek(Engine engine) {
        this.engine = engine;
    }

    /** Opens the index in a folder. */
    public static Shapeseek open(Path folder) {
        return new Shapeseek(Engine.open(folder));
    }

    /** Opens the index in a folder. If the folder is missing or empty, the first change creates it. */
    public static Shapeseek openOrCreate(Path folder) {
        return new Shapeseek(Engine.openOrCreate(folder));
    }

    /**
     * As {@link #openOrCreate(Path)}, with a profile that an existing index must have too.
     *
     * @param config {@code default}, {@code nr4}, {@code no4}, or the path of a profile file
     */
    public static Shapeseek openOrCreate(Path folder, String config) {
        return new Shapeseek(Engine.openOrCreate(folder, config));
    }

    /**
     * Matches queries against values as they come, with no index. Each hit is passed on with the number of its query as
     * soon as no later value can change it; those of a ranking search with no {@code minSimilarity} come at the end. The series is named {@code values}.
     */
    public static void scan(List<Query> queries, PrimitiveIterator.OfDouble values, ObjIntConsumer<Hit> hits) {
        StreamScanner scanner = new StreamScanner(queries, hits);
        StreamScanner.Feed feed = scanner.open("values", Map.of(), () -> TimeKind.NUMBER);
        for (long row = 0; !scanner.isDone() && values.hasNext(); row++) {
            feed.add(TimeKeys.keyOf((double) row), values.nextDouble());
        }
        scanner.finish();
        scanner.requireChannels();
    }

    /** Adds a series, in place of any of the same name. */
    public Written add(Series series) {
        return engine.add(series);
    }

    /**
     * Adds points to the end of a series, or creates it. Timed points that repeat stored ones are skipped, and any that
     * contradict them are a conflict. Points without times go on from the stored row count.
     */
    public Written append(Series series) {
        return engine.append(series);
    }

    /** Removes these series. If any of them is not there, none is removed. */
    public void delete(String... names) {
        engine.delete(names);
    }

    /** Runs one search. */
    public SearchResult search(Query query) {
        return engine.search(query);
    }

    /** Runs many searches on one snapshot of the index. One that fails has its error in its place, and the others still run. */
    public List<Answer> search(List<Query> queries) {
        return engine.search(queries);
    }

    /**
     * Passes on every hit, by series and start, in bounded memory. The query takes no limit, and where every window matches it needs a {@code minSimilarity}. Under spacing, a match is dropped if any better match is too near it.
     *
     * @param hits returns whether it wants more
     * @return how many hits were passed on
     */
    public long searchAll(Query query, Predicate<Hit> hits) {
        return engine.searchAll(query, hits);
    }

    /** Finds the stretches that are farthest from all others. It uses all cores, and on millions of points can take minutes. */
    public AnomalyResult anomalies(DiscoveryQuery query) {
        return engine.anomalies(DiscoverySpec.of(DiscoverySpec.Kind.ANOMALIES, query), Cancellation.NONE, _ -> {});
    }

    /** Finds the shapes that recur. It uses all cores, and holds all the chosen series in memory. */
    public MotifResult motifs(DiscoveryQuery query) {
        return engine.motifs(DiscoverySpec.of(DiscoverySpec.Kind.MOTIFS, query), Cancellation.NONE, _ -> {});
    }

    /**
     * Lists series by name.
     *
     * @param glob the names to list; {@code *} lists all
     * @param after the last name of the page before, or null for the first page
     * @param limit the most series to return, up to {@link #MAX_PAGE}
     */
    public SeriesPage series(String glob, @Nullable String after, int limit) {
        return engine.series(glob, after, limit);
    }

    /** Reads up to {@code length} points, at most {@link #MAX_POINTS}, from the 0-based offset {@code start}. */
    public Points points(String series, long start, int length) {
        return engine.points(series, start, length);
    }

    /** The same as a query sees the series: with its {@code asOf}, {@code every}, {@code aggregate}, {@code fill} and {@code zone}. Its hits' offsets count these points. */
    public Points points(String series, long start, int length, Query seenBy) {
        return engine.points(
                series, start, length, SearchSpec.of(seenBy).where().view(), Cancellation.NONE);
    }

    /** Finishes the changes that are under way, and lets go of the index's files. A second call does nothing. */
    @Override
    public void close() {
        engine.close();
    }
}
