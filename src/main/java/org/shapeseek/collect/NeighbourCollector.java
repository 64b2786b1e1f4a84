package org.shapeseek.collect;

import java.io.IOException;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.shapeseek.series.SeriesPoints;
import org.shapeseek.sweep.WindowSet;

/**
 * Queues the matches that a scorer may have left out for a better neighbour, which has since been knocked out.
 *
 * @param shift how far from that one they may start
 */
record NeighbourCollector(Match knockedOut, int shift, TopMatches top, Set<Match> queue) implements MatchCollector {
    @Override
    public void collect(Match match) {
        Match bound = top.bound();
        if (bound == null || match.compareTo(bound) <= 0) {
            queue.add(match);
        }
    }

    @Override
    public @Nullable Match bound() {
        return top.bound();
    }

    @Override
    public void exclude(SeriesPoints block, int length, WindowSet windows) throws IOException {
        if (length != knockedOut.length()) {
            windows.clear();
            return;
        }
        long start = knockedOut.start() - block.start();
        windows.remove(0, start - shift);
        windows.remove(start + shift + 1, block.points());
        top.exclude(block, length, windows);
    }

    @Override
    public int neighbourhood(int length) {
        return top.neighbourhood(length);
    }
}
