package org.shapeseek.scan;

import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.shapeseek.collect.MatchFilter;
import org.shapeseek.collect.MatchRanker;
import org.shapeseek.collect.WindowFilter;
import org.shapeseek.match.Matcher;
import org.shapeseek.match.Verifier;
import org.shapeseek.query.Hit;
import org.shapeseek.query.QueryFields;
import org.shapeseek.query.SearchSpec;
import org.shapeseek.sweep.WindowSet;

/** One query of a scan, over all its series: its filters, and what becomes of its hits. */
final class ScanQuery {
    final SearchSpec spec;
    final List<Matcher> matchers;
    final int longest;
    final WindowFilter windowFilter;
    final MatchFilter matchFilter;
    final MatchRanker ranker;

    /** Where a ranking search with no least similarity keeps its hits until the end. */
    final @Nullable TopHits top;

    private final Consumer<Hit> sink;
    private final WindowSet window;
    private @Nullable Supplier<Verifier> turnVerifiers;
    private long wanted;

    /** @param longestOfAll the most points that any query of the scan compares */
    ScanQuery(SearchSpec spec, int longestOfAll, Consumer<Hit> sink) {
        if (spec.horizon() > 0) {
            throw QueryFields.HORIZON.error("a scan tells of a hit before anything comes next; leave out horizon");
        }
        if (spec.limit() == 0) {
            throw QueryFields.LIMIT.error(
                    "a scan's limit must be 1 or more, got 0; to count, leave it out and count the lines");
        }
        this.spec = spec;
        this.matchers = spec.matchers(Matcher.MAX_LENGTH);
        this.longest = matchers.isEmpty() ? 0 : matchers.getLast().length();
        this.windowFilter = new WindowFilter(spec);
        this.matchFilter = new MatchFilter(spec, 0);
        this.ranker = new MatchRanker(spec);
        this.top = spec.isStreamable() ? null : new TopHits(spec);
        this.sink = sink;
        this.window = new WindowSet(RecentPoints.capacity(longestOfAll));
        this.wanted = spec.hasLimit() && top == null ? spec.limit() : Long.MAX_VALUE;
    }

    /** The source of a verifier for each series' turning points. */
    Supplier<Verifier> turnVerifiers() {
        turnVerifiers = turnVerifiers == null ? matchers.getFirst().slidingVerifiers() : turnVerifiers;
        return turnVerifiers;
    }

    /** Whether it has had its limit of hits. */
    boolean isDone() {
        return wanted == 0;
    }

    /** The greatest distance at which a window of this length is wanted. */
    double ceiling(int length) {
        return isDone() ? -1 : ranker.ceiling(top == null ? null : top.bound(), length);
    }

    /** Whether the window of this length that ends with the latest point is among those that are searched. */
    boolean chooses(RecentPoints points, int length) throws IOException {
        window.clear();
        window.add(points.points() - length);
        windowFilter.narrowByPlace(points, length, window);
        windowFilter.narrowByValue(points, length, window);
        return !window.isEmpty();
    }

    /** Whether it is, and passes the filters on matches too, as far as can be told now. */
    boolean accepts(RecentPoints points, int length) throws IOException {
        if (chooses(points, length)) {
            matchFilter.narrowByStart(points, window);
            matchFilter.narrowByHeight(points, length, window);
        }
        return !window.isEmpty();
    }

    /** Passes on a hit, unless there have been enough. */
    void emit(PendingHit hit) {
        if (wanted > 0) {
            wanted--;
            sink.accept(hit.hit().get());
        }
    }

    /** Passes on the hits that had to wait for the end. */
    void finish() {
        if (top != null) {
            top.hits().forEach(sink);
        }
    }
}
