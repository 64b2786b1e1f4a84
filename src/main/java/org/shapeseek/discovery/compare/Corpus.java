package org.shapeseek.discovery.compare;

import it.unimi.dsi.fastutil.doubles.DoubleList;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.lucene.util.FixedBitSet;
import org.shapeseek.collect.MatchFilter;
import org.shapeseek.collect.SlidingExtremes;
import org.shapeseek.concurrent.Cancellation;
import org.shapeseek.index.read.SeriesReader;
import org.shapeseek.query.Anomaly;
import org.shapeseek.query.DiscoverySpec;
import org.shapeseek.query.QueryFields;
import org.shapeseek.query.SeriesSelection;
import org.shapeseek.series.PointReader;
import org.shapeseek.series.SeriesInfo;
import org.shapeseek.series.Time;
import org.shapeseek.series.TimeKeys;
import org.shapeseek.series.TimeKind;
import org.shapeseek.view.MaxGap;
import org.shapeseek.view.StepGrid;

/** Some series in memory, end to end in the order of their names. A window is known by the index of its first point here. */
public final class Corpus {
    /** The most points, so that no array of floats for them overflows. */
    public static final int MAX_POINTS = 1 << 29;

    private static final int BATCH = 1 << 14;

    /** The indexes from {@code from} up to {@code to}. */
    public record Range(int from, int to) {
        public int size() {
            return Math.max(0, to - from);
        }
    }

    /**
     * One series.
     *
     * @param chosen its points within the request's times
     * @param against its points within the times of {@code against}
     */
    public record Member(SeriesInfo info, Range all, Range chosen, Range against) {}

    public final double[] values;
    private final SeriesReader viewed;
    private final DiscoverySpec spec;
    private final List<Member> members = new ArrayList<>();

    /** The points that follow too long a step, and those that are the first in a step of {@code align}. */
    private final FixedBitSet afterGap;

    private final FixedBitSet aligned;

    /** Reads these series, as the reader describes them, in their order. */
    public Corpus(SeriesReader viewed, List<SeriesInfo> series, DiscoverySpec spec, Cancellation cancellation)
            throws IOException {
        this.viewed = viewed;
        this.spec = spec;
        this.values = new double
                [Math.toIntExact(series.stream().mapToLong(SeriesInfo::points).sum())];
        this.afterGap = new FixedBitSet(values.length + 1);
        this.aligned = newSet();
        for (SeriesInfo info : series) {
            members.add(read(info, members.isEmpty() ? 0 : members.getLast().all.to, cancellation));
        }
    }

    private Member read(SeriesInfo info, int first, Cancellation cancellation) throws IOException {
        SeriesSelection where = spec.where();
        StepGrid grid =
                where.align() == null ? null : where.align().grid(info.from().kind());
        MaxGap gap = where.maxGap();
        long[] limits = {
            where.firstKey(),
            where.lastKey(),
            spec.against().firstKey(),
            spec.against().lastKey()
        };
        int[] bounds = {first, first, first, first};
        PointReader points = viewed.read(info.name(), 0, info.points());
        long[] times = new long[(int) Math.min(BATCH, info.points())];
        double[] batch = new double[times.length];
        long previous = 0;
        long stepEnd = Long.MIN_VALUE;
        int at = first;
        for (int count; (count = points.fill(times, batch, 0, times.length)) > 0; at += count) {
            cancellation.check();
            System.arraycopy(batch, 0, values, at, count);
            for (int k = 0; k < limits.length; k++) {
                bounds[k] +=
                        limits[k] == Long.MAX_VALUE ? count : TimeKeys.countBefore(times, count, limits[k] + k % 2);
            }
            for (int i = 0; i < count && (gap != null || grid != null); previous = times[i++]) {
                if (gap != null && at + i > first && !gap.allows(previous, times[i])) {
                    afterGap.set(at + i);
                }
                if (grid != null && times[i] >= stepEnd) {
                    aligned.set(at + i);
                    stepEnd = grid.start(grid.stepOf(times[i]) + 1);
                }
            }
        }
        return new Member(info, new Range(first, at), new Range(bounds[0], bounds[1]), new Range(bounds[2], bounds[3]));
    }

    public List<Member> members() {
        return members;
    }

    /** An empty set of windows, in whole words. */
    public FixedBitSet newSet() {
        return new FixedBitSet(Math.ceilDiv(values.length + 1, Long.SIZE) * Long.SIZE);
    }

    /** The windows of this length that lie within one of these ranges, and span no long gap. */
    public FixedBitSet windows(int length, Stream<Range> ranges) {
        FixedBitSet windows = newSet();
        ranges.forEach(range -> {
            for (int from = range.from, to; from < range.to; from = to) {
                to = Math.min(
                        range.to,
                        spec.where().maxGap() == null || from + 1 == range.to
                                ? range.to
                                : afterGap.nextSetBit(from + 1, range.to));
                if (to - from >= length) {
                    windows.set(from, to - length + 1);
                }
            }
        });
        return windows;
    }

    /** Removes the windows that {@code align} does not allow, and returns the set. */
    public FixedBitSet keepAligned(FixedBitSet windows) {
        if (spec.where().align() != null) {
            windows.and(aligned);
        }
        return windows;
    }

    /** Removes the windows of this length that break the request's bounds on values and height, and returns the set. */
    public FixedBitSet keepWithinBounds(FixedBitSet windows, int length) {
        if (QueryFields.VALUE_FILTERS.stream().noneMatch(spec.fields()::has)) {
            return windows;
        }
        double least = spec.fields().get(QueryFields.MIN_VALUE, Double.NEGATIVE_INFINITY);
        double most = spec.fields().get(QueryFields.MAX_VALUE, Double.POSITIVE_INFINITY);
        MatchFilter heights = new MatchFilter(spec.fields());
        SlidingExtremes extremes = new SlidingExtremes();
        for (int from = 0, to; from + length <= values.length; from = to) {
            to = Math.min(values.length - length + 1, from + BATCH + length);
            extremes.load(values, from, to + length - 1, length);
            for (int i = from; i < to; i++) {
                if (windows.get(i)
                        && !(extremes.low(i) >= least
                                && extremes.high(i) <= most
                                && heights.hasHeight(values[i], extremes.low(i), extremes.high(i)))) {
                    windows.clear(i);
                }
            }
        }
        return windows;
    }

    /** The windows of this length that repeat one value at least so many times in a row, which must be 2 or more. */
    public FixedBitSet repeating(int length, int times) {
        FixedBitSet windows = newSet();
        for (int from = 0, to = 1; from < values.length; from = to++) {
            while (to < values.length && values[to] == values[from]) {
                to++;
            }
            if (to - from >= times) {
                windows.set(Math.max(0, from + times - length), to - times + 1);
            }
        }
        return windows;
    }

    /** The series that has this index. */
    public Member memberAt(int index) {
        int low = 0;
        for (int high = members.size() - 1; low < high; ) {
            int middle = (low + high + 1) >>> 1;
            if (members.get(middle).all.from <= index) {
                low = middle;
            } else {
                high = middle - 1;
            }
        }
        return members.get(low);
    }

    /** A window with its name, times and values. */
    public Anomaly.Window describe(int index, int length) throws IOException {
        Member member = memberAt(index);
        int start = index - member.all.from;
        long[] times = new long[length];
        double[] own = new double[length];
        viewed.read(member.info.name(), start, (long) start + length).fill(times, own, 0, length);
        TimeKind kind = member.info.from().kind();
        return new Anomaly.Window(
                member.info.name(),
                start,
                new Time(kind, times[0]),
                new Time(kind, times[length - 1]),
                DoubleList.of(own));
    }
}
