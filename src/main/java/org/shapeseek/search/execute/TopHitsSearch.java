package org.shapeseek.search.execute;

import java.io.IOException;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.shapeseek.collect.Match;
import org.shapeseek.collect.TopMatches;
import org.shapeseek.concurrent.Cancellation;
import org.shapeseek.match.Matcher;
import org.shapeseek.pipeline.PartSearcher;
import org.shapeseek.pipeline.Pipeline;
import org.shapeseek.query.Plan;
import org.shapeseek.query.SearchSpec;
import org.shapeseek.query.Strategy;
import org.shapeseek.search.plan.GramClause;
import org.shapeseek.search.plan.Planner;

/** One search for the best hits on one snapshot, from plan to matches. */
public final class TopHitsSearch {
    /** The share of the cost of a sweep with a tight threshold that a ranking search may spend on the chance that postings hold enough. */
    private static final double WIDENING_SHARE = 1;

    /** If no more than the pattern's own source lies within this distance, the nearest are too far off for postings. */
    private static final int LONELY_DISTANCE = 4;

    /** Work counts as long from this many of the planner's nanoseconds, or this many values in the hits. */
    private static final double LONG_WORK = 20_000_000;

    private static final long MANY_VALUES = 200_000;

    /** A sweep's price leaves out the verifying, with which it takes up to about this many times as long. */
    private static final double WITH_VERIFYING = 8;

    /** A sample takes this share of the blocks, or more if that holds fewer than so many windows end to end for each hit. */
    private static final double SAMPLE_SHARE = 0.125;

    private static final double SAMPLE_LENGTHS_PER_HIT = 50;

    /** The fractions of its multiples are spread evenly, also those of every n-th multiple. */
    private static final double GOLDEN_RATIO = 1.618033988749895;

    private final PreparedSearch search;
    private final SearchSpec spec;
    private final List<Matcher> matchers;
    private final Cancellation cancellation;
    private final Planner planner;
    private final int maxMatches;

    /** What a search found, and by which plan. */
    public record Found(TopMatchesPasses.Result matches, Plan plan) {}

    /** It holds at most so many matches, give or take a half. */
    public TopHitsSearch(PreparedSearch search, int maxMatches) throws IOException {
        this.search = search;
        this.spec = search.task().spec();
        this.matchers = search.task().matchers();
        this.cancellation = search.task().cancellation();
        this.planner = search.planner(search.workers().threads());
        this.maxMatches = maxMatches;
    }

    public Found run() throws IOException {
        if ((long) spec.limit() * (spec.longest() + spec.horizon()) > MANY_VALUES) {
            cancellation.beforeLongWork();
        }
        Matcher plannable = search.plannable();
        if (plannable == null) {
            return collect(matchers, null);
        }
        return !spec.countsMatches()
                ? rank(plannable)
                : collect(matchers, planner.phrase(plannable, planner.budget(spec.strategy(), plannable, 1)));
    }

    /** If all the windows within some distance hold enough hits, those are the best. So try ever wider ones, then sweep. */
    private Found rank(Matcher all) throws IOException {
        double budget = planner.budget(spec.strategy(), all, WIDENING_SHARE);
        for (Iterator<Matcher.BoundedMatcher> steps = all.widening().iterator(); steps.hasNext(); ) {
            cancellation.check();
            Matcher.BoundedMatcher step = steps.next();
            // The first step is as quick as an exact search. A server in overload must refuse before the later ones.
            if (step.distance() > 0 && isLong(matchers, null)) {
                cancellation.beforeLongWork();
            }
            Planner.Choice choice = planner.phrase(step.matcher(), budget - planner.planning());
            if (choice == null) {
                break;
            }
            Found found = collect(List.of(step.matcher()), choice);
            List<Match> best = found.matches.best();
            if (best.size() == spec.limit()) {
                return found;
            }
            if (step.distance() >= LONELY_DISTANCE && best.size() <= 1 && spec.strategy() == Strategy.AUTO) {
                break;
            }
            budget -= choice.cost();
        }
        return collect(matchers, null);
    }

    private Found collect(List<Matcher> rules, Planner.@Nullable Choice choice) throws IOException {
        if (isLong(rules, choice)) {
            cancellation.beforeLongWork();
        }
        Parts parts = parts(rules, choice);
        TopMatchesPasses passes = new TopMatchesPasses(search.task().by(rules), parts, maxMatches);
        List<Matcher> sampled = rules.stream().filter(Matcher::samples).toList();
        if (!spec.countsMatches() && !search.readsWholeSeries() && !sampled.isEmpty()) {
            passes.startFrom(sample(sampled));
        }
        TopMatchesPasses.Result result = passes.run();
        List<GramClause> clauses = choice == null ? List.of() : choice.phrase().clauses();
        Plan plan = new Plan(
                choice == null ? Strategy.SWEEP : Strategy.POSTINGS,
                choice == null ? result.windows() : planner.windows(),
                result.candidates(),
                clauses.stream().mapToInt(GramClause::grams).sum(),
                clauses.stream().mapToLong(GramClause::postings).sum(),
                search.task().kernels().name());
        return new Found(result, plan);
    }

    /** Good matches from a share of the blocks, spread evenly over the index. */
    private TopMatches sample(List<Matcher> rules) throws IOException {
        TopMatches sample = new TopMatches(spec, maxMatches);
        double share =
                Math.max(SAMPLE_SHARE, SAMPLE_LENGTHS_PER_HIT * spec.limit() * spec.longest() / planner.windows());
        Parts parts = parts(rules, null);
        parts.forEach(() -> {
            PartSearcher searcher = search.task().by(rules).searcher(parts, Pipeline.Purpose.SAMPLE, 0);
            return part -> {
                if (part.id() * GOLDEN_RATIO % 1 < share) {
                    searcher.search(part, sample);
                }
            };
        });
        return sample;
    }

    private Parts parts(List<Matcher> rules, Planner.@Nullable Choice choice) {
        return search.parts(ChunkParts.Route.of(choice, planner, rules));
    }

    private boolean isLong(List<Matcher> rules, Planner.@Nullable Choice choice) {
        boolean verifies = choice == null && !rules.stream().allMatch(Matcher::decidedByPairs);
        return ChunkParts.Route.of(choice, planner, rules).cost() * (verifies ? WITH_VERIFYING : 1) > LONG_WORK
                || rules.stream().anyMatch(Matcher::isSlow);
    }
}
