package org.shapeseek.ingest.prometheus;

import it.unimi.dsi.fastutil.longs.Long2DoubleAVLTreeMap;
import it.unimi.dsi.fastutil.longs.Long2DoubleSortedMap;
import java.util.Map;
import org.shapeseek.series.PointReader;
import org.shapeseek.series.SeriesSource;
import org.shapeseek.series.TimeKind;

/** The finite samples of one series, with at most one for each time. */
public final class Samples {
    public final String name;
    private final Map<String, String> labels;
    private final Long2DoubleSortedMap byTime = new Long2DoubleAVLTreeMap();

    Samples(String name, Map<String, String> labels) {
        this.name = name;
        this.labels = labels;
    }

    /** Adds a sample, and returns false if its time already has another value. */
    boolean add(long key, double value) {
        return byTime.computeIfAbsent(key, (long _) -> value) == value;
    }

    /** The values by the keys of their times. */
    public Long2DoubleSortedMap byTime() {
        return byTime;
    }

    /** All of them, as a new series. */
    public SeriesSource all() {
        return source(byTime, labels);
    }

    /** Those after a time, to append to a series that keeps its labels. */
    public SeriesSource after(long key) {
        return source(byTime.tailMap(key + 1), Map.of());
    }

    private SeriesSource source(Long2DoubleSortedMap points, Map<String, String> withLabels) {
        long[] times = points.keySet().toLongArray();
        double[] values = points.values().toDoubleArray();
        return new SeriesSource(
                name,
                withLabels,
                TimeKind.UTC,
                true,
                times.length,
                times.length,
                () -> PointReader.of(times, values, times.length));
    }
}
