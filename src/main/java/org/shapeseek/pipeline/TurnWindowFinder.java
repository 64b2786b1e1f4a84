package org.shapeseek.pipeline;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongConsumer;
import org.apache.lucene.util.ArrayUtil;
import org.jspecify.annotations.Nullable;
import org.shapeseek.collect.ValueRange;
import org.shapeseek.collect.WindowFilter;
import org.shapeseek.field.Amount;
import org.shapeseek.index.read.SeriesBlock;
import org.shapeseek.match.Verifier;
import org.shapeseek.query.LengthRange;
import org.shapeseek.query.QueryFields;
import org.shapeseek.query.SeriesSelection;
import org.shapeseek.series.SeriesPoints;
import org.shapeseek.series.TimeKind;
import org.shapeseek.turn.Turn;
import org.shapeseek.turn.TurnFinder;
import org.shapeseek.view.MaxGap;

/** Compares each run of one series' consecutive turning points with the pattern, at the point that confirms the last. */
final class TurnWindowFinder implements MatchFinder {
    private final Pipeline pipeline;
    private final SeriesContext series;
    private final MatchStage stage;
    private final SeriesSelection selection;
    private final @Nullable LengthRange duration;
    private final WindowFilter filter;
    private final int length;
    private final List<Verifier> verifiers;
    private final TurnFinder finder;
    private final boolean readsTimes;
    private final boolean counting;

    /** The latest turns, and their values at the same indexes. */
    private final List<Turn> turns = new ArrayList<>();

    private double[] values = {};

    /** The offset of the latest point that came after too long a step. No match may start before it. */
    private long afterGap;

    private long lastTime;
    private long count;
    private boolean ended;
    private TimeKind kind = TimeKind.NUMBER;

    TurnWindowFinder(Pipeline pipeline, Amount swing, SeriesContext series, MatchStage stage) {
        this.pipeline = pipeline;
        this.series = series;
        this.stage = stage;
        this.selection = pipeline.spec.where();
        this.duration = pipeline.spec.fields().get(QueryFields.DURATION);
        this.filter = new WindowFilter(pipeline.spec);
        this.length = pipeline.longest;
        this.verifiers = pipeline.newSlidingVerifiers();
        this.finder = new TurnFinder(swing, this::take);
        this.counting = Pipeline.countsUnwanted(pipeline.spec, pipeline.options);
        this.readsTimes = pipeline.readsTimes() || selection.isTimed();
    }

    @Override
    public void search(SeriesBlock block, int from, int to, @Nullable Proposal proposal) throws IOException {
        add(block, from, Math.min(to, block.points()));
    }

    @Override
    public void addPoints(SeriesPoints recent, int from) throws IOException {
        add(recent, from, recent.points());
    }

    private void add(SeriesPoints block, int from, int to) throws IOException {
        double[] points = block.values(from, to);
        kind = readsTimes ? block.time(from).kind() : kind;
        long[] times = readsTimes ? block.times(from, to) : null;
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
        count = start + to;
        lastTime = times == null ? 0 : times[to - 1];
        stage.advance(nextStart(), count);
    }

    @Override
    public void end() throws IOException {
        Turn last = pipeline.spec.takesUnconfirmed() ? finder.unconfirmed(count - 1, lastTime) : null;
        ended = true;
        if (last != null) {
            take(last);
        }
    }

    @Override
    public long nextStart() {
        return turns.size() < length ? 0 : turns.get(turns.size() - length + 1).offset();
    }

    @Override
    public void openTimes(LongConsumer times) {
        turns.subList(Math.max(0, turns.size() - length), turns.size()).forEach(turn -> times.accept(turn.time()));
        finder.candidateTimes(times);
    }

    private void take(Turn turn) throws IOException {
        if (turns.size() == 2 * length + 2) {
            System.arraycopy(values, turns.size() - length, values, 0, length);
            turns.subList(0, turns.size() - length).clear();
        }
        values = ArrayUtil.grow(values, turns.size() + 1);
        values[turns.size()] = turn.value();
        turns.add(turn);
        for (int i = 0; i < verifiers.size() && turns.size() >= length; i++) {
            compare(i, turns.size() - length);
        }
    }

    private void compare(int matcher, int first) throws IOException {
        pipeline.beforeVerifying();
        double ceiling = stage.ceiling(turns.get(first).offset(), length);
        double distance = verifiers.get(matcher).distance(values, first, ceiling, pipeline.options.cancellation());
        if (distance >= 0 && (distance <= ceiling || counting)) {
            TurnWindow window = new TurnWindow(
                    turns.subList(first, turns.size()), distance, kind, pipeline.spec.isFlipped(matcher), ended);
            if (isChosen(window)) {
                stage.accept(window);
            }
        }
    }

    private boolean isChosen(TurnWindow window) throws IOException {
        if (window.start() < afterGap
                || window.points().getFirst().time() < selection.firstKey()
                || window.points().getLast().confirmedTime() > selection.lastKey()
                || (duration != null && !duration.contains(window.length()))
                || !filter.avoidsExample(series.series(), window.start(), window.start() + window.length())) {
            return false;
        }
        ValueRange range = filter.looksAtValues() ? window.range() : null;
        return range == null || filter.allowsValues(range.low(), range.high());
    }
}
