package org.shapeseek.scan;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.shapeseek.collect.Match;
import org.shapeseek.collect.MatchCollector;
import org.shapeseek.collect.TopMatches;
import org.shapeseek.query.QueryFields;
import org.shapeseek.query.SearchSpec;

/** The best hits of a stream, which cannot be read twice. */
final class TopHits implements MatchCollector {
    /** About how much memory the matches that may still become hits are allowed. */
    private static final long MAX_BYTES = 160_000_000;

    private static final int MATCH_BYTES = 250;

    private final TopMatches best;
    private int collected;
    private int checkAt = 64;

    TopHits(SearchSpec spec) {
        this.best = new TopMatches(spec, Integer.MAX_VALUE);
    }

    @Override
    public @Nullable Match bound() {
        return best.bound();
    }

    @Override
    public void collect(Match match) {
        best.collect(match);
        if (++collected >= checkAt) {
            checkMemory();
        }
    }

    private void checkMemory() {
        best.dropContainers();
        List<Match> held = best.held();
        collected = 0;
        checkAt = 64 + held.size();
        long values = held.stream()
                .map(match -> requireNonNull(match.excerpt()).array())
                .distinct()
                .mapToLong(array -> array.length)
                .sum();
        if ((long) MATCH_BYTES * held.size() + Double.BYTES * values > MAX_BYTES) {
            throw QueryFields.SPACING.error(
                    "so many hits so far apart need more than one pass; lower the limit or the spacing, give minSimilarity, or index the data and search that");
        }
    }

    List<Match> hits() {
        best.finishPass();
        return best.hits();
    }
}
