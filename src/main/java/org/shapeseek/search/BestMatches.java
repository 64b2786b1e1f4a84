package org.shapeseek.search;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the matches that can still become hits, in bounded memory. All the threads of a search share one, so that each
 * prunes by the best that any has found.
 *
 * <p>Under spacing, the k-th best so far is no bound, because one better window can knock out two kept ones. The worst of
 * any 2k-1 matches that are spaced apart is: a hit knocks out at most two of those, so k hits come no later than it.
 * Where a wide spacing leaves no such bound, the list is cut at its capacity, and the search may need another pass.
 */
final class BestMatches {
    private static final Match NONE_WANTED = new Match(-1, "", 0, 0);

    private final long spacing;
    private final int enough;
    private final int capacity;
    private final List<Match> matches = new ArrayList<>();
    private int pruneAt;
    private volatile @Nullable Match bound;

    BestMatches(int wanted, long spacing, int capacity) {
        this.spacing = spacing;
        this.enough = spacing == 1 ? wanted : 2 * wanted - 1;
        this.capacity = capacity;
        this.pruneAt = Math.min(enough, capacity);
        this.bound = wanted == 0 ? NONE_WANTED : null;
    }

    /** The last match that is still wanted, or null if all are. Every match up to it that was added is kept. */
    @Nullable
    Match bound() {
        return bound;
    }

    synchronized void add(Match match) {
        if (bound != null && match.compareTo(bound) > 0) {
            return;
        }
        matches.add(match);
        if (matches.size() >= pruneAt) {
            prune();
            pruneAt = matches.size() + Math.max(8, matches.size() / 2);
        }
    }

    private void prune() {
        Spaced spaced = new Spaced(spacing);
        spaced.take(sorted(), enough);
        int last = spaced.matches().size() == enough
                ? Collections.binarySearch(matches, spaced.matches().getLast())
                : capacity;
        last = Math.min(last, capacity - 1);
        if (last < matches.size()) {
            matches.subList(last + 1, matches.size()).clear();
            bound = matches.getLast();
        }
    }

    synchronized List<Match> sorted() {
        Collections.sort(matches);
        return matches;
    }
}
