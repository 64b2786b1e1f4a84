package org.shapeseek.cluster;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.shapeseek.collect.Match;
import org.shapeseek.concurrent.Cancellation;
import org.shapeseek.discovery.compare.Job;
import org.shapeseek.index.format.Profile;
import org.shapeseek.index.format.SeriesSummary;
import org.shapeseek.index.read.Overview;
import org.shapeseek.query.DiscoverySpec;
import org.shapeseek.query.Hit;
import org.shapeseek.query.SearchSpec;
import org.shapeseek.search.DelegatedAnomalies;
import org.shapeseek.search.IndexView;
import org.shapeseek.search.ShardResult;
import org.shapeseek.search.execute.Omissions;
import org.shapeseek.search.execute.OrderedSearch;
import org.shapeseek.search.execute.SearchSpace;
import org.shapeseek.search.outcome.OutcomeSamples;
import org.shapeseek.search.steps.HitPlace;
import org.shapeseek.search.steps.OddSteps;
import org.shapeseek.search.steps.ShortSeries;
import org.shapeseek.series.Names;
import org.shapeseek.shard.Call;
import org.shapeseek.shard.Questions.Buckets;
import org.shapeseek.shard.Questions.HitPage;
import org.shapeseek.shard.Questions.HitsOf;
import org.shapeseek.shard.Questions.Nothing;
import org.shapeseek.shard.Questions.Places;
import org.shapeseek.shard.Questions.Range;
import org.shapeseek.shard.Questions.SeriesPage;
import org.shapeseek.text.Glob;

/** Merges the shards' answers. No series is on two shards, so the merged answer is that of one index. */
final class ClusterView extends ClusterSeriesReader implements IndexView {
    /**
     * The most values that each shard is asked for while it is not known how many shards there are. One node holds all
     * their replies at once, so no request may grow with both the limit and the number of shards.
     */
    private static final int SMALL_REPLY_VALUES = 20_000;

    private static final int MAX_REPLY_VALUES = 300_000;
    private static final int MAX_ROUND_VALUES = 2_000_000;
    private static final int SERIES_PER_PAGE = 1000;

    private static final Comparator<Hit> BY_PLACE =
            Comparator.comparing(Hit::series, Names.ORDER).thenComparingLong(Hit::start);
    private static final Comparator<SeriesSummary> BY_NAME =
            Comparator.comparing(summary -> summary.info().name(), Names.ORDER);

    /**
     * One round of a sorted walk over all shards, in which each has sent a page.
     *
     * @param items those up to the end of the earliest full page, in order; a shard may have more before any later one
     * @param last where the next round goes on, or null if no page was full
     */
    private record Round<T>(List<T> items, @Nullable T last) {
        static <T> Round<T> of(List<List<T>> pages, int pageSize, Comparator<T> order) {
            T last = pages.stream()
                    .filter(page -> page.size() >= pageSize)
                    .map(List::getLast)
                    .min(order)
                    .orElse(null);
            return new Round<>(
                    pages.stream()
                            .flatMap(List::stream)
                            .filter(item -> last == null || order.compare(item, last) <= 0)
                            .sorted(order)
                            .toList(),
                    last);
        }
    }

    ClusterView(ShardCaller shards, Profile profile) {
        super(shards, profile);
    }

    @Override
    public ShardResult search(SearchSpec query, Cancellation cancellation) throws IOException {
        return searchAndCheck(query, cancellation).result();
    }

    @Override
    public Checked searchAndCheck(SearchSpec query, Cancellation cancellation) throws IOException {
        query.requireFits(
                profile().maxPatternLength()); // A bad query is refused here, with its field, and not by a shard.
        if (!shards.routing.keepsTogether(query)) {
            ShardResult result = new ClientSearch(this, query, cancellation).search();
            return new Checked(
                    result,
                    oddSteps(query, result.hits().stream().map(HitPlace::of).toList(), cancellation));
        }
        if ((long) query.limit() * Call.valuesPerHit(query) <= SMALL_REPLY_VALUES) {
            List<Checked> checked = flat(shards.ask(Call.SEARCH, query, cancellation));
            List<ShardResult> parts = checked.stream().map(Checked::result).toList();
            return new Checked(
                    ShardResult.merge(parts, query.limit())
                            .withHits(flat(parts.stream().map(ShardResult::hits).toList())),
                    flat(checked.stream().map(Checked::oddSteps).toList()));
        }
        if (shards.isHeld()) {
            return rankAndFetch(shards, query, cancellation);
        }
        try (ShardCaller held = shards.hold(cancellation)) {
            return rankAndFetch(held, query, cancellation);
        }
    }

    /** Asks where each shard's best hits are, and then reads the values of only the best of all, a page at a time. */
    private static Checked rankAndFetch(ShardCaller held, SearchSpec query, Cancellation cancellation)
            throws IOException {
        ShardResult ranking = ShardResult.merge(flat(held.ask(Call.RANK, query, cancellation)), query.limit());
        List<Match> best = ranking.matches();
        List<Hit> hits = new ArrayList<>();
        int page = hitsIn(MAX_REPLY_VALUES, query);
        for (int first = 0; first < best.size(); first += page) {
            List<Match> matches = best.subList(first, Math.min(best.size(), first + page));
            hits.addAll(flat(held.ask(Call.FETCH, new HitsOf(query, matches), cancellation)));
        }
        if (hits.size() != best.size()) {
            throw new IOException("the shards ranked " + best.size() + " hits, and then sent " + hits.size());
        }
        ShardResult result = ranking.withHits(hits);
        List<HitPlace> places = result.hits().stream().map(HitPlace::of).toList();
        return new Checked(result, flat(held.ask(Call.ODD_STEPS, new Places(query, places), cancellation)));
    }

    private static int hitsIn(int values, SearchSpec query) {
        return Math.max(1, values / Call.valuesPerHit(query));
    }

    private static <A> List<A> flat(List<List<A>> answers) {
        return answers.stream().flatMap(List::stream).toList();
    }

    @Override
    public OutcomeSamples outcome(SearchSpec query, List<Match> hits, Cancellation cancellation) throws IOException {
        if (!shards.routing.keepsTogether(query)) {
            return new ClientSearch(this, query, cancellation).outcome(hits);
        }
        return OutcomeSamples.merge(flat(shards.ask(Call.OUTCOME, new HitsOf(query, hits), cancellation)));
    }

    @Override
    public OrderedSearch.Listing everyHit(
            SearchSpec query, String series, long offset, Cancellation cancellation, OrderedSearch.HitSink sink)
            throws IOException {
        query.requireFits(profile().maxPatternLength());
        if (!shards.routing.keepsTogether(query)) {
            return new ClientSearch(this, query, cancellation).everyHit(series, offset, sink);
        }
        long count = 0;
        Omissions omissions = Omissions.NONE;
        for (HitPage page = new HitPage(query, series, offset, hitsIn(SMALL_REPLY_VALUES, query)); ; ) {
            List<Call.HitList> pages = flat(shards.ask(Call.HITS, page, cancellation));
            omissions =
                    omissions.or(pages.stream().map(Call.HitList::omissions).reduce(Omissions.NONE, Omissions::plus));
            Round<Hit> round = Round.of(pages.stream().map(Call.HitList::hits).toList(), page.limit(), BY_PLACE);
            for (Hit hit : round.items) {
                count++;
                if (!sink.accept(hit)) {
                    return new OrderedSearch.Listing(count, true, omissions);
                }
            }
            Hit last = round.last;
            if (last == null) {
                return new OrderedSearch.Listing(count, false, omissions);
            }
            int limit = hitsIn(Math.min(MAX_REPLY_VALUES, MAX_ROUND_VALUES / pages.size()), query);
            // A shard would read a long series again for each page, so the client reads it once.
            if (OrderedSearch.rereadsSeries(query) && last.series().equals(page.series())) {
                SearchSpace own = ClientSearch.space(this, List.of(last.series()), query, cancellation);
                OrderedSearch.Listing rest = OrderedSearch.list(own, last.series(), last.start() + 1, sink);
                count += rest.hits();
                omissions = omissions.or(rest.omissions());
                if (rest.stopped()) {
                    return new OrderedSearch.Listing(count, true, omissions);
                }
                page = new HitPage(query, last.series() + '\1', 0, limit);
            } else {
                page = new HitPage(query, last.series(), last.start() + 1, limit);
            }
        }
    }

    @Override
    public List<OddSteps> oddSteps(SearchSpec query, List<HitPlace> hits, Cancellation cancellation)
            throws IOException {
        return flat(shards.ask(Call.ODD_STEPS, new Places(query, hits), cancellation));
    }

    @Override
    public Optional<String> costNote(SearchSpec query) {
        return shards.routing.keepsTogether(query) ? Optional.empty() : Optional.of(ClientSearch.NOTE);
    }

    @Override
    public boolean isRemote() {
        return true;
    }

    @Override
    public DelegatedAnomalies delegateAnomalies(DiscoverySpec spec, List<String> names, Job job) throws IOException {
        return new ShardAnomalies(shards, spec).search(names, job);
    }

    @Override
    public Cancellation keepingOpen(Cancellation cancellation) {
        return shards.renewing(cancellation, Duration.ofSeconds(30));
    }

    @Override
    public Optional<ShortSeries> shortSeries(SearchSpec query, Cancellation cancellation) throws IOException {
        return ShortSeries.sum(flat(shards.ask(Call.SHORT_SERIES, query, cancellation)));
    }

    @Override
    public boolean hasSeries(SearchSpec query, boolean onClock, Cancellation cancellation) throws IOException {
        return flat(shards.ask(Call.COVERAGE, query, cancellation)).stream()
                .anyMatch(coverage -> onClock ? coverage.onClock() : coverage.chosen());
    }

    @Override
    public List<SeriesSummary> list(Glob glob, @Nullable String after, int limit) throws IOException {
        List<SeriesSummary> found = new ArrayList<>();
        for (String from = after; found.size() < limit; ) {
            int wanted = limit - found.size();
            SeriesPage page = new SeriesPage(glob, from, Math.min(wanted, SERIES_PER_PAGE));
            Round<SeriesSummary> round = Round.of(shards.ask(Call.LIST, page), page.limit(), BY_NAME);
            round.items.stream().limit(wanted).forEach(found::add);
            if (round.last == null) {
                break;
            }
            from = round.last.info().name();
        }
        return found;
    }

    @Override
    public long count(Glob glob) throws IOException {
        return shards.gather(Call.COUNT, glob).stream()
                .mapToLong(count -> count)
                .sum();
    }

    @Override
    public Overview overview(String series, long from, long to, int buckets) throws IOException {
        return about(Call.OVERVIEW, series, new Buckets(new Range(from, to), buckets))
                .getFirst();
    }

    @Override
    public Size size() throws IOException {
        List<Size> sizes = shards.gather(Call.SIZE, Nothing.NOTHING);
        return new Size(
                sizes.stream().mapToLong(Size::series).sum(),
                sizes.stream().mapToLong(Size::points).sum(),
                sizes.stream().mapToLong(Size::segments).sum());
    }

    @Override
    public void close() {
        shards.close();
    }
}
