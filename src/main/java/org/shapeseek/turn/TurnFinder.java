package org.shapeseek.turn;

import java.io.IOException;
import java.util.function.LongConsumer;
import org.apache.lucene.util.IOConsumer;
import org.jspecify.annotations.Nullable;
import org.shapeseek.collect.ValueRange;
import org.shapeseek.field.Amount;
import org.shapeseek.series.TimeKeys;

/**
 * Finds one series' turning points as its points come in, in constant memory. A high is a turn once the series has
 * fallen a swing from it, and a low once it has risen a swing. Of equal extremes the first counts.
 */
public final class TurnFinder {
    /** A move this much short of the swing, in shares of the values, is not worth an exact comparison. */
    private static final double ROUNDING = 1e-12;

    private final Amount swing;
    private final IOConsumer<Turn> sink;

    /** 1 while the next turn is a high, -1 while it is a low, and 0 before the first. The next three fields are times this. */
    private int heading;

    /** The highest value since the last turn. */
    private double peak;

    /** The lowest value since the peak. */
    private double dip;

    /** The lowest value from the last turn to the peak. */
    private double floor;

    private long peakOffset;
    private long peakTime;

    /** Before the first turn, the highest and the lowest point so far. */
    private @Nullable Extreme high;

    private @Nullable Extreme low;

    private record Extreme(long offset, double value, long time) {}

    public TurnFinder(Amount swing, IOConsumer<Turn> sink) {
        this.swing = swing;
        this.sink = sink;
    }

    /**
     * Takes the series' next points, from index {@code from} up to {@code to}.
     *
     * @param times their times, or null if the turns need none
     * @param start the offset in the series of index 0
     */
    public void add(double[] values, long @Nullable [] times, long start, int from, int to) throws IOException {
        int at = from;
        for (; at < to && heading == 0; at++) {
            findFirst(new Extreme(start + at, values[at], times == null ? 0 : times[at]));
        }
        while (at < to) {
            at = follow(values, times, start, at, to);
            if (at < to) {
                confirm(extreme(), leg(), new Extreme(start + at, values[at], times == null ? 0 : times[at]));
                at++;
            }
        }
    }

    private Extreme extreme() {
        return new Extreme(peakOffset, heading * peak, peakTime);
    }

    private ValueRange leg() {
        return heading > 0 ? new ValueRange(floor, peak) : new ValueRange(-peak, -floor);
    }

    /** The extreme since the last turn, as a turn that is known at this point, or null before the first turn. */
    public @Nullable Turn unconfirmed(long offset, long time) {
        return heading == 0 ? null : new Turn(peakOffset, extreme().value + 0.0, peakTime, offset, time, leg());
    }

    /** Gives the times of the points so far that may still become turns. */
    public void candidateTimes(LongConsumer times) {
        if (heading != 0) {
            times.accept(peakTime);
        } else if (high != null && low != null) {
            times.accept(high.time);
            times.accept(low.time);
        }
    }

    private void findFirst(Extreme point) throws IOException {
        high = high == null || point.value > high.value ? point : high;
        low = low == null || point.value < low.value ? point : low;
        Extreme turn = hasLeft(high.value, point.value) ? high : hasLeft(low.value, point.value) ? low : null;
        if (turn != null) {
            confirm(turn, new ValueRange(turn.value, turn.value), point);
        }
    }

    /** Returns the index of the point that confirms the peak, or {@code to} if none does. */
    private int follow(double[] values, long @Nullable [] times, long start, int from, int to) {
        double sign = heading;
        double share = (swing.percent() ? swing.size() / 100 * (1 - ROUNDING) : 0) - ROUNDING;
        double units = (swing.percent() ? 0 : swing.size() * (1 - ROUNDING)) - Double.MIN_NORMAL;
        // Whether a point is a new high cannot be predicted, so the loop takes a maximum of sortable bits in place of a
        // branch.
        long topBits = TimeKeys.keyOf(peak);
        double top = peak;
        int at = from;
        for (; at < to; at++) {
            double value = sign * values[at];
            topBits = Math.max(topBits, TimeKeys.keyOf(value));
            top = TimeKeys.numberOf(topBits);
            if (top - value >= units + share * Math.abs(top) && hasLeft(sign * top, values[at])) {
                break;
            }
        }
        int afterPeak = from;
        if (top > peak) {
            floor = Math.min(floor, dip);
            for (; sign * values[afterPeak] != top; afterPeak++) {
                if (sign * values[afterPeak] < floor) {
                    floor = sign * values[afterPeak];
                }
            }
            peak = dip = top;
            peakOffset = start + afterPeak;
            peakTime = times == null ? 0 : times[afterPeak];
        }
        for (int i = afterPeak; at == to && i < to; i++) {
            dip = Math.min(dip, sign * values[i]);
        }
        return at;
    }

    private boolean hasLeft(double extreme, double value) {
        return value != extreme && swing.compareGap(Math.max(extreme, value), Math.min(extreme, value), extreme) >= 0;
    }

    private void confirm(Extreme turn, ValueRange leg, Extreme point) throws IOException {
        heading = point.value > turn.value ? 1 : -1;
        peak = dip = heading * point.value;
        floor = heading * turn.value;
        peakOffset = point.offset;
        peakTime = point.time;
        sink.accept(new Turn(turn.offset, turn.value + 0.0, turn.time, point.offset, point.time, leg));
    }
}
