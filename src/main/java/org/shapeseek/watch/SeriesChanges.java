package org.shapeseek.watch;

import java.io.IOException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.apache.lucene.index.IndexReader;
import org.jspecify.annotations.Nullable;
import org.shapeseek.index.read.FreshPoints;
import org.shapeseek.index.read.FreshSeries;
import org.shapeseek.index.read.Snapshot;
import org.shapeseek.query.SearchSpec;
import org.shapeseek.search.IndexView;
import org.shapeseek.search.SnapshotView;
import org.shapeseek.series.SeriesInfo;

/** Tells, as cheaply as the back end allows, which of the needed series may have changed since it last looked. */
final class SeriesChanges {
    /** Changes to a cluster may cancel out in its size, so its series are listed this often anyway. */
    private static final long RELIST_NANOS = 10_000_000_000L;

    /**
     * What one look has found.
     *
     * @param complete whether it has all the needed series, any of which may have been replaced. Otherwise it has some that have only grown.
     */
    record Found(Map<String, SeriesInfo> series, Map<String, Exception> damaged, boolean complete) {}

    private SeriesLister lister = new SeriesLister(List.of());
    private boolean stale = true;
    private @Nullable IndexReader commit;
    private FreshPoints fresh = FreshPoints.NONE;
    private IndexView.@Nullable Size size;
    private long listedAt;

    void setSearches(List<SearchSpec> searches) {
        lister = new SeriesLister(searches);
        relist();
    }

    /** Makes the next look a complete one. */
    void relist() {
        stale = true;
    }

    /** Whether a look may find anything. The view need not be lasting. */
    boolean mayHaveAny(IndexView view) throws IOException {
        if (view instanceof SnapshotView local) {
            return stale
                    || !local.snapshot().reader().equals(commit)
                    || !local.snapshot().fresh().equals(fresh);
        }
        return stale
                || System.nanoTime() - listedAt > RELIST_NANOS
                || !view.size().equals(size);
    }

    Found look(IndexView view, Set<String> known) throws IOException {
        Snapshot snapshot = view instanceof SnapshotView local ? local.snapshot() : null;
        Found found = new Found(
                new LinkedHashMap<>(),
                new HashMap<>(),
                snapshot == null
                        ? mayHaveAny(view)
                        : stale || !snapshot.reader().equals(commit));
        Consumer<SeriesInfo> add = info -> found.series.put(info.name(), info);
        if (found.complete) {
            lister.list(view, known, add, found.damaged::put);
            size = snapshot == null ? view.size() : null;
            listedAt = System.nanoTime();
        } else if (snapshot != null) {
            for (FreshSeries grown : snapshot.fresh().series()) {
                if (!grown.equals(fresh.get(grown.name())) && known.contains(grown.name())) {
                    SeriesLister.describe(view, grown.name(), add, found.damaged::put);
                }
            }
        }
        if (snapshot != null) {
            commit = snapshot.reader();
            fresh = snapshot.fresh();
        }
        stale = false;
        return found;
    }
}
