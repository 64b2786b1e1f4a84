package org.shapeseek.cluster;

import java.io.IOException;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToLongFunction;
import org.jspecify.annotations.Nullable;
import org.shapeseek.index.Overview;
import org.shapeseek.index.Profile;
import org.shapeseek.index.Summary;
import org.shapeseek.query.Hit;
import org.shapeseek.query.Query;
import org.shapeseek.query.Watch;
import org.shapeseek.query.Where;
import org.shapeseek.search.Findings;
import org.shapeseek.search.View;
import org.shapeseek.series.Glob;
import org.shapeseek.series.Names;
import org.shapeseek.shard.Call;

/** Merges the shards' answers. No series is on two shards, so the merged answer is that of one index. */
final class ClusterView extends RemoteSeries implements View {
    private static final int VALUES_PER_PAGE = 300_000;
    private static final Comparator<Hit> BY_PLACE =
            Comparator.comparing(Hit::series, Names.ORDER).thenComparingLong(Hit::start);

    ClusterView(Shards shards, Profile profile) {
        super(shards, profile);
    }

    @Override
    public Findings search(Query query, Watch watch) throws IOException {
        query.matcher(profile().maxPatternLength()); // A bad query is refused here, with its field, and not by a shard.
        return Findings.merge(
                shards.ask(Call.SEARCH, query, watch).stream()
                        .map(List::getFirst)
                        .toList(),
                query.limit());
    }

    /** Each round takes a page from every shard, and passes on what is before the end of the shortest full one. */
    @Override
    public void everyHit(Query query, String series, long offset, Watch watch, HitSink sink) throws IOException {
        query.matcher(profile().maxPatternLength());
        int limit = Math.max(10, VALUES_PER_PAGE / (10 + query.length() + query.horizon()));
        for (Call.HitPage page = new Call.HitPage(query, series, offset, limit); ; ) {
            List<List<Hit>> pages = shards.ask(Call.HITS, page, watch);
            Hit last = pages.stream()
                    .filter(hits -> hits.size() == limit)
                    .map(List::getLast)
                    .min(BY_PLACE)
                    .orElse(null);
            for (Hit hit : pages.stream()
                    .flatMap(List::stream)
                    .filter(hit -> last == null || BY_PLACE.compare(hit, last) <= 0)
                    .sorted(BY_PLACE)
                    .toList()) {
                if (!sink.accept(hit)) {
                    return;
                }
            }
            if (last == null) {
                return;
            }
            page = new Call.HitPage(query, last.series(), last.start() + 1, limit);
        }
    }

    @Override
    public boolean hasSeries(Where where, boolean onClock) throws IOException {
        return Collections.max(shards.gather(Call.COVERAGE, where)) >= (onClock ? 2 : 1);
    }

    @Override
    public List<Summary> list(Glob glob, @Nullable String after, int limit) throws IOException {
        return shards.gather(Call.LIST, new Call.SeriesPage(glob, after, limit)).stream()
                .sorted(Comparator.comparing(summary -> summary.info().name(), Names.ORDER))
                .limit(limit)
                .toList();
    }

    @Override
    public long count(Glob glob) throws IOException {
        return shards.gather(Call.COUNT, glob.toString()).stream()
                .mapToLong(count -> count)
                .sum();
    }

    @Override
    public Overview overview(String series, long from, long to, int buckets) throws IOException {
        return about(Call.OVERVIEW, series, from, to, (long) buckets).getFirst();
    }

    @Override
    public Size size() throws IOException {
        List<List<Long>> sizes = shards.ask(Call.SIZE, "", Watch.NONE);
        IntToLongFunction sum =
                part -> sizes.stream().mapToLong(size -> size.get(part)).sum();
        return new Size(sum.applyAsLong(0), sum.applyAsLong(1), sum.applyAsLong(2));
    }

    @Override
    public void close() {
        shards.close();
    }
}
