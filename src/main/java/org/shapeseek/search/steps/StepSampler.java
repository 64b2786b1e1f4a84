package org.shapeseek.search.steps;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.lucene.index.IndexReader;
import org.jspecify.annotations.Nullable;
import org.shapeseek.index.format.SeriesSummary;
import org.shapeseek.index.read.SeriesReader;
import org.shapeseek.index.read.Snapshot;
import org.shapeseek.series.PointReader;
import org.shapeseek.view.StepSample;

/** Samples the steps of stored series. */
public final class StepSampler {
    private static final int PLACES = 4;
    private static final int MAX_CACHED = 20_000;

    /** A reader's series change only by fresh points, so the samples of the others last as long as it does. */
    private static final Map<IndexReader, Map<String, Optional<StepSample>>> CACHES =
            Collections.synchronizedMap(new WeakHashMap<>());

    private StepSampler() {}

    /** Samples a few places, evenly spread. It is null for a series that is not there, or has no steps. */
    public static @Nullable StepSample of(SeriesReader stored, String name) throws IOException {
        SeriesSummary summary = stored.summary(name);
        if (summary == null) {
            return null;
        }
        long points = summary.info().points();
        long count = Math.min(PLACES, Math.ceilDiv(points, StepSample.POINTS));
        List<PointReader> places = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            long from = points / count * i;
            places.add(stored.read(name, from, Math.min(points, from + StepSample.POINTS)));
        }
        return StepSample.of(summary.info().from().kind(), places);
    }

    static @Nullable StepSample cached(Snapshot snapshot, String name) throws IOException {
        if (snapshot.fresh().get(name) != null) {
            return of(snapshot, name);
        }
        Map<String, Optional<StepSample>> cache =
                CACHES.computeIfAbsent(snapshot.reader(), _ -> new ConcurrentHashMap<>());
        Optional<StepSample> sample = cache.get(name);
        if (sample == null) {
            sample = Optional.ofNullable(of(snapshot, name));
            if (cache.size() >= MAX_CACHED) {
                cache.clear();
            }
            cache.put(name, sample);
        }
        return sample.orElse(null);
    }
}
