package org.shapeseek.search;

import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.shapeseek.index.Snapshot;
import org.shapeseek.match.DeltaGamma;
import org.shapeseek.match.Matcher;
import org.shapeseek.match.Parameterized;
import org.shapeseek.query.Hit;
import org.shapeseek.query.Mode;
import org.shapeseek.query.Plan;
import org.shapeseek.query.Query;
import org.shapeseek.query.Strategy;
import org.shapeseek.query.Watch;

/** One query on one snapshot, from plan to hits. */
final class Search {
    /** The share of the cost of a sweep with a tight threshold that {@code nearest} may spend on the chance that postings hold enough. */
    private static final double WIDENING_SHARE = 1;

    /** If no more than the pattern's own source lies within this gamma, the nearest are too far off for postings. */
    private static final int LONELY_GAMMA = 4;

    /** Work counts as long from this many of the planner's nanoseconds, or this many values in the hits. */
    private static final double LONG_WORK = 20_000_000;

    private static final long MANY_VALUES = 200_000;

    /** A sweep's price leaves out the verifying, with which it takes up to about this many times as long. */
    private static final double WITH_VERIFYING = 8;

    private final Watch watch;
    private final Searcher searcher;
    private final Query query;
    private final Matcher matcher;
    private final Scope scope;
    private final Planner planner;

    private Planner.@Nullable Choice used;
    private long total;
    private long candidates;

    Search(Searcher searcher, Snapshot snapshot, Query query, Watch watch) throws IOException {
        this.watch = watch;
        this.searcher = searcher;
        this.query = query;
        this.matcher = query.matcher(snapshot.profile().maxPatternLength());
        this.scope = new Scope(snapshot, query, watch);
        this.planner = new Planner(scope, searcher.kernels, searcher.threads);
    }

    Findings run() throws IOException {
        if ((long) query.limit() * (query.length() + query.horizon()) > MANY_VALUES) {
            watch.beforeLongWork();
        }
        boolean nearest = query.mode() == Mode.NEAREST;
        List<Match> best =
                nearest ? nearest((DeltaGamma) matcher) : collect(matcher, true, planner.phrase(matcher, budget(1)));
        List<Hit> hits = new Hits(scope.snapshot(), matcher, query.horizon()).load(best, watch);
        List<Clause> clauses = used == null ? List.of() : used.phrase().clauses();
        Plan plan = new Plan(
                used == null ? Strategy.SWEEP : Strategy.POSTINGS,
                scope.windows(),
                candidates,
                clauses.stream().mapToInt(Clause::grams).sum(),
                clauses.stream().mapToLong(Clause::postings).sum(),
                searcher.kernels.name());
        return new Findings(
                hits,
                total,
                plan,
                query.horizon() == 0 ? Sample.NONE : Sample.take(scope, query.length(), query.horizon(), watch));
    }

    private double budget(double shareOfSweep) {
        return planner.budget(query.strategy(), matcher, shareOfSweep);
    }

    /** If all the windows within some gamma hold enough hits, those are the nearest. So try ever wider ones, then sweep. */
    private List<Match> nearest(DeltaGamma ranking) throws IOException {
        double budget = budget(WIDENING_SHARE);
        for (int gamma = 0; gamma < ranking.gamma(); gamma += Math.max(2, gamma / 2)) {
            watch.check();
            // The first step is as quick as an exact search. A server in overload must refuse before the later ones.
            if (gamma > 0 && isLong(ranking, WITH_VERIFYING * planner.sweepCost(ranking))) {
                watch.beforeLongWork();
            }
            DeltaGamma within = ranking.withGamma(gamma);
            Planner.Choice choice = planner.phrase(within, budget - planner.planning());
            if (choice == null) {
                break;
            }
            List<Match> best = collect(within, false, choice);
            if (best.size() == query.limit()) {
                return best;
            }
            if (gamma >= LONELY_GAMMA && best.size() <= 1 && query.strategy() == Strategy.AUTO) {
                break;
            }
            budget -= choice.cost();
        }
        return collect(ranking, false, null);
    }

    /** Takes one pass, unless a wide spacing knocks out more matches than fit in memory. */
    private List<Match> collect(Matcher rule, boolean counting, Planner.@Nullable Choice choice) throws IOException {
        used = choice;
        Spaced hits = new Spaced(query.spacing());
        for (boolean first = true; ; first = false) {
            int wanted = query.limit() - hits.matches().size();
            BestMatches best = new BestMatches(wanted, query.spacing(), Math.max(searcher.maxMatches, wanted));
            Pass pass = new Pass(scope, rule, searcher.kernels, counting && first, hits, best, choice, watch);
            double cost = choice == null ? planner.sweepCost(rule) : choice.cost();
            if (isLong(rule, choice == null && !rule.decidedByPairs() ? WITH_VERIFYING * cost : cost)) {
                watch.beforeLongWork();
            }
            pass.run(searcher.executor, searcher.threads, cost);
            if (first) {
                total = pass.total();
                candidates = pass.candidates();
            }
            hits.take(best.sorted(), query.limit());
            if (hits.matches().size() == query.limit() || best.bound() == null) {
                return hits.matches();
            }
        }
    }

    private static boolean isLong(Matcher rule, double cost) {
        // The cost of naming a long window's symbols is beyond the planner's telling.
        return cost > LONG_WORK || (rule instanceof Parameterized && rule.length() > Short.SIZE);
    }
}
