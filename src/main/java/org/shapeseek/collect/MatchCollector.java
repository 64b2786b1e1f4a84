package org.shapeseek.collect;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.shapeseek.series.SeriesPoints;
import org.shapeseek.sweep.WindowSet;

/** Takes a search's matches, and tells which are still wanted, so that no work is spent on the others. */
@FunctionalInterface
public interface MatchCollector {
    /** Wants no match, for a pass that only counts. */
    MatchCollector NONE = new MatchCollector() {
        @Override
        public void collect(Match match) {}

        @Override
        public Match bound() {
            return Match.NONE_WANTED;
        }
    };

    void collect(Match match) throws IOException;

    /** Is told that no match to come in the current series starts before this offset. */
    default void advanceTo(long start) throws IOException {}

    /** The last match that is still wanted, or null if all are. */
    default @Nullable Match bound() {
        return null;
    }

    /** Removes the windows of this length that are not wanted however well they match. */
    default void exclude(SeriesPoints block, int length, WindowSet windows) throws IOException {}

    /** A match of this length may be left out for a better one whose start is fewer than this many points away. */
    default int neighbourhood(int length) {
        return 1;
    }
}
