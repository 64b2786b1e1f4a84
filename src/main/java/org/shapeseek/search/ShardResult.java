package org.shapeseek.search;

import static java.util.Objects.requireNonNull;

import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.shapeseek.collect.Match;
import org.shapeseek.query.Hit;
import org.shapeseek.query.Plan;
import org.shapeseek.search.execute.Omissions;

/**
 * What a search of one index, or of one shard of it, finds.
 *
 * @param matches the best, in order
 * @param hits the same with their values, or none if those were not asked for
 *
 */
public record ShardResult(List<Match> matches, List<Hit> hits, long total, Plan plan, Omissions omissions) {
    /** This result with the hits of its matches, which may come in any order. */
    public ShardResult withHits(List<Hit> found) {
        record Place(String series, long start, long length, boolean flipped) {}
        Map<Place, Hit> byPlace = new HashMap<>();
        found.forEach(hit -> byPlace.put(new Place(hit.series(), hit.start(), hit.length(), hit.flipped()), hit));
        List<Hit> own = matches.stream()
                .map(match -> requireNonNull(
                        byPlace.get(new Place(match.series(), match.start(), match.length(), match.flipped()))))
                .toList();
        return new ShardResult(matches, own, total, plan, omissions);
    }

    /** The result of the whole, without hits, from those of parts that share no series, so that spacing is already settled. */
    public static ShardResult merge(List<ShardResult> parts, int limit) {
        List<Plan> plans = parts.stream().map(ShardResult::plan).toList();
        Plan busiest = Collections.max(plans, Comparator.comparingLong(Plan::windows));
        return new ShardResult(
                parts.stream()
                        .flatMap(part -> part.matches.stream())
                        .sorted()
                        .limit(limit)
                        .toList(),
                List.of(),
                parts.stream().mapToLong(ShardResult::total).sum(),
                new Plan(
                        busiest.strategy(),
                        plans.stream().mapToLong(Plan::windows).sum(),
                        plans.stream().mapToLong(Plan::candidates).sum(),
                        busiest.grams(),
                        plans.stream().mapToLong(Plan::postings).sum(),
                        busiest.kernels()),
                parts.stream().map(ShardResult::omissions).reduce(Omissions.NONE, Omissions::plus));
    }
}
