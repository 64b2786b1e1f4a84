package org.shapeseek.search;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.shapeseek.collect.Match;
import org.shapeseek.concurrent.Cancellation;
import org.shapeseek.index.format.Profile;
import org.shapeseek.index.format.SeriesSummary;
import org.shapeseek.index.read.Overview;
import org.shapeseek.index.read.SeriesListing;
import org.shapeseek.index.read.Snapshot;
import org.shapeseek.query.Hit;
import org.shapeseek.query.SearchSpec;
import org.shapeseek.search.execute.HitReader;
import org.shapeseek.search.execute.OrderedSearch;
import org.shapeseek.search.execute.PreparedSearch;
import org.shapeseek.search.execute.TopHitsSearch;
import org.shapeseek.search.outcome.OutcomeSamples;
import org.shapeseek.search.plan.ChunkFilters;
import org.shapeseek.search.steps.HitPlace;
import org.shapeseek.search.steps.OddSteps;
import org.shapeseek.search.steps.ShortSeries;
import org.shapeseek.search.steps.StepChecker;
import org.shapeseek.series.PointReader;
import org.shapeseek.series.SeriesInfo;
import org.shapeseek.text.Glob;

/**
 * The view of one Lucene index. Closing it closes its snapshot.
 *
 * @param reading stops a listing, a count or an overview
 */
public record SnapshotView(SearchExecutor executor, Snapshot snapshot, Cancellation reading) implements IndexView {
    @Override
    public ShardResult search(SearchSpec spec, Cancellation cancellation) throws IOException {
        PreparedSearch search = prepare(spec, cancellation);
        ShardResult ranked = rank(search);
        return ranked.withHits(new HitReader(search).read(ranked.matches()));
    }

    /** Searches without reading the hits' values. */
    public ShardResult rank(SearchSpec spec, Cancellation cancellation) throws IOException {
        return rank(prepare(spec, cancellation));
    }

    private PreparedSearch prepare(SearchSpec spec, Cancellation cancellation) throws IOException {
        return new PreparedSearch(snapshot, spec, executor.workers, cancellation);
    }

    private ShardResult rank(PreparedSearch search) throws IOException {
        return ShardResult.of(search, new TopHitsSearch(search, executor.maxMatches).run());
    }

    @Override
    public OutcomeSamples outcome(SearchSpec spec, List<Match> hits, Cancellation cancellation) throws IOException {
        return OutcomeSamples.take(prepare(spec, cancellation), own(hits), hits);
    }

    /** Reads the hits of those of these matches whose series are in this index. */
    public List<Hit> hitsOf(SearchSpec spec, List<Match> matches, Cancellation cancellation) throws IOException {
        return new HitReader(prepare(spec, cancellation)).read(own(matches));
    }

    private List<Match> own(List<Match> matches) throws IOException {
        Map<String, Boolean> isHere = new HashMap<>();
        for (Match match : matches) {
            if (!isHere.containsKey(match.series())) {
                isHere.put(match.series(), snapshot.summary(match.series()) != null);
            }
        }
        return matches.stream()
                .filter(match -> isHere.getOrDefault(match.series(), false))
                .toList();
    }

    @Override
    public OrderedSearch.Listing everyHit(
            SearchSpec query, String series, long offset, Cancellation cancellation, OrderedSearch.HitSink sink)
            throws IOException {
        return OrderedSearch.list(prepare(query, cancellation), series, offset, sink);
    }

    @Override
    public List<OddSteps> oddSteps(SearchSpec query, List<HitPlace> hits, Cancellation cancellation)
            throws IOException {
        return new StepChecker(snapshot, query, cancellation).check(hits);
    }

    @Override
    public Optional<ShortSeries> shortSeries(SearchSpec query, Cancellation cancellation) throws IOException {
        return ShortSeries.in(snapshot, query, cancellation);
    }

    @Override
    public boolean hasSeries(SearchSpec spec, boolean onClock, Cancellation cancellation) throws IOException {
        return ChunkFilters.hasSeries(snapshot.reader(), spec.where(), onClock, cancellation);
    }

    @Override
    public List<SeriesSummary> list(Glob glob, @Nullable String after, int limit) throws IOException {
        List<SeriesSummary> page = new ArrayList<>();
        for (SeriesListing listing = snapshot.list(glob, after, reading); page.size() < limit && listing.next(); ) {
            page.add(listing.summary());
        }
        return page;
    }

    @Override
    public long count(Glob glob) throws IOException {
        return snapshot.count(glob, reading);
    }

    @Override
    public Overview overview(String series, long from, long to, int buckets) throws IOException {
        return Overview.of(snapshot, series, from, to, buckets, reading);
    }

    @Override
    public Size size() throws IOException {
        return new Size(
                count(Glob.ALL), snapshot.windows(1), snapshot.reader().leaves().size());
    }

    @Override
    public Profile profile() {
        return snapshot.profile();
    }

    @Override
    public @Nullable SeriesSummary summary(String name) throws IOException {
        return snapshot.summary(name);
    }

    @Override
    public PointReader read(String name, long from, long to) {
        return snapshot.read(name, from, to);
    }

    @Override
    public long countBefore(SeriesInfo series, long key) throws IOException {
        return snapshot.countBefore(series, key);
    }

    @Override
    public void close() throws IOException {
        snapshot.close();
    }
}
