package org.shapeseek.scan;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import org.shapeseek.collect.Match;
import org.shapeseek.collect.TopMatches;
import org.shapeseek.query.Hit;
import org.shapeseek.query.SearchSpec;
import org.shapeseek.series.ShapeseekException;

/** The best hits of a stream that cannot be read twice. */
final class TopHits {
    private static final long MAX_VALUES = 20_000_000;

    private final TopMatches best;
    private final Map<Match, Hit> hits = new HashMap<>();
    private int tidyAt = 64;

    TopHits(SearchSpec spec) {
        this.best = new TopMatches(spec, Integer.MAX_VALUE);
    }

    /** Whether a match this far off may still become a hit. */
    boolean wants(double distance) {
        Match bound = best.bound();
        return bound == null || distance <= bound.distance();
    }

    void add(Hit hit) {
        Match match = new Match(
                hit.distance(), hit.series(), hit.start(), hit.values().size(), Match.NO_DOC);
        best.collect(match);
        hits.put(match, hit);
        if (hits.size() >= tidyAt) {
            hits.keySet().retainAll(new HashSet<>(best.held()));
            tidyAt = 64 + 2 * hits.size();
            if (hits.size() * (hit.values().size() + 40L) > MAX_VALUES) {
                throw ShapeseekException.badField(
                        "spacing",
                        "so wide a spacing needs more than one pass; narrow it, or index the data and search that");
            }
        }
    }

    List<Hit> hits() {
        best.finishPass();
        return best.hits().stream()
                .map(match -> requireNonNull(hits.get(match)))
                .toList();
    }
}
