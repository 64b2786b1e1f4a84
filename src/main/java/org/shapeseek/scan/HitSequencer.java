package org.shapeseek.scan;

import java.io.IOException;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.Queue;
import org.shapeseek.collect.Match;
import org.shapeseek.collect.StreamingSpacingFilter;
import org.shapeseek.query.QueryFields;
import org.shapeseek.text.Text;

/**
 * Holds one query's matches in one series for as long as a later point may change them. Matches come as they end, and
 * go on by start: first past the test of how near the series' end they are, then through the spacing.
 */
final class HitSequencer {
    private static final int MAX_HELD = 2_000_000;

    private static final Comparator<PendingHit> BY_PLACE = Comparator.comparing(
            PendingHit::match, Comparator.comparingLong(Match::start).thenComparingLong(Match::length));

    private final ScanQuery query;
    private final Queue<PendingHit> held = new PriorityQueue<>(BY_PLACE);
    private final StreamingSpacingFilter<PendingHit> spacing;

    HitSequencer(ScanQuery query) {
        this.query = query;
        this.spacing = new StreamingSpacingFilter<>(query.spec.spacing(), query::emit);
    }

    void add(PendingHit hit) {
        if (query.top != null && !query.matchFilter.looksAtTheEnd()) {
            query.top.add(hit);
            return;
        }
        held.add(hit);
        if (held.size() > MAX_HELD) {
            throw QueryFields.ENDS_WITHIN.error("a scan would hold more than " + Text.grouped(MAX_HELD)
                    + " matches at once; narrow endsWithin or duration, or index the data and search that");
        }
    }

    /**
     * Passes on what is decided.
     *
     * @param points how many points the series has so far
     * @param nextStart no match to come starts before this offset
     * @return whether anything still waits
     */
    boolean advance(long points, long nextStart) throws IOException {
        if (query.matchFilter.looksAtTheEnd()) {
            while (!held.isEmpty() && !endsLateEnough(held.element(), points)) {
                held.remove();
            }
        } else {
            release(points, nextStart);
        }
        return !held.isEmpty() || spacing.isWaiting();
    }

    /** Passes on the rest, once the series has ended with this many points. */
    void finish(long points) throws IOException {
        release(points, Long.MAX_VALUE);
    }

    private void release(long points, long nextStart) throws IOException {
        while (!held.isEmpty() && held.element().match().start() < nextStart) {
            PendingHit hit = held.remove();
            if (!endsLateEnough(hit, points)) {
                continue;
            }
            if (query.top != null) {
                query.top.add(hit);
            } else {
                spacing.offer(hit.match(), hit);
            }
        }
        spacing.advanceTo(nextStart);
    }

    private boolean endsLateEnough(PendingHit hit, long points) {
        return query.matchFilter.endsLateEnough(hit.match().last(), points);
    }
}
