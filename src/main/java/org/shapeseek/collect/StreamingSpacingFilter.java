package org.shapeseek.collect;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import org.apache.lucene.util.IOConsumer;
import org.jspecify.annotations.Nullable;
import org.shapeseek.query.Spacing;

/**
 * Spacing for one series' matches that come by start, in bounded memory. It keeps a match unless a better match, kept or
 * not, is too near it, and passes it on as soon as no later one can be.
 *
 * <p>A percentage is of the shorter match. So an earlier match is too near a later one if they share more than the
 * percentage of either, and each of those two tests has its own rivals.
 */
final class StreamingSpacingFilter {
    private final Spacing spacing;
    private final int shortest;
    private final IOConsumer<Match> sink;
    private final Rivals byOwnShare = new Rivals();
    private final @Nullable Rivals byLaterShare;

    /** The matches that are neither knocked out nor passed on. None is too near another. */
    private final Deque<Match> waiting = new ArrayDeque<>(1);

    /** @param shortest the fewest points that a match has */
    StreamingSpacingFilter(Spacing spacing, int shortest, IOConsumer<Match> sink) {
        this.spacing = spacing;
        this.shortest = shortest;
        this.sink = sink;
        this.byLaterShare = spacing.overlap() != null && spacing.overlap().percent() ? new Rivals() : null;
    }

    /** Takes the next match by start and length. */
    void offer(Match match) throws IOException {
        if (spacing.keepsAll()) {
            sink.accept(match);
            return;
        }
        advanceTo(match.start());
        waiting.removeIf(earlier -> match.compareTo(earlier) < 0
                && spacing.isTooNear(earlier.start(), earlier.length(), match.start(), match.length()));
        if (!byOwnShare.beat(match, match.start())
                && (byLaterShare == null
                        || !byLaterShare.beat(match, match.start() + spacing.allowed(match.length())))) {
            waiting.add(match);
        }
        byOwnShare.add(match, match.start() + spacing.reach(match.length()));
        if (byLaterShare != null) {
            byLaterShare.add(match, match.end());
        }
    }

    /** Is told that no match to come starts before this offset. */
    void advanceTo(long start) throws IOException {
        byOwnShare.advanceTo(start);
        if (byLaterShare != null) {
            byLaterShare.advanceTo(start);
        }
        while (!waiting.isEmpty()
                && waiting.element().start() + spacing.extent(waiting.element().length()) - spacing.allowed(shortest)
                        <= start) {
            sink.accept(waiting.remove());
        }
    }

    /** How many matches wait to be decided. */
    int waiting() {
        return waiting.size();
    }
}
