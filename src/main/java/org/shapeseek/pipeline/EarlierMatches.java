package org.shapeseek.pipeline;

import it.unimi.dsi.fastutil.longs.LongAVLTreeSet;
import it.unimi.dsi.fastutil.longs.LongBidirectionalIterator;
import it.unimi.dsi.fastutil.longs.LongSortedSet;
import java.util.ArrayDeque;
import java.util.Deque;
import org.shapeseek.collect.Match;
import org.shapeseek.query.Spacing;

/** The places of one series' matches that were known before a point, as far as they can still hide a later match. */
final class EarlierMatches {
    private record Place(long start, long end) {}

    private final Spacing spacing;

    /** Under an overlap, those that no later one covers. So their starts rise, as their ends do. */
    private final Deque<Place> places = new ArrayDeque<>(1);

    /** Under a spacing, their starts. */
    private final LongSortedSet starts = new LongAVLTreeSet();

    EarlierMatches(Spacing spacing) {
        this.spacing = spacing;
    }

    /** Takes a match that ends no earlier than those before it. */
    void add(Match match) {
        if (spacing.overlap() == null) {
            starts.add(match.start());
            return;
        }
        while (!places.isEmpty() && places.getLast().start >= match.start()) {
            places.removeLast();
        }
        if (places.isEmpty() || places.getLast().end < match.end()) {
            places.add(new Place(match.start(), match.end()));
        }
    }

    /** Whether any is too near a match that is known after all of them. */
    boolean hide(Match match) {
        if (spacing.overlap() == null) {
            LongBidirectionalIterator after = starts.iterator(match.start() - spacing.points());
            return after.hasNext() && after.nextLong() < match.start() + spacing.points();
        }
        long allowed = spacing.allowed(match.length());
        for (Place place : places.reversed()) {
            if (place.end - Math.max(place.start, match.start()) > allowed) {
                return true;
            }
            if (place.start <= match.start()) {
                break;
            }
        }
        return false;
    }

    /** Forgets those that add nothing for matches that start at this offset or later. */
    void advanceTo(long start) {
        while (!places.isEmpty() && places.getFirst().end <= start) {
            places.removeFirst();
        }
        long latestBefore = Long.MIN_VALUE;
        while (!starts.isEmpty() && starts.firstLong() < start) {
            latestBefore = starts.firstLong();
            starts.remove(latestBefore);
        }
        if (latestBefore != Long.MIN_VALUE) {
            starts.add(latestBefore);
        }
    }
}
