package org.shapeseek.search;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.shapeseek.collect.Match;
import org.shapeseek.collect.MatchCollector;
import org.shapeseek.concurrent.Cancellation;
import org.shapeseek.match.MatchSink;
import org.shapeseek.match.Matcher;
import org.shapeseek.series.SeriesPoints;

/** Connects a scorer to a collector: it turns the collector's bound into a ceiling, and a scorer's windows into matches. */
final class CollectingSink implements MatchSink {
    private final Cancellation cancellation;
    private @Nullable SeriesPoints block;
    private @Nullable Matcher matcher;
    private MatchCollector collector = _ -> {};
    private int doc;

    /** The bound that {@link #lastTie} was worked out for, in the current block. */
    private @Nullable Match bound;

    /** The last start in the current block at which a match at the bound's very distance may still come before it. */
    private long lastTie;

    CollectingSink(Cancellation cancellation) {
        this.cancellation = cancellation;
    }

    /** Gets ready for one matcher's windows in a block, which starts with this document. */
    void moveTo(SeriesPoints block, int doc, Matcher matcher, MatchCollector collector) {
        this.block = block;
        this.doc = doc;
        this.matcher = matcher;
        this.collector = collector;
        bound = null;
    }

    @Override
    @SuppressWarnings("ReferenceEquality") // A new bound is a new object, and comparing its fields would be slower.
    public double ceiling(int start) throws IOException {
        Match latest = collector.bound();
        if (latest == null) {
            return Double.POSITIVE_INFINITY;
        }
        if (latest != bound) {
            SeriesPoints points = requireNonNull(block);
            int order = points.compareSeries(latest.series());
            lastTie = order == 0 ? latest.start() - points.start() : order < 0 ? Long.MAX_VALUE : -1;
            bound = latest;
        }
        return start <= lastTie ? latest.distance() : Math.nextDown(latest.distance());
    }

    @Override
    public void accept(int start, double distance) throws IOException {
        SeriesPoints points = requireNonNull(block);
        collector.collect(new Match(
                distance,
                points.series(),
                points.start() + start,
                requireNonNull(matcher).length(),
                doc));
    }

    @Override
    public void checkCancelled() {
        cancellation.check();
    }
}
