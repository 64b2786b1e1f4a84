package org.shapeseek.search;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import org.shapeseek.index.ChunkReader;
import org.shapeseek.sweep.Windows;

/** Matches that all start at least {@code spacing} points apart from the others of their series. */
final class Spaced {
    private final long spacing;
    private final List<Match> matches = new ArrayList<>();
    private final Map<String, NavigableSet<Long>> starts = new HashMap<>();

    Spaced(long spacing) {
        this.spacing = spacing;
    }

    /** Goes down a sorted list and takes each match that is far enough from those taken, until there are this many. */
    void take(List<Match> sorted, int wanted) {
        for (int i = 0; i < sorted.size() && matches.size() < wanted; i++) {
            Match match = sorted.get(i);
            if (spacing == 1 || claim(match)) {
                matches.add(match);
            }
        }
    }

    private boolean claim(Match match) {
        NavigableSet<Long> taken = starts.computeIfAbsent(match.series(), _ -> new TreeSet<>());
        Long nearest = taken.higher(match.start() - spacing);
        return (nearest == null || nearest >= match.start() + spacing) && taken.add(match.start());
    }

    List<Match> matches() {
        return matches;
    }

    /** Removes the windows of a chunk that are too near a match that was taken. */
    void exclude(ChunkReader chunk, Windows windows) throws IOException {
        NavigableSet<Long> taken = starts.isEmpty() ? null : starts.get(chunk.series());
        if (taken != null) {
            long first = chunk.start();
            for (long start : taken.subSet(first - spacing, first + chunk.points() + spacing)) {
                windows.remove(start - spacing + 1 - first, start + spacing - first);
            }
        }
    }
}
