package org.shapeseek.scan;

import static java.util.Objects.requireNonNull;

import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.shapeseek.collect.Match;
import org.shapeseek.collect.TopMatches;
import org.shapeseek.query.Hit;
import org.shapeseek.query.QueryFields;
import org.shapeseek.query.SearchSpec;

/** The best hits of a stream, which cannot be read twice. */
final class TopHits {
    /** About how much memory the matches that may still become hits are allowed. */
    private static final long MAX_BYTES = 160_000_000;

    private static final int MATCH_BYTES = 250;

    private final TopMatches best;
    private final IdentityHashMap<Match, PendingHit> hits = new IdentityHashMap<>();
    private int tidyAt = 64;

    TopHits(SearchSpec spec) {
        this.best = new TopMatches(spec, Integer.MAX_VALUE);
    }

    /** The last match that is still wanted, or null if all are. */
    @Nullable
    Match bound() {
        return best.bound();
    }

    void add(PendingHit hit) {
        best.collect(hit.match());
        hits.put(hit.match(), hit);
        if (hits.size() >= tidyAt) {
            tidy();
        }
    }

    private void tidy() {
        List<PendingHit> wanted = best.held().stream()
                .map(match -> requireNonNull(hits.get(match)))
                .toList();
        hits.clear();
        wanted.forEach(hit -> hits.put(hit.match(), hit));
        tidyAt = 64 + 2 * hits.size();
        long values = wanted.stream()
                .map(PendingHit::held)
                .distinct()
                .mapToLong(held -> held.length)
                .sum();
        if ((long) MATCH_BYTES * hits.size() + Double.BYTES * values > MAX_BYTES) {
            throw QueryFields.SPACING.error(
                    "so many hits so far apart need more than one pass; lower the limit or the spacing, give minSimilarity, or index the data and search that");
        }
    }

    List<Hit> hits() {
        best.finishPass();
        return best.hits().stream()
                .map(match -> requireNonNull(hits.get(match)).hit().get())
                .toList();
    }
}
