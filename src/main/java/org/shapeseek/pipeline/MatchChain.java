package org.shapeseek.pipeline;

import java.io.IOException;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;
import org.shapeseek.collect.Match;
import org.shapeseek.collect.MatchCollector;
import org.shapeseek.index.read.SeriesBlock;
import org.shapeseek.series.SeriesPoints;

/** One search on one series: a finder, its stages and a collector. It takes the points in order, stored or as they come. */
public final class MatchChain {
    /**
     * Where a chain's matches go.
     *
     * @param from with {@code to}, the offsets within which they start; any others are another chain's
     * @param doc see {@link Match#doc}
     */
    public record Target(MatchCollector collector, long from, long to, int doc) {
        /** For all the matches of a series. */
        public Target(MatchCollector collector) {
            this(collector, 0, Long.MAX_VALUE, Match.NO_DOC);
        }

        boolean owns(long start) {
            return start >= from && start < to;
        }
    }

    private final MatchFinder finder;
    private final MatchStage first;
    private final RankingStage last;
    private final Target target;

    MatchChain(MatchFinder finder, MatchStage first, RankingStage last, Target target) {
        this.finder = finder;
        this.first = first;
        this.last = last;
        this.target = target;
    }

    /** See {@link MatchFinder#search}. */
    void search(SeriesBlock block, int from, int to, @Nullable Proposal proposal) throws IOException {
        finder.search(block, from, to, proposal);
    }

    /** Takes the window that ends with a stream's latest point, which a recognizer has found for the matcher at this place. */
    public void addWindow(SeriesPoints recent, int matcher, double distance) throws IOException {
        finder.addWindow(recent, matcher, distance);
    }

    /** Takes a stream's points from index {@code from} on, after the windows that end with them. */
    public void addPoints(SeriesPoints recent, int from) throws IOException {
        finder.addPoints(recent, from);
    }

    /** No match that has not been found yet starts before this offset. */
    long nextStart() {
        return finder.nextStart();
    }

    /** Gives the times before a stream's latest window at which a match that has not met its channels yet may start or end. */
    public void openTimes(LongConsumer times) {
        finder.openTimes(times);
        first.openTimes(times);
    }

    /** Whether one of its matches waits for later points. */
    public boolean isWaiting() {
        return first.holds(target.from, target.to);
    }

    /** Is told that the series has no more points. */
    public void end() throws IOException {
        finder.end();
        finish();
    }

    /** Passes on all that waits, since no later point could change it. */
    void finish() throws IOException {
        first.advance(MatchStage.END, MatchStage.END);
    }

    /** How many matches there have been, wanted or not, if the search is counting. */
    long matches() {
        return last.matches();
    }
}
