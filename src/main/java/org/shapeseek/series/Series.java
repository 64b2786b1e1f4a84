package org.shapeseek.series;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A series in memory, to add to an index. It is immutable.
 *
 * <p>NaN and infinite values are missing values: they are not points. Without times, a point's time is its 0-based
 * row number. With times, the points are put in time order, and equal times keep their order.
 */
public final class Series {
    private final String name;
    private final double[] values;
    private final @Nullable List<Time> times;
    private final Map<String, String> labels;

    private Series(String name, double[] values, @Nullable List<Time> times, Map<String, String> labels) {
        this.name = name;
        this.values = values;
        this.times = times;
        this.labels = labels;
    }

    /** A series without times or labels. */
    public static Series of(String name, double... values) {
        return new Series(Names.check(name), values.clone(), null, Map.of());
    }

    /** This series with one time for each value. They must be all numbers or all calendar times. */
    public Series withTimes(List<Time> times) {
        if (times.size() != values.length) {
            throw ShapeseekException.badField(
                    "times", "times must be as many as the values (" + values.length + "), got " + times.size());
        }
        for (Time time : times) {
            if (time.kind().isCalendar() != times.getFirst().kind().isCalendar()) {
                throw ShapeseekException.badField(
                        "times",
                        "times must be all numbers or all calendar times, got " + times.getFirst() + " and " + time);
            }
        }
        return new Series(name, values, List.copyOf(times), labels);
    }

    /** This series with these labels, which searches can filter on. */
    public Series withLabels(Map<String, String> labels) {
        return new Series(name, values, times, Names.checkLabels(labels));
    }

    /** The series' name. */
    public String name() {
        return name;
    }

    /** The points, ready for an index. */
    SeriesSource source() {
        List<Time> given = times;
        IntStream present = IntStream.range(0, values.length).filter(row -> Double.isFinite(values[row]));
        int[] rows = given == null
                ? present.toArray()
                : present.boxed()
                        .sorted(Comparator.comparingLong(row -> given.get(row).key()))
                        .mapToInt(row -> row)
                        .toArray();
        long[] keys = Arrays.stream(rows)
                .mapToLong(row ->
                        given == null ? TimeKeys.keyOf(row) : given.get(row).key())
                .toArray();
        double[] points = Arrays.stream(rows).mapToDouble(row -> values[row]).toArray();
        TimeKind kind = given == null
                ? TimeKind.NUMBER
                : given.stream().map(Time::kind).reduce(TimeKinds::widen).orElse(TimeKind.NUMBER);
        return new SeriesSource(
                name,
                labels,
                kind,
                given != null,
                values.length,
                rows.length,
                () -> PointReader.of(keys, points, rows.length));
    }
}
