package org.shapeseek.search;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.shapeseek.collect.Match;
import org.shapeseek.collect.MatchCollector;
import org.shapeseek.collect.MatchRanker;
import org.shapeseek.concurrent.Cancellation;
import org.shapeseek.match.MatchSink;
import org.shapeseek.series.SeriesPoints;

/** Connects a scorer to a collector: it turns the collector's bound into a ceiling, and a scorer's windows into matches. */
final class CollectingSink implements MatchSink {
    private final MatchRanker ranker;
    private final Cancellation cancellation;
    private @Nullable SeriesPoints block;
    private MatchCollector collector = _ -> {};
    private int doc;
    private int length;

    /** The bound that the next three fields were worked out for, and whether they have been for the current block. */
    private @Nullable Match bound;

    private boolean known;

    /** The last start in the current block at which a match that is as good as the bound may still come before it. */
    private long lastTie;

    private double ceilingWithTies;
    private double ceilingWithoutTies;

    CollectingSink(MatchRanker ranker, Cancellation cancellation) {
        this.ranker = ranker;
        this.cancellation = cancellation;
    }

    /** Gets ready for the windows of one length in a block, which starts with this document. */
    void moveTo(SeriesPoints block, int doc, int length, MatchCollector collector) {
        this.block = block;
        this.doc = doc;
        this.length = length;
        this.collector = collector;
        known = false;
    }

    @Override
    @SuppressWarnings("ReferenceEquality") // A new bound is a new object, and comparing its fields would be slower.
    public double ceiling(int start) throws IOException {
        Match latest = collector.bound();
        if (!known || latest != bound) {
            update(latest);
        }
        return start <= lastTie ? ceilingWithTies : ceilingWithoutTies;
    }

    private void update(@Nullable Match latest) throws IOException {
        bound = latest;
        known = true;
        ceilingWithTies = ranker.ceiling(latest, length);
        lastTie = Long.MAX_VALUE;
        if (latest != null && ranker.breaksTiesByPlace()) {
            SeriesPoints points = requireNonNull(block);
            int order = points.compareSeries(latest.series());
            lastTie = order == 0 ? latest.start() - points.start() : order < 0 ? Long.MAX_VALUE : -1;
            ceilingWithoutTies = ranker.ceiling(Math.nextDown(latest.score()), length);
        }
    }

    @Override
    public void accept(int start, double distance) throws IOException {
        collector.collect(ranker.window(requireNonNull(block), start, length, distance, doc));
    }

    @Override
    public int neighbourhood() {
        return collector.neighbourhood(length);
    }

    @Override
    public void checkCancelled() {
        cancellation.check();
    }
}
