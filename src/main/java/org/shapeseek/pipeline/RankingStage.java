package org.shapeseek.pipeline;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.shapeseek.collect.Candidate;
import org.shapeseek.collect.Match;
import org.shapeseek.collect.MatchRanker;
import org.shapeseek.series.SeriesPoints;
import org.shapeseek.sweep.WindowSet;

/**
 * The last stage. It turns candidates into matches for the collector, and the collector's bound into a ceiling. It takes
 * only the candidates that start in the chain's own part of the series.
 */
final class RankingStage implements MatchStage {
    private final MatchRanker ranker;
    private final SeriesContext series;
    private final MatchChain.Target target;
    private final boolean keepsPoints;
    private long matches;

    /** The bound and the length that the next three fields were worked out for. */
    private @Nullable Match bound;

    private int length;

    /** The last start at which a match that is as good as the bound may still come before it. */
    private long lastTie;

    private double ceilingWithTies;
    private double ceilingWithoutTies;

    RankingStage(MatchRanker ranker, SeriesContext series, MatchChain.Target target, boolean keepsPoints) {
        this.ranker = ranker;
        this.series = series;
        this.target = target;
        this.keepsPoints = keepsPoints;
    }

    @Override
    @SuppressWarnings("ReferenceEquality") // A new bound is a new object, and comparing its fields would be slower.
    public double ceiling(long start, int compared) throws IOException {
        Match latest = target.collector().bound();
        if (compared != length || latest != bound) {
            update(latest, compared);
        }
        return start <= lastTie ? ceilingWithTies : ceilingWithoutTies;
    }

    private void update(@Nullable Match latest, int compared) throws IOException {
        bound = latest;
        length = compared;
        ceilingWithTies = ranker.ceiling(latest, compared);
        lastTie = Long.MAX_VALUE;
        if (latest != null && ranker.breaksTiesByPlace()) {
            int order = series.compareSeries(latest.series());
            lastTie = order == 0 ? latest.start() : order < 0 ? Long.MAX_VALUE : -1;
            ceilingWithoutTies = ranker.ceiling(Math.nextDown(latest.score()), compared);
        }
    }

    @Override
    public void accept(Candidate found) throws IOException {
        if (target.owns(found.start())) {
            matches++;
            if (found.distance() <= ceiling(found.start(), found.compared())) {
                target.collector().collect(rank(found));
            }
        }
    }

    /** Takes a match that an earlier stage has had to hold. */
    void accept(Match match) throws IOException {
        if (target.owns(match.start())) {
            matches++;
            target.collector().collect(match);
        }
    }

    Match rank(Candidate found) throws IOException {
        return ranker.rank(found, series.series(), target.doc(), keepsPoints ? found.excerpt() : null);
    }

    @Override
    public void advance(long nextStart, long nextKnown) throws IOException {
        target.collector().advanceTo(Math.min(nextStart, target.to()));
    }

    @Override
    public boolean holds(long from, long to) {
        return false;
    }

    @Override
    public void countUnwanted(int unwanted) {
        matches += unwanted;
    }

    @Override
    public void exclude(SeriesPoints block, int compared, WindowSet windows) throws IOException {
        target.collector().exclude(block, compared, windows);
    }

    @Override
    public int neighbourhood(int compared) {
        return target.collector().neighbourhood(compared);
    }

    long matches() {
        return matches;
    }
}
