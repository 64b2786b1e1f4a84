package org.shapeseek.collect;

import java.io.IOException;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.apache.lucene.util.IOConsumer;
import org.jspecify.annotations.Nullable;
import org.shapeseek.query.QueryFields;
import org.shapeseek.query.Spacing;
import org.shapeseek.text.Text;

/**
 * Spacing for one series' matches that come by start, in bounded memory. It keeps a match unless a better match, kept or
 * not, is too near it, and passes it on as soon as no later one can be.
 */
final class StreamingSpacingFilter {
    private static final int MAX_RIVALS = 500_000;

    private final Spacing spacing;
    private final IOConsumer<Match> sink;

    /**
     * The matches that can still knock out a later one, by the offset after their {@link Spacing#reach reach}. Each is
     * worse than the one before, since a match is of no use beside a better one that reaches as far.
     */
    private final NavigableMap<Long, Match> rivals = new TreeMap<>();

    /** The one match that is neither knocked out nor passed on. It is the best of the rivals. */
    private @Nullable Match waiting;

    private long waitingUntil;

    StreamingSpacingFilter(Spacing spacing, IOConsumer<Match> sink) {
        this.spacing = spacing;
        this.sink = sink;
    }

    /** Takes the next match by start and length. */
    void offer(Match match) throws IOException {
        advanceTo(match.start());
        long until = match.start() + spacing.reach(match.length());
        if (rivals.isEmpty() || match.compareTo(rivals.firstEntry().getValue()) < 0) {
            waiting = match;
            waitingUntil = until;
        }
        Map.Entry<Long, Match> further = rivals.ceilingEntry(until);
        if (further != null && further.getValue().compareTo(match) < 0) {
            return;
        }
        // An earlier match that is just as good knocks out no later one that this would not.
        for (Map.Entry<Long, Match> nearer = rivals.floorEntry(until);
                nearer != null && nearer.getValue().compareQuality(match) >= 0;
                nearer = rivals.floorEntry(until)) {
            rivals.remove(nearer.getKey());
        }
        rivals.put(until, match.withoutExcerpt());
        if (rivals.size() > MAX_RIVALS) {
            throw QueryFields.SPACING.error("so wide a spacing would hold more than " + Text.grouped(MAX_RIVALS)
                    + " matches at once; narrow it");
        }
    }

    /** Is told that no match to come starts before this offset. */
    void advanceTo(long start) throws IOException {
        while (!rivals.isEmpty() && rivals.firstKey() <= start) {
            rivals.pollFirstEntry();
        }
        Match decided = waiting;
        if (decided != null && waitingUntil <= start) {
            waiting = null;
            sink.accept(decided);
        }
    }

    /** Whether a match waits to be decided. */
    boolean isWaiting() {
        return waiting != null;
    }
}
