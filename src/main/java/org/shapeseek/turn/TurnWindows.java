package org.shapeseek.turn;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.longs.LongList;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.IOSupplier;
import org.jspecify.annotations.Nullable;
import org.shapeseek.collect.Match;
import org.shapeseek.collect.MatchFilter;
import org.shapeseek.collect.MatchRanker;
import org.shapeseek.collect.TieKey;
import org.shapeseek.collect.ValueRange;
import org.shapeseek.collect.WindowFilter;
import org.shapeseek.match.Matcher;
import org.shapeseek.match.Verifier;
import org.shapeseek.query.LengthRange;
import org.shapeseek.query.MaxGap;
import org.shapeseek.query.QueryFields;
import org.shapeseek.query.SearchSpec;
import org.shapeseek.query.SeriesSelection;
import org.shapeseek.series.SeriesPoints;
import org.shapeseek.series.Time;
import org.shapeseek.series.TimeKind;

/** Holds each run of one series' consecutive turning points against a pattern, as the series' points come in. */
public final class TurnWindows {
    /** Takes the windows of turns that match and pass the filters, but for those on the series' end, which is not known here. */
    public interface Listener {
        /** The greatest distance at which a match is wanted. Those further off are passed on only to be counted. */
        double ceiling();

        /** The list is only valid during the call. */
        void match(List<Turn> turns, double distance) throws IOException;
    }

    private final String series;
    private final SeriesSelection selection;
    private final @Nullable LengthRange duration;
    private final int length;
    private final Verifier verifier;
    private final WindowFilter windowFilter;
    private final MatchFilter matchFilter;
    private final Listener listener;
    private final TurnFinder finder;
    private final boolean needsTimes;

    /** The latest turns, and their values at the same indexes. */
    private final List<Turn> turns = new ArrayList<>();

    private double[] values = new double[16];

    /** The offset of the latest point that came after too long a step. No match may start before it. */
    private long afterGap;

    private long lastTime;

    /**
     * @param verifier one of the matcher's {@link Matcher#slidingVerifiers sliding verifiers}
     * @param withTimes whether the turns must have their times, also where no filter needs them
     */
    public TurnWindows(
            String series,
            SearchSpec spec,
            Verifier verifier,
            MatchFilter matchFilter,
            boolean withTimes,
            Listener listener) {
        this.series = series;
        this.selection = spec.where();
        this.duration = spec.fields().get(QueryFields.DURATION);
        this.length = spec.length();
        this.verifier = verifier;
        this.windowFilter = new WindowFilter(spec);
        this.matchFilter = matchFilter;
        this.listener = listener;
        this.finder = new TurnFinder(requireNonNull(spec.swing()), this::take);
        this.needsTimes = withTimes || selection.isTimed();
    }

    /** Takes the series' next points, which are those of the block from index {@code from} up to {@code to}. */
    public void add(SeriesPoints block, int from, int to) throws IOException {
        double[] points = block.values(from, to);
        long[] times = needsTimes ? block.times(from, to) : null;
        long start = block.start();
        MaxGap gap = selection.maxGap();
        int done = from;
        for (int at = from; gap != null && times != null && at < to; lastTime = times[at++]) {
            if (start + at > 0 && !gap.allows(lastTime, times[at])) {
                finder.add(points, times, start, done, at);
                done = at;
                afterGap = start + at;
            }
        }
        finder.add(points, times, start, done, to);
    }

    /** No match to come starts before this offset. */
    public long nextStart() {
        return turns.size() < length ? 0 : turns.get(turns.size() - length + 1).offset();
    }

    private void take(Turn turn) throws IOException {
        if (turns.size() == 2 * length + 2) {
            System.arraycopy(values, turns.size() - length, values, 0, length);
            turns.subList(0, turns.size() - length).clear();
        }
        values = ArrayUtil.grow(values, turns.size() + 1);
        values[turns.size()] = turn.value();
        turns.add(turn);
        int first = turns.size() - length;
        double distance = first < 0 ? Verifier.NO_MATCH : verifier.distance(values, first, listener.ceiling());
        if (distance >= 0 && passesFilters(turns.subList(first, turns.size()))) {
            listener.match(turns.subList(first, turns.size()), distance);
        }
    }

    private boolean passesFilters(List<Turn> window) {
        Turn first = window.getFirst();
        Turn last = window.getLast();
        if (first.offset() < afterGap
                || first.time() < selection.firstKey()
                || last.confirmedTime() > selection.lastKey()
                || (duration != null && !duration.contains(last.offset() - first.offset() + 1))
                || !matchFilter.startsEarlyEnough(first.offset())
                || !windowFilter.avoidsExample(series, first.offset(), last.offset() + 1)) {
            return false;
        }
        if (!windowFilter.looksAtValues() && !matchFilter.looksAtHeight()) {
            return true;
        }
        ValueRange range = range(window);
        return windowFilter.allowsValues(range.low(), range.high())
                && matchFilter.hasHeight(first.value(), range.low(), range.high());
    }

    private static ValueRange range(List<Turn> window) {
        return window.stream().skip(1).map(Turn::leg).reduce(ValueRange::with).orElseThrow();
    }

    /** The values of some turns. */
    public static double[] valuesOf(List<Turn> window) {
        return window.stream().mapToDouble(Turn::value).toArray();
    }

    /** The match that a window of turns is, in a series with this kind of time. */
    public Match toMatch(List<Turn> window, double distance, MatchRanker ranker, IOSupplier<TimeKind> kind, int doc)
            throws IOException {
        long start = window.getFirst().offset();
        Turn last = window.getLast();
        long points = last.offset() - start + 1;
        TieKey tie = ranker.tie(
                points, () -> valuesOf(window), () -> range(window), () -> new Time(kind.get(), last.confirmedTime()));
        long[] offsets = new long[length];
        Arrays.setAll(offsets, i -> window.get(i).offset());
        return new Match(
                ranker.score(distance, length),
                tie,
                series,
                start,
                points,
                distance,
                doc,
                last.confirmedAt(),
                LongList.of(offsets));
    }
}
