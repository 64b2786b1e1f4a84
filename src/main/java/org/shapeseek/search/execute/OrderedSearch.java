package org.shapeseek.search.execute;

import java.io.IOException;
import org.apache.lucene.util.IOFunction;
import org.jspecify.annotations.Nullable;
import org.shapeseek.collect.Match;
import org.shapeseek.collect.MatchCollector;
import org.shapeseek.collect.OrderedMatches;
import org.shapeseek.pipeline.Part;
import org.shapeseek.pipeline.PartSearcher;
import org.shapeseek.pipeline.Pipeline;
import org.shapeseek.query.Hit;
import org.shapeseek.query.SearchSpec;

/** Goes through every hit of a search, by series and start, holding one block's matches at a time. */
public final class OrderedSearch implements MatchCollector {
    /** Takes hits one at a time. */
    @FunctionalInterface
    public interface HitSink {
        /** Returns whether more are wanted. */
        boolean accept(Hit hit) throws IOException;
    }

    /**
     * How a listing went.
     *
     * @param hits how many it passed on
     * @param stopped whether the sink wanted no more
     *
     */
    public record Listing(long hits, boolean stopped, Omissions omissions) {}

    private final SearchTask task;
    private final IOFunction<Match, Boolean> sink;
    private final OrderedMatches ordered;
    private final String firstSeries;
    private final long firstOffset;
    private long hits;
    private boolean stopped;
    private boolean droppedNarrowly;

    private OrderedSearch(SearchTask task, String firstSeries, long firstOffset, IOFunction<Match, Boolean> sink) {
        this.task = task;
        this.sink = sink;
        this.firstSeries = firstSeries;
        this.firstOffset = firstOffset;
        this.ordered = new OrderedMatches(
                task.spec().spacing(), task.spec().shortest(), this::pass, match -> droppedNarrowly |= isWanted(match));
    }

    /** Passes on the hits from this offset of this series on. */
    public static Listing list(SearchSpace space, String series, long offset, HitSink sink) throws IOException {
        HitReader reader = new HitReader(space);
        return new OrderedSearch(space.task(), series, offset, match -> sink.accept(reader.read(match)))
                .run(space.matchParts());
    }

    /** Counts all the hits, and reads none. */
    public static Listing count(SearchSpace space) throws IOException {
        space.task().cancellation().beforeLongWork();
        return new OrderedSearch(space.task(), "", 0, _ -> true).run(space.matchParts());
    }

    /** Whether going on from the middle of a series takes as long as going on from its start. */
    public static boolean rereadsSeries(SearchSpec spec) {
        return spec.where().view().resamples()
                || Math.max(Pipeline.lookback(spec), lead(spec)) >= Pipeline.WHOLE_SERIES;
    }

    /** Matches before the first offset are no hits, but those this near it may knock some out. */
    private static long lead(SearchSpec spec) {
        return spec.spacing()
                .extent(spec.hasVariableLength() && spec.stretch() == null ? Pipeline.WHOLE_SERIES : spec.longest());
    }

    private Listing run(Parts parts) throws IOException {
        PartSearcher searcher = task.searcher(parts, Pipeline.Purpose.LIST, 0);
        Parts.Walk walk = parts.walk(firstSeries, Math.max(0, firstOffset - lead(task.spec())));
        for (Part part; !stopped && (part = walk.next()) != null; ) {
            searcher.search(part, this);
        }
        ordered.advanceTo(Long.MAX_VALUE);
        return new Listing(
                hits,
                stopped,
                new Omissions(droppedNarrowly, searcher.pipeline().uneven()));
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

    private boolean isWanted(Match match) {
        return !stopped && (match.start() >= firstOffset || !match.series().equals(firstSeries));
    }

    private void pass(Match match) throws IOException {
        task.cancellation().check();
        if (isWanted(match)) {
            hits++;
            stopped = !sink.apply(match);
        }
    }
}
