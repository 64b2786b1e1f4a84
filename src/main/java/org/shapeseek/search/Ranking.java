package org.shapeseek.search;

import java.util.List;

/**
 * What a search finds, before the values of its hits are read.
 *
 * @param best the places of the hits, best first
 * @param counts everything else that was found, with no hits
 */
public record Ranking(List<Place> best, Findings counts) {
    /** The ranking of the whole, from those of parts that share no series. */
    public static Ranking merge(List<Ranking> parts, int limit) {
        return new Ranking(
                parts.stream()
                        .flatMap(part -> part.best.stream())
                        .sorted(Place.BEST_FIRST)
                        .limit(limit)
                        .toList(),
                Findings.merge(parts.stream().map(Ranking::counts).toList(), 0));
    }
}
