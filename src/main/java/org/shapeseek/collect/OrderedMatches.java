package org.shapeseek.collect;

import java.io.IOException;
import java.util.PriorityQueue;
import java.util.Queue;
import org.apache.lucene.util.IOConsumer;
import org.shapeseek.query.Spacing;

/**
 * Keeps every match that no better one is too near, and passes each on, by start, as soon as that is certain. The series
 * must come one after the other.
 */
public final class OrderedMatches implements MatchCollector {
    private final Queue<Match> held = new PriorityQueue<>(Match.BY_PLACE);
    private final StreamingSpacingFilter spacing;
    private String series = "";

    public OrderedMatches(Spacing spacing, int shortest, IOConsumer<Match> sink) {
        this.spacing = new StreamingSpacingFilter(spacing, shortest, sink);
    }

    @Override
    public void collect(Match match) throws IOException {
        if (!match.series().equals(series)) {
            advanceTo(Long.MAX_VALUE);
            series = match.series();
        }
        held.add(match);
    }

    @Override
    public void advanceTo(long start) throws IOException {
        while (!held.isEmpty() && held.element().start() < start) {
            spacing.offer(held.remove());
        }
        spacing.advanceTo(start);
    }

    /** How many matches wait to be decided. */
    public int waiting() {
        return held.size() + spacing.waiting();
    }
}
