package org.shapeseek.search;

import java.io.IOException;
import java.util.Iterator;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.shapeseek.collect.Match;
import org.shapeseek.collect.MatchCollector;
import org.shapeseek.collect.TopMatches;
import org.shapeseek.concurrent.Cancellation;
import org.shapeseek.index.read.ChunkLookup;
import org.shapeseek.index.read.Snapshot;
import org.shapeseek.match.Matcher;
import org.shapeseek.query.Plan;
import org.shapeseek.query.SearchSpec;
import org.shapeseek.query.Strategy;

/** One search for the best hits on one snapshot, from plan to matches. */
final class TopHitsSearch {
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

    private final Cancellation cancellation;
    private final SearchExecutor executor;
    private final SearchSpec spec;
    private final List<Matcher> matchers;
    private final PreparedSearch search;
    private final Planner planner;
    private Planner.@Nullable Choice used;
    private long windows;
    private long total;
    private long candidates;

    /** Where what came after all the matches is wanted, how many each document answers for. */
    private final long @Nullable [] matchesByDoc;

    TopHitsSearch(SearchExecutor executor, Snapshot snapshot, SearchSpec spec, Cancellation cancellation)
            throws IOException {
        this.cancellation = cancellation;
        this.executor = executor;
        this.spec = spec;
        this.search = new PreparedSearch(snapshot, spec, executor.kernels, cancellation);
        this.matchers = search.matchers;
        this.planner = search.planner(executor.threads);
        this.matchesByDoc = spec.horizon() > 0 && !spec.isRanking()
                ? new long[snapshot.reader().maxDoc()]
                : null;
    }

    /** Finds the best matches, and if asked reads them as hits too. */
    ShardResult run(boolean withHits) throws IOException {
        if ((long) spec.limit() * (spec.longest() + spec.horizon()) > MANY_VALUES) {
            cancellation.beforeLongWork();
        }
        Matcher plannable = search.plannable();
        List<Match> best = plannable == null
                ? collect(matchers, !spec.isRanking(), null)
                : spec.isRanking()
                        ? rank(plannable)
                        : collect(
                                matchers,
                                true,
                                planner.phrase(plannable, planner.budget(spec.strategy(), plannable, 1)));
        List<GramClause> clauses = used == null ? List.of() : used.phrase().clauses();
        Plan plan = new Plan(
                used == null ? Strategy.SWEEP : Strategy.POSTINGS,
                used == null ? windows : planner.windows(),
                candidates,
                clauses.stream().mapToInt(GramClause::grams).sum(),
                clauses.stream().mapToLong(GramClause::postings).sum(),
                executor.kernels.name());
        return new ShardResult(
                best,
                withHits ? new HitReader(search.snapshot(), spec, matchers).read(best, cancellation) : List.of(),
                total,
                plan,
                spec.horizon() == 0 ? OutcomeSample.NONE : BaselineSampler.take(search),
                matchesByDoc == null || total == 0
                        ? OutcomeSample.NONE
                        : new MatchSampler(search, matchesByDoc).take(visitors -> run(used, matchers, visitors)));
    }

    /** If all the windows within some distance hold enough hits, those are the best. So try ever wider ones, then sweep. */
    private List<Match> rank(Matcher all) throws IOException {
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
            List<Match> best = collect(List.of(step.matcher()), false, choice);
            if (best.size() == spec.limit()) {
                return best;
            }
            if (step.distance() >= LONELY_DISTANCE && best.size() <= 1 && spec.strategy() == Strategy.AUTO) {
                break;
            }
            budget -= choice.cost();
        }
        return collect(matchers, false, null);
    }

    /** Takes one pass, unless a wide spacing knocks out more matches than fit in memory. */
    private List<Match> collect(List<Matcher> rules, boolean counting, Planner.@Nullable Choice choice)
            throws IOException {
        used = choice;
        if (isLong(rules, choice)) {
            cancellation.beforeLongWork();
        }
        TopMatches best = new TopMatches(spec, executor.maxMatches, skipsNeighbours(rules));
        List<Matcher> sampled = rules.stream().filter(Matcher::samples).toList();
        if (!counting && spec.swing() == null && !sampled.isEmpty()) {
            best.startFrom(sample(sampled));
        }
        PassCounts first = pass(rules, counting, choice, best);
        windows = first.windows();
        total = first.matches();
        candidates = first.candidates();
        while (!finishPass(best, rules)) {
            pass(rules, false, choice, best);
        }
        return best.hits();
    }

    /** Only scorers of blocks do, and turning points go to verifiers. */
    private boolean skipsNeighbours(List<Matcher> rules) {
        return spec.swing() == null && rules.stream().anyMatch(Matcher::skipsNeighbours);
    }

    private boolean finishPass(TopMatches best, List<Matcher> rules) throws IOException {
        if (skipsNeighbours(rules)) {
            MatchSource source = search.source(new PreparedSearch.PassOptions(rules, false));
            ChunkLookup chunks = new ChunkLookup(search.snapshot());
            best.pickHits((match, collector) -> source.search(chunks.at(match.doc()), match.doc(), null, collector));
        }
        return best.finishPass();
    }

    /** Good matches from a share of the blocks, spread evenly over the index. */
    private TopMatches sample(List<Matcher> rules) throws IOException {
        TopMatches sample = new TopMatches(spec, executor.maxMatches);
        MatchCollector collector = new MatchCollector() {
            @Override
            public void collect(Match match) {
                sample.collect(match);
            }

            @Override
            public @Nullable Match bound() {
                return sample.bound();
            }

            @Override
            public boolean wantsSample() {
                return true;
            }
        };
        double share =
                Math.max(SAMPLE_SHARE, SAMPLE_LENGTHS_PER_HIT * spec.limit() * spec.longest() / planner.windows());
        run(null, rules, () -> {
            MatchSource source = search.source(new PreparedSearch.PassOptions(rules, false));
            return (chunk, doc, _) -> {
                if (doc * GOLDEN_RATIO % 1 < share) {
                    source.search(chunk, doc, null, collector);
                }
            };
        });
        return sample;
    }

    private record PassCounts(long windows, long matches, long candidates) {}

    private PassCounts pass(
            List<Matcher> rules, boolean counting, Planner.@Nullable Choice choice, MatchCollector collector)
            throws IOException {
        Queue<MatchSource> sources = new ConcurrentLinkedQueue<>();
        LongAdder matches = new LongAdder();
        run(choice, rules, () -> {
            MatchSource source = search.source(new PreparedSearch.PassOptions(rules, counting));
            sources.add(source);
            return (chunk, doc, proposal) -> {
                long count = source.search(chunk, doc, proposal, collector);
                matches.add(count);
                if (counting && matchesByDoc != null) {
                    matchesByDoc[doc] = count;
                }
            };
        });
        return new PassCounts(
                sources.stream().mapToLong(MatchSource::windows).sum(),
                matches.sum(),
                sources.stream().mapToLong(MatchSource::candidates).sum());
    }

    private void run(Planner.@Nullable Choice choice, List<Matcher> rules, Supplier<ChunkPass.Visitor> visitors)
            throws IOException {
        new ChunkPass(search, choice).run(executor, cost(rules, choice), visitors);
    }

    private double cost(List<Matcher> rules, Planner.@Nullable Choice choice) {
        return choice != null
                ? choice.cost()
                : rules.stream().mapToDouble(planner::sweepCost).sum();
    }

    private boolean isLong(List<Matcher> rules, Planner.@Nullable Choice choice) {
        boolean verifies = choice == null && !rules.stream().allMatch(Matcher::decidedByPairs);
        return cost(rules, choice) * (verifies ? WITH_VERIFYING : 1) > LONG_WORK
                || rules.stream().anyMatch(Matcher::isSlow);
    }
}
