package org.shapeseek.search;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import org.shapeseek.query.Hit;
import org.shapeseek.series.ShapeseekException;

/** The best hits of a stream that cannot be read twice. */
public final class Shortlist {
    private static final long MAX_VALUES = 20_000_000;

    private final int limit;
    private final long spacing;
    private final BestMatches best;
    private final Map<Match, Hit> hits = new HashMap<>();
    private int tidyAt = 64;

    public Shortlist(int limit, long spacing) {
        this.limit = limit;
        this.spacing = spacing;
        this.best = new BestMatches(limit, spacing, Integer.MAX_VALUE);
    }

    /** Whether a match this far off may still become a hit. */
    public boolean wants(double distance) {
        Match bound = best.bound();
        return bound == null || distance <= bound.distance();
    }

    public void add(Hit hit) {
        Match match = new Match(hit.distance(), hit.series(), hit.start(), 0);
        best.add(match);
        hits.put(match, hit);
        if (hits.size() >= tidyAt) {
            hits.keySet().retainAll(new HashSet<>(best.sorted()));
            tidyAt = 64 + 2 * hits.size();
            if (hits.size() * (hit.values().size() + 40L) > MAX_VALUES) {
                throw ShapeseekException.badField(
                        "spacing",
                        "so wide a spacing needs more than one pass; narrow it, or index the data and search that");
            }
        }
    }

    public List<Hit> hits() {
        Spaced spaced = new Spaced(spacing);
        spaced.take(best.sorted(), limit);
        return spaced.matches().stream()
                .map(match -> requireNonNull(hits.get(match)))
                .toList();
    }
}
