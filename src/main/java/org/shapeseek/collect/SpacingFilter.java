package org.shapeseek.collect;

import static java.util.Objects.requireNonNullElse;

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

    /** By series, the start of each kept match and the offset after its {@link Spacing#reach reach}. These never overlap. */
    private final Map<String, NavigableMap<Long, Long>> claimed = new HashMap<>();

    /** @param gap so many more points must lie between two matches than the spacing asks */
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
        claimed.computeIfAbsent(match.series(), _ -> new TreeMap<>())
                .put(match.start(), match.start() + spacing.reach(match.length()) + gap);
        return true;
    }

    boolean isTooNear(Match match) {
        return knocksOutAll(match, 0);
    }

    /** Whether one kept match is too near this one wherever it is moved, by up to so many points either way. */
    boolean knocksOutAll(Match match, int shift) {
        NavigableMap<Long, Long> own = claimed.get(match.series());
        Map.Entry<Long, Long> before =
                own == null ? null : own.lowerEntry(match.start() - shift + spacing.reach(match.length()) + gap);
        return before != null && before.getValue() > match.start() + shift;
    }

    List<Match> kept() {
        return kept;
    }

    /** Removes the windows of this length that are too near a kept match. */
    void exclude(SeriesPoints block, int length, WindowSet windows) throws IOException {
        NavigableMap<Long, Long> own = claimed.isEmpty() ? null : claimed.get(block.series());
        if (own != null) {
            long first = block.start();
            long reach = spacing.reach(length);
            own.subMap(requireNonNullElse(own.floorKey(first), first), first + block.points() + reach)
                    .forEach((start, end) -> windows.remove(start - reach + 1 - first, end - first));
        }
    }
}
