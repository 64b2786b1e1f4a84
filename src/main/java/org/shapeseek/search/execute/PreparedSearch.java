package org.shapeseek.search.execute;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.shapeseek.channel.StoredChannels;
import org.shapeseek.concurrent.Cancellation;
import org.shapeseek.index.read.SeriesReader;
import org.shapeseek.index.read.Snapshot;
import org.shapeseek.index.read.ViewedSeries;
import org.shapeseek.match.Matcher;
import org.shapeseek.pipeline.Pipeline;
import org.shapeseek.query.SearchSpec;
import org.shapeseek.search.plan.Planner;
import org.shapeseek.search.plan.SearchScope;
import org.shapeseek.search.plan.WindowCounter;
import org.shapeseek.view.View;

/** A search made ready for one snapshot: its matchers and its chunks. */
public final class PreparedSearch implements SearchSpace {
    private final SearchTask task;
    private final Workers workers;
    private final SearchScope scope;
    private final boolean wholeSeries;
    private final SeriesReader viewed;

    public PreparedSearch(Snapshot snapshot, SearchSpec spec, Workers workers, Cancellation cancellation)
            throws IOException {
        this(
                snapshot,
                spec,
                workers,
                cancellation,
                ViewedSeries.of(snapshot, spec.where().view(), cancellation));
    }

    private PreparedSearch(
            Snapshot snapshot, SearchSpec spec, Workers workers, Cancellation cancellation, SeriesReader viewed)
            throws IOException {
        this.task = new SearchTask(
                spec,
                spec.matchers(snapshot.profile().maxPatternLength()),
                workers.kernels(),
                new StoredChannels(snapshot, spec, cancellation),
                cancellation);
        this.workers = workers;
        this.viewed = viewed;
        this.wholeSeries = view().resamples() || Pipeline.lookback(spec) == Pipeline.WHOLE_SERIES;
        this.scope = wholeSeries
                ? SearchScope.ofSeries(snapshot, spec.where(), cancellation)
                : SearchScope.ofWindows(snapshot, spec, cancellation);
    }

    @Override
    public SearchSpace with(SearchSpec other) throws IOException {
        return new PreparedSearch(scope.snapshot(), other, workers, task.cancellation(), viewed);
    }

    @Override
    public SearchTask task() {
        return task;
    }

    Workers workers() {
        return workers;
    }

    View view() {
        return task.spec().where().view();
    }

    @Override
    public SeriesReader viewed() {
        return viewed;
    }

    /** Whether each part is a whole series. */
    boolean readsWholeSeries() {
        return wholeSeries;
    }

    /** The one matcher whose windows postings can propose, or null if the search must sweep. */
    @Nullable
    Matcher plannable() {
        return task.matchers().size() == 1
                        && !wholeSeries
                        && task.spec().longest() <= scope.snapshot().profile().maxPatternLength()
                ? task.matchers().getFirst()
                : null;
    }

    /** A planner, which knows how many windows there are of the shortest length. */
    Planner planner(int threads) throws IOException {
        int length = task.matchers().isEmpty() ? 2 : task.matchers().getFirst().length();
        return new Planner(
                scope,
                new WindowCounter(scope, task.spec(), task.cancellation()).count(length),
                task.kernels(),
                threads);
    }

    /** The parts in which matches start. */
    Parts parts(ChunkParts.Route route) {
        return new ChunkParts(this, scope, task.spec().longest(), Integer.MAX_VALUE, wholeSeries, route);
    }

    @Override
    public Parts matchParts() throws IOException {
        Matcher plannable = plannable();
        Planner planner = planner(1);
        Planner.Choice choice = plannable == null
                ? null
                : planner.phrase(plannable, planner.budget(task.spec().strategy(), plannable, 0.5));
        return parts(ChunkParts.Route.of(choice, planner, task.matchers()));
    }

    @Override
    public Parts chosenParts(int length) throws IOException {
        SearchScope chosen = scope.takesAll() || view().resamples()
                ? scope
                : SearchScope.ofSelection(scope.snapshot(), task.spec().where(), task.cancellation());
        return new ChunkParts(this, chosen, length, Integer.MAX_VALUE, view().resamples(), ChunkParts.Route.SWEEP);
    }

    @Override
    public Parts hitParts() {
        return new ChunkParts(this, scope, 1, HitReader.BLOCK_STARTS, wholeSeries, ChunkParts.Route.SWEEP);
    }
}
