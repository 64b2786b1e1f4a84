package org.shapeseek.collect;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.shapeseek.query.SearchSpec;
import org.shapeseek.query.Spacing;
import org.shapeseek.series.SeriesPoints;
import org.shapeseek.sweep.WindowSet;

/**
 * Keeps the matches that can still be among the best hits, in bounded memory. All the threads of a search share one, so
 * that each prunes by the best that any has found.
 *
 * <p>Under spacing, the k-th best so far is no bound, because one better window can knock out two kept ones. The worst of
 * any 2k-1 matches that are spaced apart is: a hit knocks out at most two of those, so k hits come no later than it.
 * Where windows are kept apart by their overlap, so is the worst of any k matches that have the longest length between
 * them, of which a hit knocks out at most one. With several lengths only that holds, since a long window can knock out many. Runs and windows of
 * turning points vary in length too, but one of them overlaps at most two that do not overlap each other.
 * Where a wide spacing leaves no such bound, the list is cut at its capacity, and the search may need another pass.
 *
 * <p>A good long window has thousands of neighbours that are nearly as good, and that it knocks out. So a scorer may be
 * allowed to pass on only the best of a neighbourhood. If a hit knocks that one out but not all its neighbours, those are
 * searched again.
 */
public final class TopMatches implements MatchCollector {
    /** Searches again the block that a match came from. */
    @FunctionalInterface
    public interface BlockSearch {
        void search(Match match, MatchCollector collector) throws IOException;
    }

    /** A neighbourhood is at most this many times shorter than its windows. */
    private static final int NEIGHBOURHOODS_PER_WINDOW = 4;

    private final boolean skipsNeighbours;
    private final Spacing spacing;

    /** How far apart the matches behind a bound must be. */
    private final Spacing apart;

    /** The gap that k matches must leave to make a bound, or 0 where they cannot. */
    private final int gap;

    /** Whether 2k-1 matches make a bound. */
    private final boolean knocksOutTwo;

    /** Whether a match may contain another, and is then too near all that the other is too near. */
    private final boolean nests;

    private final int limit;
    private final int capacity;

    private final SpacingFilter hits;
    private final List<Match> matches = new ArrayList<>();
    private int pruneAt;
    private volatile @Nullable Match bound;

    /** @param capacity the most matches to hold, give or take a half */
    public TopMatches(SearchSpec spec, int capacity) {
        this(spec, capacity, false);
    }

    /** @param skipsNeighbours whether scorers may leave out neighbours; each pass must then end with {@link #pickHits} */
    public TopMatches(SearchSpec spec, int capacity, boolean skipsNeighbours) {
        this.skipsNeighbours = skipsNeighbours;
        this.spacing = spec.spacing();
        boolean overlaps = spacing.overlap() != null;
        boolean uneven = spec.hasVariableLength() && spec.stretch() == null;
        this.gap =
                overlaps && !spacing.keepsAll() && (!uneven || spec.shortest() < spec.longest()) ? spec.longest() : 0;
        this.knocksOutTwo = !overlaps || spec.shortest() == spec.longest();
        this.apart = overlaps && uneven ? Spacing.NO_OVERLAP : spacing;
        this.nests = spec.stretch() != null
                && !spacing.keepsAll()
                && spacing.allowed(spec.shortest()) == spacing.allowed(spec.longest());
        this.limit = spec.limit();

        this.capacity = Math.max(capacity, limit);
        this.hits = new SpacingFilter(spacing, 0);
        startPass();
    }

    private void startPass() {
        matches.clear();
        pruneAt = Math.min(wanted(), capacity);
        bound = hits.kept().size() == limit ? Match.NONE_WANTED : null;
    }

    /** How many hits are still missing. */
    private int wanted() {
        return limit - hits.kept().size();
    }

    @Override
    public @Nullable Match bound() {
        return bound;
    }

    /** Starts from the bound that a sample of the same search's matches has given. */
    public synchronized void startFrom(TopMatches sample) {
        sample.prune();
        bound = sample.bound;
    }

    @Override
    public int neighbourhood(int length) {
        return !skipsNeighbours
                ? 1
                : Math.clamp(length / NEIGHBOURHOODS_PER_WINDOW, 1, Math.clamp(spacing.reach(length), 1, length));
    }

    @Override
    public void exclude(SeriesPoints block, int length, WindowSet windows) throws IOException {
        hits.exclude(block, length, windows);
    }

    @Override
    public void collect(Match match) {
        Match last = bound;
        if ((last == null || match.compareTo(last) <= 0) && !hits.isTooNear(match)) {
            add(match);
        }
    }

    private synchronized void add(Match match) {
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
        Collections.sort(matches);
        int last = Math.min(spacing.keepsAll() ? wanted() - 1 : lastOfEnoughApart(), capacity - 1);
        if (last < matches.size()) {
            matches.subList(last + 1, matches.size()).clear();
            bound = matches.getLast();
        }
    }

    private int lastOfEnoughApart() {
        return Math.min(
                gap > 0 ? lastOf(wanted(), new SpacingFilter(Spacing.NO_OVERLAP, gap)) : capacity,
                knocksOutTwo ? lastOf(2 * wanted() - 1, new SpacingFilter(apart, 0)) : capacity);
    }

    private int lastOf(int count, SpacingFilter spaced) {
        spaced.take(matches, count);
        return spaced.kept().size() == count
                ? Collections.binarySearch(matches, spaced.kept().getLast())
                : capacity;
    }

    /**
     * Drops the matches that contain a better one. That one, or the hit that knocks it out, knocks them out too, as long as
     * the spacing allows every length the same overlap. Scorers must not leave out neighbours.
     */
    public synchronized void dropContainers() {
        if (!nests) {
            return;
        }
        Collections.sort(matches);
        // By series, the ends by start of better matches, none of which contains another.
        Map<String, NavigableMap<Long, Long>> better = new HashMap<>();
        List<Match> all = List.copyOf(matches);
        matches.clear();
        for (Match match : all) {
            NavigableMap<Long, Long> ends = better.computeIfAbsent(match.series(), _ -> new TreeMap<>());
            long end = match.start() + spacing.extent(match.length());
            Map.Entry<Long, Long> next = ends.ceilingEntry(match.start());
            if (next == null || next.getValue() > end) {
                for (Map.Entry<Long, Long> outer = ends.floorEntry(match.start());
                        outer != null && outer.getValue() >= end;
                        outer = ends.floorEntry(match.start())) {
                    ends.remove(outer.getKey());
                }
                ends.put(match.start(), end);
                matches.add(match);
            }
        }
        pruneAt = Math.min(pruneAt, 2 * matches.size());
    }

    /** The matches that are held for now. */
    public synchronized List<Match> held() {
        return List.copyOf(matches);
    }

    /** Picks the hits ahead of {@link #finishPass}, and searches for the neighbours that were left out where they matter. */
    public synchronized void pickHits(BlockSearch search) throws IOException {
        // Neighbourhoods overlap. If a window were queued once for each, every copy would be searched around again.
        NavigableSet<Match> queue = new TreeSet<>(matches);
        matches.clear();
        while (!queue.isEmpty() && hits.kept().size() < limit) {
            Match match = queue.removeFirst();
            int shift = neighbourhood((int) match.length()) - 1;
            if (!hits.offer(match) && !hits.knocksOutAll(match, shift)) {
                search.search(match, new NeighbourCollector(match, shift, this, queue));
            }
        }
    }

    /**
     * Picks hits from the matches, after every window has been offered.
     *
     * @return whether those are all the hits; if not, every window must be offered again
     */
    public synchronized boolean finishPass() {
        Collections.sort(matches);
        hits.take(matches, limit);
        boolean done = hits.kept().size() == limit || bound == null;
        startPass();
        return done;
    }

    /** The hits so far, best first. */
    public List<Match> hits() {
        return hits.kept();
    }
}
