package org.shapeseek.search.plan;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.jspecify.annotations.Nullable;
import org.shapeseek.gram.GramAlternatives;
import org.shapeseek.gram.GramEncoder;
import org.shapeseek.index.format.Profile;
import org.shapeseek.index.format.Schema;
import org.shapeseek.match.Matcher;
import org.shapeseek.query.Strategy;
import org.shapeseek.sweep.Kernels;

/**
 * Finds the cheapest phrase for a matcher, from term statistics, and prices it against a sweep. Planning itself takes
 * time, so it stops as soon as it cannot pay for itself. Costs are rough nanoseconds on one core; only their ratios count.
 */
public final class Planner {
    private static final double LOOKUP = 500;
    private static final double OPEN_TERM = 2_000;
    private static final double POSTING = 45;
    private static final double READ_CHUNK = 150;
    private static final double SEEK_CHUNK = 2_500;
    private static final double READ_POINT = 0.2;
    private static final double CANDIDATE = 50;

    /** The least work that pays for waking another thread. */
    private static final double WORK_PER_THREAD = 300_000;

    /** Bounds the memory and the time of one clause, whatever the budget. */
    private static final int MAX_GRAMS = 20_000;

    private static final int MAX_CLAUSES = 4;
    private static final int MAX_OFFSETS = 16;

    /**
     * A phrase and its price.
     *
     * @param decisive whether every start of the phrase is a match at distance 0, so that none needs verifying
     */
    public record Choice(Matcher matcher, GramPhraseQuery phrase, boolean decisive, double cost) {}

    private record Option(int offset, int freedom) {}

    private final SearchScope scope;
    private final long windows;
    private final long chunkCount;
    private final GramEncoder grams;
    private final int lanes;
    private final int threads;
    private final List<TermsEnum> dictionaries = new ArrayList<>();
    private long positions = 1;
    private double planning;

    public Planner(SearchScope scope, long windows, Kernels kernels, int threads) throws IOException {
        this.threads = threads;
        this.scope = scope;
        this.windows = windows;
        this.chunkCount = scope.chunks();
        this.grams = scope.snapshot().profile().grams();
        this.lanes = kernels.lanes();
        for (LeafReaderContext segment : scope.snapshot().reader().leaves()) {
            Terms terms = segment.reader().terms(Schema.GRAMS);
            dictionaries.add(terms == null ? TermsEnum.EMPTY : terms.iterator());
            positions += terms == null ? 0 : terms.getSumTotalTermFreq();
        }
    }

    /** How many threads work of this cost is worth. */
    public static int threads(double cost, int maxThreads) {
        return Math.clamp((long) (cost / WORK_PER_THREAD), 1, maxThreads);
    }

    /** How many windows are chosen. */
    public long windows() {
        return windows;
    }

    /** The price of sweeping every chosen window. */
    public double sweepCost(Matcher matcher) {
        double passes = matcher.sweepPasses();
        return chunkCount * READ_CHUNK + windows * (READ_POINT + passes / lanes);
    }

    /** What a phrase may cost under a strategy, where {@code auto} allows it this share of a sweep. */
    public double budget(Strategy strategy, Matcher matcher, double shareOfSweep) {
        return switch (strategy) {
            case AUTO -> shareOfSweep * sweepCost(matcher);
            case POSTINGS -> Double.POSITIVE_INFINITY;
            case SWEEP -> 0;
        };
    }

    /** What all the planning so far has cost. */
    public double planning() {
        return planning;
    }

    /** The cheapest phrase that was found, if it is within the budget. With no budget, any phrase that filters at all. */
    public @Nullable Choice phrase(Matcher matcher, double budget) throws IOException {
        List<GramClause> found = new ArrayList<>();
        Choice best = null;
        double spent = 0;
        for (Option option : options(matcher)) {
            double toBeat = best == null ? budget : best.cost();
            double lookup = LOOKUP * Math.max(1, dictionaries.size());
            // Planning runs on one thread, while the plan to beat would be shared among several.
            double allowance = toBeat / threads(toBeat, threads) / 3;
            int limit = (int) Math.min(MAX_GRAMS, (allowance - spent) / lookup);
            GramAlternatives alternatives =
                    limit < 1 ? null : GramAlternatives.at(grams, matcher, option.offset(), limit);
            if (alternatives == null) {
                break; // The later options are looser still.
            }
            spent += alternatives.size() * lookup;
            int maxTerms = (int) Math.min(MAX_GRAMS * (double) dictionaries.size(), toBeat / OPEN_TERM);
            GramClause clause = GramClause.find(
                    option.offset(), alternatives, grams, dictionaries, maxTerms, (long) (toBeat / POSTING));
            if (clause != null) {
                found.add(clause);
                best = combine(matcher, found);
            }
        }
        planning += spent;
        return best != null && best.cost() <= budget ? best : null;
    }

    /** The offsets worth a look: those where the matcher leaves the least freedom first, and among equals, far apart. */
    private List<Option> options(Matcher matcher) {
        int last = Math.min(matcher.length() - 1 - grams.q(), Profile.MAX_GRAM_OFFSET);
        int points = Math.min(grams.q() + 1, matcher.length());
        List<Option> options = new ArrayList<>();
        for (int offset = 0; offset <= (grams.hasPrefixes() ? Math.max(0, last) : last); offset++) {
            int freedom = 0;
            for (int j = 1; j < points; j++) {
                for (int i = 0; i < j; i++) {
                    freedom += Integer.bitCount(matcher.orders(offset + i, offset + j)) - 1;
                }
            }
            if (freedom < points * (points - 1)) {
                options.add(new Option(offset, freedom));
            }
        }
        options.sort(Comparator.comparingInt(Option::freedom)
                .thenComparingInt(option -> option.offset() == last ? 0 : option.offset() % grams.q()));
        return options.subList(0, Math.min(options.size(), MAX_OFFSETS));
    }

    /** Starts from the cheapest single clause, and adds the one that helps most for as long as one helps. */
    private Choice combine(Matcher matcher, List<GramClause> clauses) {
        boolean decisive = matcher.decidedByPairs() && grams.hasPrefixes() && matcher.length() <= grams.q() + 1;
        List<GramClause> chosen = List.of();
        double cost = Double.POSITIVE_INFINITY;
        for (int size = 0; size < MAX_CLAUSES && chosen.size() == size; size++) {
            List<GramClause> base = chosen;
            for (GramClause clause : clauses) {
                List<GramClause> longer = new ArrayList<>(base);
                longer.add(clause);
                double price = base.contains(clause) ? cost : price(longer, decisive);
                if (price < cost) {
                    cost = price;
                    chosen = longer;
                }
            }
        }
        return new Choice(
                matcher, new GramPhraseQuery(chosen, scope.snapshot().profile().chunkLength()), decisive, cost);
    }

    private double price(List<GramClause> phrase, boolean decisive) {
        double cost = 0;
        double candidates = windows;
        long covered = 0; // One bit for each step between points that a clause so far spans.
        for (GramClause clause : phrase) {
            long steps = ((1L << grams.q()) - 1) << clause.offset();
            // Grams that overlap say partly the same, so a clause filters only by its share of new steps.
            double share = Long.bitCount(steps & ~covered) / (double) grams.q();
            candidates *= Math.pow(clause.postings() / (double) positions, share);
            covered |= steps;
            double openings = clause.terms() * UnionPostings.stretches(clause.postings());
            cost += openings * OPEN_TERM + clause.postings() * POSTING;
        }
        double chunks = Math.max(1, chunkCount);
        double chunksRead = chunks * -Math.expm1(-candidates / chunks);
        double readChunk = SEEK_CHUNK + READ_POINT * windows / chunks;
        return decisive ? cost : cost + chunksRead * readChunk + candidates * CANDIDATE;
    }
}
