package org.shapeseek.channel;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.longs.Long2ObjectLinkedOpenHashMap;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import org.jspecify.annotations.Nullable;
import org.shapeseek.collect.ValueRange;
import org.shapeseek.index.format.SeriesSummary;
import org.shapeseek.index.read.MemoryBlock;
import org.shapeseek.index.read.SeriesBlock;
import org.shapeseek.series.SeriesInfo;
import org.shapeseek.series.TimeKeys;

/** A stored channel, read a page at a time. It keeps its latest few pages, so its memory does not grow with its length. */
final class StoredChannel implements ChannelPoints {
    private static final int PAGE = 4096;
    private static final int MAX_PAGES = 4;

    /** The range of so many values is kept as one, so that a long stretch costs little. */
    private static final int GROUP = 32;

    private final ChannelReader reader;
    private final String series;
    private final Deque<Page> pages = new ArrayDeque<>();
    private @Nullable SeriesInfo info;
    private boolean described;

    /** The ranges of whole pages, which a stretch of many pages asks for again and again. */
    private final Long2ObjectLinkedOpenHashMap<ValueRange> pageRanges = new Long2ObjectLinkedOpenHashMap<>(0);

    StoredChannel(ChannelReader reader, String series) {
        this.reader = reader;
        this.series = series;
    }

    @Override
    public String series() {
        return series;
    }

    /** It is null where the series begins after the view ends. */
    private @Nullable SeriesInfo info() throws IOException {
        if (!described) {
            SeriesSummary summary = reader.series.summary(series);
            info = summary == null ? null : summary.info();
            described = true;
        }
        return info;
    }

    @Override
    public long countBefore(long time) throws IOException {
        SeriesInfo own = info();
        if (own == null || time <= own.from().key() || time > own.to().key()) {
            return own == null || time <= own.from().key() ? 0 : own.points();
        }
        for (Page page : pages) {
            if (page.surrounds(time)) {
                return page.countBefore(time);
            }
        }
        Page guess = page(guess(own, time) / PAGE);
        if (guess.surrounds(time)) {
            return guess.countBefore(time);
        }
        long count = reader.series.countBefore(own, time);
        Page _ = page((count - 1) / PAGE);
        return count;
    }

    /** Where the last point before a time would be, if the steps from the latest page on were even. */
    private long guess(SeriesInfo own, long time) {
        Page near = pages.peekFirst();
        boolean later = near != null && near.times[0] < time;
        long from = later ? requireNonNull(near).first : 0;
        double start =
                position(own, later ? requireNonNull(near).times[0] : own.from().key());
        double share = (position(own, time) - start) / (position(own, own.to().key()) - start);
        return Math.clamp(from + (long) Math.ceil(share * (double) (own.points() - 1 - from)) - 1, 0, own.points() - 1);
    }

    private static double position(SeriesInfo own, long time) {
        return own.from().kind().isCalendar() ? (double) time : TimeKeys.numberOf(time);
    }

    @Override
    public @Nullable SeriesBlock alongside(SeriesBlock lead, int used) throws IOException {
        SeriesInfo own = info();
        SeriesBlock twin = own == null ? null : reader.twin(own, lead, used);
        if (own == null || twin != null) {
            return twin;
        }
        int points = lead.points();
        long[] times = lead.times(0, points);
        long first = countBefore(times[0]);
        if (countBefore(times[points - 1] + 1) != first + points || !TimeKeys.riseStrictly(times, points)) {
            return null;
        }
        MemoryBlock block = reader.block(points);
        for (long at = first; at < first + points; at += PAGE - at % PAGE) {
            Page page = page(at / PAGE);
            int count = (int) Math.min(PAGE - at % PAGE, first + points - at);
            System.arraycopy(page.times, (int) (at % PAGE), block.times, (int) (at - first), count);
            System.arraycopy(page.values, (int) (at % PAGE), block.values, (int) (at - first), count);
        }
        block.reset(series, own.from().kind(), first, points);
        return Arrays.equals(times, 0, points, block.times, 0, points) ? block : null;
    }

    @Override
    public boolean goesOnAfter(long time) throws IOException {
        SeriesInfo own = info();
        return own != null && own.to().key() > time;
    }

    @Override
    public double[] values(long from, long to) throws IOException {
        double[] values = new double[(int) (to - from)];
        for (long at = from; at < to; at += PAGE - at % PAGE) {
            System.arraycopy(page(at / PAGE).values, (int) (at % PAGE), values, (int) (at - from), (int)
                    Math.min(PAGE - at % PAGE, to - at));
        }
        return values;
    }

    @Override
    public ValueRange range(long from, long to) throws IOException {
        ValueRange range = ValueRange.EMPTY;
        for (long at = from; at < to; at += PAGE - at % PAGE) {
            int first = (int) (at % PAGE);
            int end = (int) Math.min(PAGE, first + to - at);
            range = range.with(
                    end - first == PAGE
                            ? wholeRange(at / PAGE)
                            : page(at / PAGE).range(first, end));
        }
        return range;
    }

    private ValueRange wholeRange(long number) throws IOException {
        ValueRange range = pageRanges.get(number);
        if (range == null) {
            range = page(number).range(0, PAGE);
            pageRanges.put(number, range);
            if (pageRanges.size() > PAGE) {
                pageRanges.removeFirst();
            }
        }
        return range;
    }

    private Page page(long number) throws IOException {
        for (Page page : pages) {
            if (page.first == number * PAGE) {
                return page;
            }
        }
        // With the first point of the next page, any time between two points lies within one page.
        Page page = new Page(
                number * PAGE, (int) Math.min(PAGE + 1, requireNonNull(info()).points() - number * PAGE));
        reader.read(series, page.first, page.first + page.times.length)
                .fill(page.times, page.values, 0, page.times.length);
        pages.addFirst(page);
        if (pages.size() > MAX_PAGES) {
            pages.removeLast();
        }
        return page;
    }

    private static final class Page {
        final long first;
        final long[] times;
        final double[] values;
        private final @Nullable ValueRange[] groups = new ValueRange[PAGE / GROUP];

        Page(long first, int points) {
            this.first = first;
            this.times = new long[points];
            this.values = new double[points];
        }

        boolean surrounds(long time) {
            return times[0] < time && time <= times[times.length - 1];
        }

        long countBefore(long time) {
            return first + TimeKeys.countBefore(times, times.length, time);
        }

        ValueRange range(int from, int to) {
            double low = Double.POSITIVE_INFINITY;
            double high = Double.NEGATIVE_INFINITY;
            for (int at = from; at < to; ) {
                ValueRange group = at % GROUP == 0 && at + GROUP <= to ? group(at / GROUP) : null;
                low = Math.min(low, group == null ? values[at] : group.low());
                high = Math.max(high, group == null ? values[at] : group.high());
                at += group == null ? 1 : GROUP;
            }
            return new ValueRange(low, high);
        }

        private ValueRange group(int number) {
            ValueRange range = groups[number];
            if (range == null) {
                range = ValueRange.of(values, number * GROUP, (number + 1) * GROUP);
                groups[number] = range;
            }
            return range;
        }
    }
}
