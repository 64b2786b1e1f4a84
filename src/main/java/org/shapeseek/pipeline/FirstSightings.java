package org.shapeseek.pipeline;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.shapeseek.collect.Candidate;
import org.shapeseek.collect.Match;

/**
 * Keeps a match only if it is the best that is known at its point, and no match that was known earlier, kept or not, is
 * too near it. No later point can change that, so it passes a match on as soon as all those of its point have come.
 */
final class FirstSightings implements MatchStage {
    private static final Comparator<Match> BY_POINT =
            Comparator.comparingLong(Match::last).thenComparing(Comparator.naturalOrder());

    private final Pipeline pipeline;
    private final SeriesContext series;
    private final RankingStage last;
    private final EarlierMatches earlier;
    private final List<Match> pending = new ArrayList<>();
    private int length;
    private double ceiling;

    FirstSightings(Pipeline pipeline, SeriesContext series, RankingStage last) {
        this.pipeline = pipeline;
        this.series = series;
        this.last = last;
        this.earlier = new EarlierMatches(pipeline.spec.sightingSpacing());
    }

    /** Every match may hide another, whether or not the collector wants it. */
    @Override
    public double ceiling(long start, int compared) {
        if (compared != length) {
            length = compared;
            ceiling = pipeline.widestCeiling(compared);
        }
        return ceiling;
    }

    @Override
    public void accept(Candidate found) throws IOException {
        pending.add(last.rank(found));
    }

    @Override
    public void advance(long nextStart, long nextKnown) throws IOException {
        pending.sort(BY_POINT);
        int done = 0;
        while (done < pending.size() && pending.get(done).last() < nextKnown) {
            Match best = pending.get(done);
            if (!earlier.hide(best) && counts(best)) {
                last.accept(best);
            }
            while (done < pending.size() && pending.get(done).last() == best.last()) {
                earlier.add(pending.get(done++));
            }
        }
        pending.subList(0, done).clear();
        long start = nextStart;
        for (Match match : pending) {
            start = Math.min(start, match.start());
        }
        earlier.advanceTo(start);
        last.advance(start, nextKnown);
    }

    private boolean counts(Match match) throws IOException {
        return series.isFinal(match.last()) && series.fitsTheEnd(pipeline.endFilter, match.last(), match.anchor());
    }

    @Override
    public boolean holds(long from, long to) {
        return pending.stream().anyMatch(match -> match.start() >= from && match.start() < to);
    }
}
