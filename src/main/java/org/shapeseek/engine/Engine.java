package org.shapeseek.engine;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.apache.lucene.store.AlreadyClosedException;
import org.apache.lucene.util.IOFunction;
import org.apache.lucene.util.IOSupplier;
import org.jspecify.annotations.Nullable;
import org.shapeseek.Internal;
import org.shapeseek.concurrent.Cancellation;
import org.shapeseek.concurrent.MemoryAllowance;
import org.shapeseek.field.Amount;
import org.shapeseek.index.format.SeriesSummary;
import org.shapeseek.index.read.Overview;
import org.shapeseek.index.write.LockOptions;
import org.shapeseek.index.write.ProgressListener;
import org.shapeseek.ingest.Ingest;
import org.shapeseek.ingest.Origin;
import org.shapeseek.ingest.prometheus.Rejections;
import org.shapeseek.ingest.prometheus.Samples;
import org.shapeseek.ingest.table.ReadOptions;
import org.shapeseek.query.AnomalyResult;
import org.shapeseek.query.Answer;
import org.shapeseek.query.DiscoverySpec;
import org.shapeseek.query.Hit;
import org.shapeseek.query.MotifResult;
import org.shapeseek.query.Query;
import org.shapeseek.query.SearchResult;
import org.shapeseek.query.SearchSpec;
import org.shapeseek.search.IndexView;
import org.shapeseek.series.Points;
import org.shapeseek.series.Series;
import org.shapeseek.series.SeriesInfo;
import org.shapeseek.series.SeriesPage;
import org.shapeseek.series.SeriesSource;
import org.shapeseek.series.ShapeseekException;
import org.shapeseek.series.TimeKind;
import org.shapeseek.series.Written;
import org.shapeseek.text.Glob;
import org.shapeseek.turn.Turn;
import org.shapeseek.view.Step;
import org.shapeseek.view.View;
import org.shapeseek.watch.WatchedIndex;
import org.shapeseek.watch.Watches;

/**
 * An open index with every operation on it, as HTTP and the command line use it. {@link Shapeseek} wraps it to offer
 * programs the supported part, and documents those methods.
 */
@Internal
public final class Engine implements AutoCloseable {

    private final Backend backend;
    private final Watches watches;
    private volatile boolean closed;
    private volatile long maxSeries = SeriesQuota.UNLIMITED;

    public Engine(Backend backend) {
        this.backend = backend;
        this.watches = new Watches(new Watched(), backend.watchStore());
    }

    public static Engine open(Path folder) {
        return new OpenOptions(false, null, false, LockOptions.USUAL).open(folder);
    }

    public static Engine openOrCreate(Path folder) {
        return new OpenOptions(true, null, false, LockOptions.USUAL).open(folder);
    }

    public static Engine openOrCreate(Path folder, String config) {
        return new OpenOptions(true, config, false, LockOptions.USUAL).open(folder);
    }

    public Written add(Series series) {
        SeriesSource source = SeriesSource.of(series);
        source.requirePoints();
        return call(() -> backend.change(Set.of(source.name()), changes -> {
            new SeriesQuota(changes, maxSeries).take(source);
            return changes.replace(source, _ -> {});
        }));
    }

    public Written append(Series series) {
        SeriesSource source = SeriesSource.of(series);
        return call(() -> backend.change(Set.of(source.name()), changes -> {
            new SeriesQuota(changes, maxSeries).take(source);
            return changes.append(source, _ -> {});
        }));
    }

    /** Appends to many series in one change, or to none if one is refused. */
    public List<Written> appendAll(List<Series> series) {
        BatchAppend batch = new BatchAppend(series, maxSeries);
        return call(() -> series.isEmpty() ? List.of() : backend.change(batch.names(), batch::apply));
    }

    /** Appends the samples that can be stored, in one change, and tells the rejections of the others. */
    public void appendSamples(List<Samples> samples, Rejections rejections) {
        SampleAppend append = new SampleAppend(samples, maxSeries, rejections);
        call(() -> samples.isEmpty()
                ? append
                : backend.change(append.names(), changes -> {
                    append.apply(changes);
                    return append;
                }));
    }

    /** From now on, refuses to create a series if the index has this many. */
    public void limitSeries(long most) {
        maxSeries = most;
    }

    public void delete(String... names) {
        Set<String> distinct = new LinkedHashSet<>(List.of(names));
        call(() -> backend.change(distinct, changes -> {
            changes.deleteAll(distinct);
            return distinct;
        }));
    }

    public SearchResult search(Query query) {
        return search(query, Cancellation.NONE);
    }

    public SearchResult search(Query query, Cancellation cancellation) {
        return read(
                asksTwice(SearchSpec.of(query)),
                cancellation,
                view -> new QueryRunner(view, cancellation).search(SearchSpec.of(query)));
    }

    /** Also runs {@code onTie} if the limit left out a match that is as good as the last hit, and no tiebreak was asked for. */
    public SearchResult searchNotingTies(Query query, Cancellation cancellation, Runnable onTie) {
        SearchSpec spec = SearchSpec.of(query);
        return read(asksTwice(spec), cancellation, view -> new QueryRunner(view, cancellation).search(spec, onTie));
    }

    public List<Answer> search(List<Query> queries) {
        List<Answer> answers = new ArrayList<>();
        search(queries.stream().<Supplier<Query>>map(query -> () -> query).toList(), Cancellation.NONE, answers::add);
        return List.copyOf(answers);
    }

    /** Runs queries that may yet fail to be built, on one snapshot. Each answer is passed on as it is ready. */
    public void search(List<Supplier<Query>> queries, Cancellation cancellation, Consumer<Answer> answers) {
        read(true, cancellation, view -> {
            for (Supplier<Query> query : queries) {
                Answer answer;
                try {
                    answer = new Answer(
                            call(() -> new QueryRunner(view, cancellation).search(SearchSpec.of(query.get()))), null);
                } catch (ShapeseekException e) {
                    answer = new Answer(null, e);
                }
                answers.accept(answer);
            }
            return view;
        });
    }

    public long searchAll(Query query, Predicate<Hit> hits) {
        return searchAll(query, Cancellation.NONE, hits, null);
    }

    /** Also passes any notes on the hits to {@code notes}, after the last hit. */
    public long searchAll(
            Query query, Cancellation cancellation, Predicate<Hit> hits, @Nullable Consumer<String> notes) {
        return read(
                true,
                cancellation,
                view -> new QueryRunner(view, cancellation).everyHit(SearchSpec.of(query), hits, notes));
    }

    /** The step that a search's series mostly have, if they have calendar times. */
    public Optional<Step> usualStep(SearchSpec spec) {
        return read(true, view -> Optional.ofNullable(UsualStep.of(view, spec)));
    }

    /** The progress is told about what share of the work is done, from any thread but one at a time. It only rises. */
    public AnomalyResult anomalies(DiscoverySpec spec, Cancellation cancellation, DoubleConsumer progress) {
        return anomalies(spec, cancellation, MemoryAllowance.HEAP, progress);
    }

    public AnomalyResult anomalies(
            DiscoverySpec spec, Cancellation cancellation, MemoryAllowance memory, DoubleConsumer progress) {
        return read(
                true,
                cancellation,
                view -> new DiscoveryRunner(view, spec, cancellation, memory, progress).anomalies());
    }

    public MotifResult motifs(DiscoverySpec spec, Cancellation cancellation, DoubleConsumer progress) {
        return motifs(spec, cancellation, MemoryAllowance.HEAP, progress);
    }

    public MotifResult motifs(
            DiscoverySpec spec, Cancellation cancellation, MemoryAllowance memory, DoubleConsumer progress) {
        return read(
                true, cancellation, view -> new DiscoveryRunner(view, spec, cancellation, memory, progress).motifs());
    }

    public SeriesPage series(String glob, @Nullable String after, int limit) {
        return series(new Glob(glob), after, limit, Cancellation.NONE);
    }

    public SeriesPage series(Glob names, @Nullable String after, int limit, Cancellation cancellation) {
        requireRange("limit", limit, 0, Shapeseek.MAX_PAGE);
        return read(
                true,
                cancellation,
                view -> new SeriesPage(
                        view.list(names, after, limit).stream()
                                .map(SeriesSummary::info)
                                .toList(),
                        view.count(names)));
    }

    /** The series that a name may have been meant for. */
    public NameGuess guess(String name) {
        return read(true, view -> NameGuess.of(view, name));
    }

    /** Whether any series has the query's names and labels, and the kind of time that its from or to has. */
    public boolean hasSeriesFor(Query query) {
        return read(false, view -> view.hasSeries(SearchSpec.of(query), true, Cancellation.NONE));
    }

    public Points points(String series, long start, int length) {
        return points(series, start, length, View.STORED, Cancellation.NONE);
    }

    public Points points(String series, long start, int length, View seenAs, Cancellation cancellation) {
        requireRange("start", start, 0, Long.MAX_VALUE);
        requireRange("length", length, 0, Shapeseek.MAX_POINTS);
        return read(
                true,
                cancellation,
                view -> new SeriesReading(view, series, seenAs, cancellation).points(start, length));
    }

    /** Up to {@code length} points from {@code start}, reduced to the extremes of so many parts. */
    public Overview overview(String series, long start, long length, int buckets) {
        return overview(series, start, length, buckets, View.STORED, Cancellation.NONE);
    }

    public Overview overview(
            String series, long start, long length, int buckets, View seenAs, Cancellation cancellation) {
        requireRange("start", start, 0, Long.MAX_VALUE);
        requireRange("length", length, 0, Long.MAX_VALUE);
        requireRange("buckets", buckets, 1, Shapeseek.MAX_PAGE);
        return read(
                true,
                cancellation,
                view -> new SeriesReading(view, series, seenAs, cancellation).overview(start, length, buckets));
    }

    /** The turning points among {@code length} points from {@code start}, or the first {@link Shapeseek#MAX_PAGE} of them. */
    public List<Turn> turns(
            String series, long start, long length, Amount swing, View seenAs, Cancellation cancellation) {
        requireRange("start", start, 0, Long.MAX_VALUE);
        requireRange("length", length, 0, Long.MAX_VALUE);
        return read(
                true,
                cancellation,
                view -> new SeriesReading(view, series, seenAs, cancellation).turns(start, length, swing));
    }

    public Stats stats() {
        return stats(Cancellation.NONE);
    }

    public Stats stats(Cancellation cancellation) {
        return read(
                false, cancellation, view -> new Stats(view.size(), backend.bytes(), backend.format(), view.profile()));
    }

    public Watches watches() {
        return watches;
    }

    /** Creates the index now, if it does not exist yet. */
    public void create() {
        call(() -> {
            backend.create();
            return backend;
        });
    }

    /** Adds or appends the series in files, folders and archives, in one commit. */
    public IndexReport index(List<Origin> origins, ReadOptions options, boolean append, ProgressListener progress) {
        return call(() -> {
            try (BulkLoad load = new BulkLoad(backend, append, maxSeries, progress)) {
                Predicate<String> stored = prefix -> append
                        && !read(false, view -> view.list(Glob.startingWith(prefix), null, 1))
                                .isEmpty();
                return load.finish(Ingest.run(origins, options.extending(stored), load::add));
            }
        });
    }

    /** Adds every series of another index, in place of any of the same names. */
    public void copy(Engine original, ProgressListener progress) {
        progress.expect(original.stats().size().points());
        call(() -> {
            try (BulkLoad load = new BulkLoad(backend, false, SeriesQuota.UNLIMITED, progress)) {
                original.forEach(
                        "*",
                        (_, source) -> call(() -> {
                            load.add(source);
                            return source;
                        }));
                return load.finish(List.of());
            }
        });
    }

    /** Visits every series that fits the glob, by name, as they all were at one moment. */
    public void forEach(String glob, Visitor visitor) {
        forEach(glob, visitor, (_, refusal) -> {
            throw refusal;
        });
    }

    /** The same, but a series too damaged to describe goes to {@code damaged} with its refusal, and the others follow. */
    public void forEach(String glob, Visitor visitor, BiConsumer<String, ShapeseekException> damaged) {
        Glob names = new Glob(glob);
        read(true, view -> {
            new SeriesWalk(view, names, backend.location()).run(visitor, damaged);
            return view;
        });
    }

    /** The same through a view. A view that cannot be used is refused before the first visit. */
    public void forEach(
            String glob, View seenAs, PointsVisitor visitor, BiConsumer<String, ShapeseekException> damaged) {
        Glob names = new Glob(glob);
        read(true, view -> {
            new ViewedWalk(new SeriesWalk(view, names, backend.location()), seenAs).run(visitor, damaged);
            return view;
        });
    }

    /** Takes a stored series, with the kind of time and the points that it has in a view. */
    @FunctionalInterface
    public interface PointsVisitor {
        void visit(SeriesInfo stored, TimeKind kind, SeriesSource.Opener points) throws IOException;
    }

    /** Takes series one at a time. */
    @FunctionalInterface
    public interface Visitor {
        void visit(SeriesInfo info, SeriesSource source) throws IOException;
    }

    @Override
    public synchronized void close() {
        if (closed) {
            return;
        }
        closed = true;
        StorageErrors.call(backend.location(), () -> {
            backend.close();
            return backend;
        });
    }

    /** Whether a search takes several questions, which must all see the same state. */
    private static boolean asksTwice(SearchSpec spec) {
        return spec.example() != null || spec.horizon() > 0 || !spec.channels().isEmpty();
    }

    private static void requireRange(String field, long value, long least, long most) {
        if (value < least || value > most) {
            String rule = most == Long.MAX_VALUE ? least + " or more" : "from " + least + " to " + most;
            throw ShapeseekException.badField(field, field + " must be " + rule + ", got " + value);
        }
    }

    private <T> T read(boolean lasting, IOFunction<IndexView, T> reading) {
        return read(lasting, Cancellation.NONE, reading);
    }

    private <T> T read(boolean lasting, Cancellation cancellation, IOFunction<IndexView, T> reading) {
        return call(() -> {
            try (IndexView view = backend.view(lasting, cancellation)) {
                return StorageErrors.decoding(backend, () -> reading.apply(view));
            }
        });
    }

    private <T> T call(IOSupplier<T> work) {
        if (closed) {
            throw closedError(null);
        }
        try {
            return StorageErrors.call(backend.location(), work);
        } catch (ShapeseekException e) {
            throw closed && e.getCause() instanceof AlreadyClosedException ? closedError(e) : e;
        }
    }

    private IllegalStateException closedError(@Nullable Throwable cause) {
        return new IllegalStateException(
                "the index in " + backend.location() + " has been closed; open it again to use it", cause);
    }

    private final class Watched implements WatchedIndex {
        @Override
        public <T> T call(IOSupplier<T> work) {
            return Engine.this.call(work);
        }

        @Override
        public IndexView view(boolean lasting, Cancellation cancellation) throws IOException {
            return backend.view(lasting, cancellation);
        }

        @Override
        public SearchSpec resolve(IndexView view, SearchSpec asked, Cancellation cancellation) throws IOException {
            return StorageErrors.decoding(backend, () -> new QueryRunner(view, cancellation).check(asked));
        }

        @Override
        public void create() throws IOException {
            backend.create();
        }
    }
}
