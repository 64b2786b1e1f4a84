package org.shapeseek.search.execute;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.shapeseek.collect.Match;
import org.shapeseek.collect.MatchCollector;
import org.shapeseek.collect.OrderedMatches;
import org.shapeseek.pipeline.Part;
import org.shapeseek.pipeline.PartSearcher;
import org.shapeseek.pipeline.Pipeline;
import org.shapeseek.query.Hit;
import org.shapeseek.query.SearchSpec;

/** Passes on every hit of a search, by series and start, holding one block's matches at a time. */
public final class OrderedSearch implements MatchCollector {

    /** Takes hits one at a time. */
    @FunctionalInterface
    public interface HitSink {
        /** Returns whether more are wanted. */
        boolean accept(Hit hit) throws IOException;
    }

    private final SearchTask task;
    private final HitReader hits;
    private final HitSink sink;
    private final OrderedMatches ordered;
    private String firstSeries = "";
    private long firstOffset;
    private boolean stopped;

    public OrderedSearch(SearchTask task, HitReader hits, HitSink sink) {
        this.task = task;
        this.hits = hits;
        this.sink = sink;
        this.ordered = new OrderedMatches(task.spec().spacing(), task.spec().shortest(), this::pass);
    }

    /** Whether going on from the middle of a series takes as long as going on from its start. */
    public static boolean rereadsSeries(SearchSpec spec) {
        return spec.where().view().resamples()
                || Math.max(Pipeline.lookback(spec), lead(spec)) >= Pipeline.WHOLE_SERIES;
    }

    /** Matches before the first offset are no hits, but those this near it may knock some out. */
    private static long lead(SearchSpec spec) {
        return spec.spacing().extent(Pipeline.lookback(spec) == 0 ? spec.longest() : Pipeline.WHOLE_SERIES);
    }

    /** Starts at this offset of this series. Returns whether the sink still wants more. */
    public boolean run(Parts parts, String series, long offset) throws IOException {
        firstSeries = series;
        firstOffset = offset;
        PartSearcher searcher = task.searcher(parts, Pipeline.Purpose.LIST, 0);
        Parts.Walk walk = parts.walk(series, Math.max(0, offset - lead(task.spec())));
        for (Part part; !stopped && (part = walk.next()) != null; ) {
            searcher.search(part, this);
        }
        ordered.advanceTo(Long.MAX_VALUE);
        return !stopped;
    }

    @Override
    public @Nullable Match bound() {
        return stopped ? Match.NONE_WANTED : null;
    }

    @Override
    public void collect(Match match) throws IOException {
        ordered.collect(match);
    }

    @Override
    public void advanceTo(long start) throws IOException {
        ordered.advanceTo(start);
    }

    private void pass(Match match) throws IOException {
        task.cancellation().check();
        if (!stopped && (match.start() >= firstOffset || !match.series().equals(firstSeries))) {
            stopped = !sink.accept(hits.read(match));
        }
    }
}
