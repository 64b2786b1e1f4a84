package org.shapeseek.view;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.shapeseek.field.RawValue;
import org.shapeseek.series.PointReader;
import org.shapeseek.series.Time;
import org.shapeseek.series.TimeKeys;
import org.shapeseek.series.TimeKind;

/**
 * What a sample of a series' steps, from one point to the next, says about all of them. Steps are in microseconds, or are
 * differences of numbers.
 *
 * @param regular whether two thirds of them are about the median, as in daily prices with their weekends
 */
public record StepSample(boolean calendar, double shortest, double median, boolean regular) {
    /** How many consecutive points are sampled in one place. */
    public static final int POINTS = 128;

    private static final List<Step> CALENDAR_STEPS = Stream.of("1w", "1mo", "3mo", "6mo", "1y")
            .map(text -> Step.read(new RawValue("", text)))
            .toList();
    private static final List<Long> UNITS = List.of(Time.DAY, 3_600_000_000L, 60_000_000L, 1_000_000L, 1000L, 1L);

    /** Samples the first {@link #POINTS} of each reader. It is null if no two of them have different times. */
    public static @Nullable StepSample of(TimeKind kind, List<PointReader> places) throws IOException {
        DoubleStream.Builder steps = DoubleStream.builder();
        long[] times = new long[POINTS];
        double[] values = new double[POINTS];
        for (PointReader place : places) {
            int count = 0;
            for (int more; count < POINTS && (more = place.read(times, values, count, POINTS - count)) > 0; ) {
                count += more;
            }
            for (int i = 1; i < count; i++) {
                if (times[i] > times[i - 1]) {
                    steps.add(between(kind, times[i - 1], times[i]));
                }
            }
        }
        double[] sorted = steps.build().sorted().toArray();
        if (sorted.length == 0) {
            return null;
        }
        double median = sorted[(sorted.length - 1) / 2];
        int near = 0;
        for (double step : sorted) {
            near += Math.abs(step - median) <= median / 4 ? 1 : 0;
        }
        return new StepSample(kind.isCalendar(), sorted[0], median, 3 * near >= 2 * sorted.length);
    }

    /** The step between the times with these keys. */
    public static double between(TimeKind kind, long earlier, long later) {
        return kind.isCalendar() ? (double) (later - earlier) : TimeKeys.numberOf(later) - TimeKeys.numberOf(earlier);
    }

    /** The median as people would name it: 1m for 59.98 seconds, and 1mo for 31 days. */
    public Step usual() {
        return CALENDAR_STEPS.stream()
                .filter(step -> calendar && Math.abs(step.size() - median) <= step.size() / 10)
                .findFirst()
                .orElseGet(() -> rounded(calendar, median));
    }

    /** A step within 5% of this size that is short to write, and has a fixed length. */
    public static Step rounded(boolean calendar, double size) {
        if (!calendar) {
            return new Step(
                    Step.Unit.NUMBER,
                    BigDecimal.valueOf(Math.min(size, Double.MAX_VALUE)).round(new MathContext(3)));
        }
        long micros = UNITS.stream()
                .map(unit -> Math.round(size / unit) * unit)
                .filter(whole -> Math.abs(whole - size) <= size / 20)
                .findFirst()
                .orElse(1L);
        return new Step(Step.Unit.FIXED, BigDecimal.valueOf(micros));
    }
}
