package org.shapeseek.search;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.shapeseek.query.Hit;
import org.shapeseek.query.Plan;
import org.shapeseek.series.Names;

/** What a search of one index, or of one shard of it, finds. */
public record Findings(List<Hit> hits, long total, Plan plan, Sample baseline) {
    /** The order of hits. */
    public static final Comparator<Hit> BEST_FIRST = Comparator.comparingDouble(Hit::distance)
            .thenComparing(Hit::series, Names.ORDER)
            .thenComparingLong(Hit::start);

    /** These findings with other hits. */
    public Findings withHits(List<Hit> others) {
        return new Findings(others, total, plan, baseline);
    }

    /** The findings of the whole, from those of parts that share no series, so that spacing is already settled. */
    public static Findings merge(List<Findings> parts, int limit) {
        List<Plan> plans = parts.stream().map(Findings::plan).toList();
        Plan busiest = Collections.max(plans, Comparator.comparingLong(Plan::windows));
        return new Findings(
                parts.stream()
                        .flatMap(part -> part.hits.stream())
                        .sorted(BEST_FIRST)
                        .limit(limit)
                        .toList(),
                parts.stream().mapToLong(Findings::total).sum(),
                new Plan(
                        busiest.strategy(),
                        plans.stream().mapToLong(Plan::windows).sum(),
                        plans.stream().mapToLong(Plan::candidates).sum(),
                        busiest.grams(),
                        plans.stream().mapToLong(Plan::postings).sum(),
                        busiest.kernels()),
                Sample.merge(parts.stream().map(Findings::baseline).toList()));
    }
}
