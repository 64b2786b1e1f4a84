package org.shapeseek.scan;

import java.io.IOException;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;
import org.shapeseek.collect.Match;
import org.shapeseek.collect.MatchCollector;
import org.shapeseek.collect.OrderedMatches;
import org.shapeseek.pipeline.MatchChain;
import org.shapeseek.query.QueryFields;
import org.shapeseek.text.Text;

/** One query on one series of a stream. It holds the chain's matches for as long as the series' end may rule them out. */
final class SeriesScan implements MatchCollector {
    private static final int MAX_HELD = 2_000_000;

    private final ScanQuery query;
    private final RecentPoints points;
    private final MatchChain chain;
    private final OrderedMatches ordered;
    private final Queue<Match> nearTheEnd = new PriorityQueue<>(1, Match.BY_PLACE);
    private boolean begun;

    SeriesScan(ScanQuery query, RecentPoints points) throws IOException {
        this.query = query;
        this.points = points;
        this.chain = query.pipeline.open(points, new MatchChain.Target(this));
        this.ordered = new OrderedMatches(query.spec.spacing(), query.spec.shortest(), query::emit);
    }

    /** Is told that the window that ends with the latest point matches. */
    void window(int matcher, double distance) throws IOException {
        chain.addWindow(points, matcher, distance);
    }

    /** Is called after the latest point's windows. Returns whether it must be called after the next point, even if none matches. */
    boolean afterPoint() throws IOException {
        chain.addPoints(points, begun ? points.points() - 1 : 0);
        begun = true;
        while (!nearTheEnd.isEmpty() && !endsLateEnough(nearTheEnd.element())) {
            nearTheEnd.remove();
        }
        return query.needsEveryPoint() || chain.isWaiting() || ordered.waiting() + nearTheEnd.size() > 0;
    }

    /** Is told that the series has no more points. */
    void end() throws IOException {
        chain.end();
        for (Match match = nearTheEnd.poll(); match != null; match = nearTheEnd.poll()) {
            if (endsLateEnough(match)) {
                keep(match);
            }
        }
        ordered.advanceTo(Long.MAX_VALUE);
    }

    void openTimes(LongConsumer times) {
        chain.openTimes(times);
    }

    private boolean endsLateEnough(Match match) {
        return query.ends.fits(match.last(), match.anchor(), points.count());
    }

    @Override
    public void collect(Match match) throws IOException {
        if (query.ends.isActive()) {
            nearTheEnd.add(match);
        } else {
            keep(match);
        }
        if (nearTheEnd.size() + ordered.waiting() > MAX_HELD) {
            throw QueryFields.ENDS_WITHIN.error("a scan would hold more than " + Text.grouped(MAX_HELD)
                    + " matches at once; narrow endsWithin or duration, or index the data and search that");
        }
    }

    private void keep(Match match) throws IOException {
        if (query.spec.isFirstSeen()) {
            query.emit(match); // A later sighting may start earlier, but none is worth the wait.
        } else {
            (query.top != null ? query.top : ordered).collect(match);
        }
    }

    @Override
    public void advanceTo(long start) throws IOException {
        ordered.advanceTo(start);
    }

    @Override
    public @Nullable Match bound() {
        return query.bound();
    }
}
