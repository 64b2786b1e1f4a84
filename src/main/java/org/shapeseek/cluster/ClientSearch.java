package org.shapeseek.cluster;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.shapeseek.collect.Match;
import org.shapeseek.concurrent.Cancellation;
import org.shapeseek.index.format.SeriesSummary;
import org.shapeseek.index.read.PagedSeriesReader;
import org.shapeseek.index.read.SeriesReader;
import org.shapeseek.query.Hit;
import org.shapeseek.query.SearchSpec;
import org.shapeseek.search.ShardResult;
import org.shapeseek.search.execute.HitReader;
import org.shapeseek.search.execute.Omissions;
import org.shapeseek.search.execute.OrderedSearch;
import org.shapeseek.search.execute.ReaderSpace;
import org.shapeseek.search.execute.SearchSpace;
import org.shapeseek.search.outcome.OutcomeSamples;

/**
 * A search that the client runs on points that it reads, because a shard may lack the channels of its series. It takes the
 * series in batches, and merges their answers as it would those of shards. The view must be held.
 */
record ClientSearch(ClusterView view, SearchSpec query, Cancellation cancellation) {
    static final String NOTE =
            "the channels may lie on other shards, so the client read the points and searched them itself;"
                    + " in an index made with --route-by folder, the shards search channels of the same folder";

    static final int BATCH = 1000;

    /** Takes one batch at a time. */
    @FunctionalInterface
    private interface Visitor {
        /** Returns whether more are wanted. */
        boolean visit(SearchSpace batch, Predicate<Match> isOwn) throws IOException;
    }

    /** Some series of a cluster, read through a cache with room for two pages of a series and of each of its channels. */
    static SearchSpace space(SeriesReader cluster, List<String> names, SearchSpec query, Cancellation cancellation)
            throws IOException {
        int pages = Math.max(8, 2 * (1 + query.channels().entries().size()));
        return ReaderSpace.of(new PagedSeriesReader(cluster, pages), names, query, cancellation);
    }

    ShardResult search() throws IOException {
        List<ShardResult> parts = new ArrayList<>();
        forEachBatch((batch, isOwn) -> {
            parts.add(ShardResult.sweep(batch));
            ShardResult best = ShardResult.merge(parts, query.limit());
            List<Hit> hits = new ArrayList<>(parts.getFirst().hits());
            hits.addAll(new HitReader(batch)
                    .read(best.matches().stream().filter(isOwn).toList()));
            parts.clear();
            return parts.add(best.withHits(hits));
        });
        return parts.getFirst();
    }

    OutcomeSamples outcome(List<Match> hits) throws IOException {
        List<OutcomeSamples> parts = new ArrayList<>();
        forEachBatch((batch, isOwn) -> {
            parts.add(OutcomeSamples.take(batch, hits.stream().filter(isOwn).toList(), hits));
            OutcomeSamples merged = OutcomeSamples.merge(parts);
            parts.clear();
            return parts.add(merged);
        });
        return parts.getFirst();
    }

    OrderedSearch.Listing everyHit(String series, long offset, OrderedSearch.HitSink sink) throws IOException {
        OrderedSearch.Listing[] all = {new OrderedSearch.Listing(0, false, Omissions.NONE)};
        forEachBatch((batch, _) -> {
            OrderedSearch.Listing own = OrderedSearch.list(batch, series, offset, sink);
            all[0] = new OrderedSearch.Listing(
                    all[0].hits() + own.hits(),
                    own.stopped(),
                    all[0].omissions().plus(own.omissions()));
            return !own.stopped();
        });
        return all[0];
    }

    /** Visits the batches by name. There is at least one, which may be empty. */
    private void forEachBatch(Visitor visitor) throws IOException {
        cancellation.beforeLongWork();
        ShardCaller shards = view.shards.stoppedBy(cancellation);
        for (String after = null; ; ) {
            cancellation.check();
            List<SeriesSummary> page = view.list(query.where().series(), after, BATCH);
            BatchReader reader = new BatchReader(
                    shards,
                    view.profile(),
                    query,
                    page.stream()
                            .filter(summary -> query.where().chooses(summary.info()))
                            .toList());
            Set<String> names = Set.copyOf(reader.searched());
            if (!visitor.visit(
                            space(reader, reader.searched(), query, cancellation),
                            match -> names.contains(match.series()))
                    || page.size() < BATCH) {
                return;
            }
            after = page.getLast().info().name();
        }
    }
}
