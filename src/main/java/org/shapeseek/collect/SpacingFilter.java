package org.shapeseek.collect;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.shapeseek.query.Spacing;
import org.shapeseek.series.SeriesPoints;
import org.shapeseek.sweep.WindowSet;

/** Keeps matches, best first, as long as they are far enough from those that it has kept. */
final class SpacingFilter {
    private final Spacing spacing;
    private final int gap;
    private final List<Match> kept = new ArrayList<>();

    /** By series, the start and the length of each kept match. None lies inside another, so their ends rise too. */
    private final Map<String, NavigableMap<Long, Long>> claimed = new HashMap<>();

    /** @param gap it takes each match to be so many points longer than it is */
    SpacingFilter(Spacing spacing, int gap) {
        this.gap = gap;
        this.spacing = spacing;
    }

    /** Goes down a sorted list and keeps each match that is far enough from those kept, until there are this many. */
    void take(List<Match> sorted, int wanted) {
        for (int i = 0; i < sorted.size() && kept.size() < wanted; i++) {
            offer(sorted.get(i));
        }
    }

    /** Keeps a match if it is far enough from those kept, and returns whether it is. */
    boolean offer(Match match) {
        if (isTooNear(match)) {
            return false;
        }
        kept.add(match);
        if (!spacing.keepsAll()) {
            claimed.computeIfAbsent(match.series(), _ -> new TreeMap<>()).put(match.start(), match.length() + gap);
        }
        return true;
    }

    boolean isTooNear(Match match) {
        return knocksOutAll(match, 0);
    }

    /** Whether one kept match is too near this one wherever it is moved, by up to so many points either way. */
    boolean knocksOutAll(Match match, int shift) {
        NavigableMap<Long, Long> own = claimed.get(match.series());
        long length = match.length() + gap;
        for (Map.Entry<Long, Long> other = own == null ? null : own.lowerEntry(match.start() + spacing.extent(length));
                other != null && other.getKey() + spacing.extent(other.getValue()) > match.start();
                other = requireNonNull(own).lowerEntry(other.getKey())) {
            if (spacing.isTooNear(match.start() - shift, length, other.getKey(), other.getValue())
                    && spacing.isTooNear(match.start() + shift, length, other.getKey(), other.getValue())) {
                return true;
            }
        }
        return false;
    }

    List<Match> kept() {
        return kept;
    }

    /** Removes the windows of this length that are too near a kept match. */
    void exclude(SeriesPoints block, int length, WindowSet windows) throws IOException {
        NavigableMap<Long, Long> own = claimed.isEmpty() ? null : claimed.get(block.series());
        if (own == null) {
            return;
        }
        long first = block.start();
        for (Map.Entry<Long, Long> other = own.lowerEntry(first + block.points() + spacing.extent(length));
                other != null && other.getKey() + spacing.extent(other.getValue()) > first;
                other = own.lowerEntry(other.getKey())) {
            long allowed = spacing.allowed(Math.min(length, other.getValue()));
            long start = other.getKey() - first;
            windows.remove(
                    start - spacing.extent(length) + allowed + 1, start + spacing.extent(other.getValue()) - allowed);
        }
    }
}
