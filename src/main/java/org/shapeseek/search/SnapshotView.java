package org.shapeseek.search;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.shapeseek.index.Overview;
import org.shapeseek.index.Profile;
import org.shapeseek.index.Snapshot;
import org.shapeseek.index.Summary;
import org.shapeseek.query.Hit;
import org.shapeseek.query.Query;
import org.shapeseek.query.Watch;
import org.shapeseek.query.Where;
import org.shapeseek.series.Glob;
import org.shapeseek.series.PointReader;
import org.shapeseek.series.SeriesInfo;

/** The view of one Lucene index. Closing it closes its snapshot. */
public record SnapshotView(Searcher searcher, Snapshot snapshot) implements View {
    @Override
    public Findings search(Query query, Watch watch) throws IOException {
        Findings found = new Search(searcher, snapshot, query, watch).run();
        return found.withHits(((Hits.Unread) found.hits()).read());
    }

    /** Searches without reading the hits' values. */
    public Ranking rank(Query query, Watch watch) throws IOException {
        Findings found = new Search(searcher, snapshot, query, watch).run();
        return new Ranking(((Hits.Unread) found.hits()).places(), found.withHits(List.of()));
    }

    /** Reads the hits at those of these places whose series are in this index. */
    public List<Hit> hitsAt(Query query, List<Place> places, Watch watch) throws IOException {
        return new Hits(snapshot, query.matcher(profile().maxPatternLength()), query.horizon()).at(places, watch);
    }

    @Override
    public void everyHit(Query query, String series, long offset, Watch watch, HitSink sink) throws IOException {
        new EveryHit(searcher.kernels, snapshot, query, watch, sink).run(series, offset);
    }

    @Override
    public boolean hasSeries(Where where, boolean onClock) throws IOException {
        return ChunkFilters.searcher(snapshot.reader())
                        .count(ChunkFilters.bySeries(where, onClock).build())
                > 0;
    }

    @Override
    public List<Summary> list(Glob glob, @Nullable String after, int limit) throws IOException {
        List<Summary> page = new ArrayList<>();
        for (Snapshot.Listing listing = snapshot.list(glob, after); page.size() < limit && listing.next(); ) {
            page.add(listing.summary());
        }
        return page;
    }

    @Override
    public long count(Glob glob) throws IOException {
        return snapshot.count(glob);
    }

    @Override
    public Overview overview(String series, long from, long to, int buckets) throws IOException {
        return Overview.of(snapshot, series, from, to, buckets);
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
    public @Nullable Summary summary(String name) throws IOException {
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
