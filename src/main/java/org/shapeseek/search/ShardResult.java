package org.shapeseek.search;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.shapeseek.collect.Match;
import org.shapeseek.query.Hit;
import org.shapeseek.query.Plan;
import org.shapeseek.query.Strategy;
import org.shapeseek.search.execute.Omissions;
import org.shapeseek.search.execute.OrderedSearch;
import org.shapeseek.search.execute.SearchSpace;
import org.shapeseek.search.execute.TopHitsSearch;
import org.shapeseek.search.execute.TopMatchesPasses;

/**
 * What a search of one index, or of one shard of it, finds.
 *
 * @param matches the best, in order
 * @param hits the same with their values, or none if those were not asked for
 *
 */
public record ShardResult(List<Match> matches, List<Hit> hits, long total, Plan plan, Omissions omissions) {
    /** Searches series that have no postings, without reading the hits' values. */
    public static ShardResult sweep(SearchSpace space) throws IOException {
        TopMatchesPasses.Result best =
                new TopMatchesPasses(space.task(), space.matchParts(), SearchExecutor.MAX_MATCHES).run();
        Plan plan = new Plan(
                Strategy.SWEEP,
                best.windows(),
                best.candidates(),
                0,
                0,
                space.task().kernels().name());
        return of(space, new TopHitsSearch.Found(best, plan));
    }

    /** The best matches of a space, without hits. It counts all the hits, if the search asks for that. */
    static ShardResult of(SearchSpace space, TopHitsSearch.Found found) throws IOException {
        OrderedSearch.Listing all = space.task().spec().countsAllHits() ? OrderedSearch.count(space) : null;
        return new ShardResult(
                found.matches().best(),
                List.of(),
                all == null ? found.matches().total() : all.hits(),
                found.plan(),
                all == null ? found.matches().omissions() : all.omissions());
    }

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
