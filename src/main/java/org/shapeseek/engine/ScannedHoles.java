package org.shapeseek.engine;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.shapeseek.query.Hit;
import org.shapeseek.query.SearchSpec;
import org.shapeseek.search.steps.HitPlace;
import org.shapeseek.search.steps.OddSteps;
import org.shapeseek.series.PointReader;
import org.shapeseek.series.Time;
import org.shapeseek.series.TimeKind;
import org.shapeseek.view.StepSample;

/** Remembers the holes in the series that a scan reads from files, to tell of the first hit that spans one. */
final class ScannedHoles {
    private static final int MAX_HOLES = 100_000;

    private final SearchSpec query;
    private final Map<String, NavigableMap<Long, OddSteps>> bySeries = new HashMap<>();
    private int holes;
    private @Nullable String note;

    /** Takes a series' points a block at a time, before the scanner does. */
    @FunctionalInterface
    interface Blocks {
        void add(long[] times, double[] values, int count) throws IOException;
    }

    ScannedHoles(SearchSpec query) {
        this.query = query;
    }

    /** The usual step is that of the series' first points. */
    Blocks open(String series, TimeKind kind) {
        if (query.where().view().resamples() || query.where().maxGap() != null) {
            return (_, _, _) -> {};
        }
        return new Blocks() {
            private @Nullable StepSample usual;
            private long previous;

            @Override
            public void add(long[] times, double[] values, int count) throws IOException {
                if (usual == null) {
                    usual = StepSample.of(kind, List.of(PointReader.of(times, values, count)));
                    previous = times[0];
                }
                for (int i = 0; i < count && usual != null && holes < MAX_HOLES; previous = times[i++]) {
                    double step = StepSample.between(kind, previous, times[i]);
                    if (step > OddSteps.HOLE * usual.median()) {
                        holes++;
                        bySeries.computeIfAbsent(series, _ -> new TreeMap<>())
                                .put(
                                        previous,
                                        new OddSteps(series, 0, false, step, step, new Time(kind, previous), usual));
                    }
                }
            }
        };
    }

    void check(Hit hit) {
        NavigableMap<Long, OddSteps> own = note == null ? bySeries.get(hit.series()) : null;
        Map.Entry<Long, OddSteps> hole =
                own == null ? null : own.ceilingEntry(hit.from().key());
        if (hole != null && hole.getKey() < hit.to().key()) {
            note = TimeNotes.describe(
                    HitPlace.of(hit), hole.getValue(), query.where().view());
        }
    }

    Optional<String> note() {
        return Optional.ofNullable(note);
    }
}
