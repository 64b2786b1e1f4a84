package org.shapeseek.search.outcome;

import it.unimi.dsi.fastutil.longs.LongList;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntPredicate;
import org.apache.lucene.util.IOFunction;
import org.shapeseek.collect.Match;
import org.shapeseek.pipeline.Part;
import org.shapeseek.pipeline.Pipeline;
import org.shapeseek.query.SearchSpec;
import org.shapeseek.search.execute.SearchSpace;

/**
 * All that an outcome is worked out from, for one index or one shard.
 *
 * @param matches empty for a ranking search
 */
public record OutcomeSamples(
        OutcomeSample hits, OutcomeSample baseline, OutcomeSample matches, OutcomeSample sightings) {
    /**
     * Takes the samples of a search.
     *
     * @param hits those of its hits that are in this space
     * @param allHits its hits in any space, in order
     */
    public static OutcomeSamples take(SearchSpace space, List<Match> hits, List<Match> allHits) throws IOException {
        double lastScore = allHits.isEmpty() ? Double.NaN : allHits.getLast().score();
        SearchSpec spec = space.task().spec();
        OutcomeSample matches = OutcomeSample.NONE;
        IntPredicate mayHaveSightings = _ -> true;
        if (!spec.isRanking()) {
            MatchSampler sampler = new MatchSampler(space);
            matches = sampler.take(_ -> true);
            // A run's windows may lie in later parts than its own, and a very wide spacing makes a series one part.
            boolean sameParts = !spec.joinsRuns()
                    && (Pipeline.lookback(spec.sightings(0)) == Pipeline.WHOLE_SERIES)
                            == (Pipeline.lookback(spec) == Pipeline.WHOLE_SERIES);
            mayHaveSightings = sameParts ? sampler::hasMatches : mayHaveSightings;
        }
        OutcomeSample sightings;
        if (spec.isFirstSeen() && !spec.isRanking()) {
            sightings = matches;
        } else if (spec.isStreamable() || !Double.isNaN(lastScore)) {
            sightings = new MatchSampler(space.with(spec.sightings(lastScore))).take(mayHaveSightings);
        } else {
            sightings = OutcomeSample.NONE;
        }
        return new OutcomeSamples(after(space, hits), new BaselineSampler(space).take(), matches, sightings);
    }

    private static OutcomeSample after(SearchSpace space, List<Match> hits) throws IOException {
        IOFunction<Match, Part> locator = space.hitParts().locator();
        ChangeReader reader = new ChangeReader(space, false);
        List<OutcomeSample.Change> changes = new ArrayList<>();
        for (Match match : hits.stream().sorted(Match.AS_STORED).toList()) {
            space.task().cancellation().check();
            changes.addAll(reader.read(locator.apply(match).blocks(), LongList.of(match.anchor())));
        }
        return new OutcomeSample(changes.size(), changes);
    }

    /** The samples of the whole, from those of parts that share no series. */
    public static OutcomeSamples merge(List<OutcomeSamples> parts) {
        Function<Function<OutcomeSamples, OutcomeSample>, OutcomeSample> merged =
                which -> OutcomeSample.merge(parts.stream().map(which).toList());
        return new OutcomeSamples(
                merged.apply(OutcomeSamples::hits),
                merged.apply(OutcomeSamples::baseline),
                merged.apply(OutcomeSamples::matches),
                merged.apply(OutcomeSamples::sightings));
    }
}
