package org.shapeseek.collect;

import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.shapeseek.query.QueryFields;
import org.shapeseek.text.Text;

/**
 * The matches so far that can still knock out a later one, each until some offset. A match is of no use beside a better
 * one that lasts as long, so each that is kept is worse than the one that ends before it.
 */
final class Rivals {
    private static final int MAX_SIZE = 500_000;

    private final NavigableMap<Long, Match> byEnd = new TreeMap<>();

    /** Whether one that lasts past this offset is better than a match that came after all of them. */
    boolean beat(Match match, long offset) {
        Map.Entry<Long, Match> best = byEnd.higherEntry(offset);
        return best != null && best.getValue().compareTo(match) < 0;
    }

    void add(Match match, long until) {
        if (beat(match, until - 1)) {
            return;
        }
        // An earlier match that is just as good knocks out no later one that this would not.
        for (Map.Entry<Long, Match> shorter = byEnd.floorEntry(until);
                shorter != null && shorter.getValue().compareQuality(match) >= 0;
                shorter = byEnd.floorEntry(until)) {
            byEnd.remove(shorter.getKey());
        }
        byEnd.put(until, match.withoutExcerpt());
        if (byEnd.size() > MAX_SIZE) {
            throw QueryFields.SPACING.error(
                    "so wide a spacing would hold more than " + Text.grouped(MAX_SIZE) + " matches at once; narrow it");
        }
    }

    /** Forgets those that do not last past this offset. */
    void advanceTo(long offset) {
        while (!byEnd.isEmpty() && byEnd.firstKey() <= offset) {
            byEnd.pollFirstEntry();
        }
    }
}
