package org.shapeseek.search.execute;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.shapeseek.concurrent.Cancellation;
import org.shapeseek.index.read.SeriesReader;
import org.shapeseek.index.read.Snapshot;
import org.shapeseek.match.Matcher;
import org.shapeseek.pipeline.Pipeline;
import org.shapeseek.pipeline.ViewedSeries;
import org.shapeseek.query.SearchSpec;
import org.shapeseek.search.plan.Planner;
import org.shapeseek.search.plan.SearchScope;
import org.shapeseek.search.plan.WindowCounter;
import org.shapeseek.view.View;

/** A search made ready for one snapshot: its matchers and its chunks. */
public final class PreparedSearch {
    private final SearchTask task;
    private final Workers workers;
    private final SearchScope scope;
    private final boolean wholeSeries;
    private final SeriesReader viewed;

    public PreparedSearch(Snapshot snapshot, SearchSpec spec, Workers workers, Cancellation cancellation)
            throws IOException {
        this.task = new SearchTask(
                spec, spec.matchers(snapshot.profile().maxPatternLength()), workers.kernels(), cancellation);
        this.workers = workers;
        this.viewed = ViewedSeries.of(snapshot, view(), cancellation);
        this.wholeSeries = view().resamples() || Pipeline.lookback(spec) == Pipeline.WHOLE_SERIES;
        this.scope = wholeSeries
                ? SearchScope.ofSeries(snapshot, spec.where(), cancellation)
                : SearchScope.ofWindows(snapshot, spec, cancellation);
    }

    public SearchTask task() {
        return task;
    }

    Workers workers() {
        return workers;
    }

    View view() {
        return task.spec().where().view();
    }

    /** The series as the search sees them. */
    SeriesReader viewed() {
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

    /** The parts for a walk by series and start, by postings where those pay. */
    public Parts orderedParts() throws IOException {
        Matcher plannable = plannable();
        Planner planner = planner(1);
        Planner.Choice choice = plannable == null
                ? null
                : planner.phrase(plannable, planner.budget(task.spec().strategy(), plannable, 0.5));
        return parts(new ChunkParts.Route(choice, 0));
    }

    /** The parts of the chosen series and times, wherever matches may lie, for windows of this length. */
    public Parts chosenParts(int length) throws IOException {
        SearchScope chosen = scope.takesAll() || view().resamples()
                ? scope
                : SearchScope.ofSelection(scope.snapshot(), task.spec().where(), task.cancellation());
        return new ChunkParts(this, chosen, length, Integer.MAX_VALUE, view().resamples(), ChunkParts.Route.SWEEP);
    }

    /** One thread's reader of hits. */
    public HitReader hitReader() {
        return new HitReader(
                task, new ChunkParts(this, scope, 1, HitReader.BLOCK_STARTS, wholeSeries, ChunkParts.Route.SWEEP));
    }
}
