package org.shapeseek.watch;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.util.IOConsumer;
import org.jspecify.annotations.Nullable;
import org.shapeseek.index.read.MemoryBlock;
import org.shapeseek.pipeline.SeriesContext;
import org.shapeseek.query.Hit;
import org.shapeseek.scan.SightingScan;
import org.shapeseek.series.SeriesInfo;
import org.shapeseek.view.View;

/** One watch on one series. All that it must remember is its {@link Mark}: once stopped, it starts again a little before that. */
final class Follower implements SeriesContext {
    /** Itself, its mark, and its place in some lists. */
    private static final int BYTES = 250;

    final RunningWatch watch;
    final FollowedSeries series;
    final List<FollowedSeries> channels;
    boolean queued;
    boolean dropped;

    private Mark mark;
    private SightingScan.@Nullable Run run;
    private @Nullable SeriesTail tail;
    private List<SeriesTail> channelTails = List.of();

    /** The offsets of the run's first point and of its next. */
    private long begin;

    private long next;
    private long lastTime = Long.MIN_VALUE;

    Follower(RunningWatch watch, FollowedSeries series, List<FollowedSeries> channels, Mark mark) {
        this.watch = watch;
        this.series = series;
        this.channels = channels;
        this.mark = mark;
    }

    Mark mark() {
        return lastTime > mark.time() ? new Mark(mark.calendar(), lastTime, next, Long.MAX_VALUE) : mark;
    }

    /** It must be stopped. */
    void setMark(Mark other) {
        mark = other;
    }

    boolean isStarted() {
        return run != null;
    }

    /** Starts, unless it lacks its series or a channel. */
    void start(WatchMemory memory) throws IOException {
        SeriesInfo own = series.info;
        if (own == null
                || !channels.stream()
                        .allMatch(channel ->
                                !channel.equals(series) && channel.info != null && mark.isOnClockOf(channel.info))) {
            return;
        }
        memory.take(bytes());
        run = watch.scan.new Run(this);
        View view = watch.spec.where().view();
        tail = series.acquire(view, watch.scan.context());
        channelTails = channels.isEmpty() ? List.of() : new ArrayList<>(channels.size());
        for (int i = 0; i < channels.size(); i++) {
            channelTails.add(channels.get(i)
                    .acquire(watch.spec.channels().entries().get(i).view(view), watch.scan.context()));
        }
        tail.requireSound();
        begin = Math.max(0, tail.countBefore(Math.min(mark.time(), mark.reach())) - watch.scan.warmUp());
        next = begin;
    }

    private long bytes() {
        return BYTES + watch.scan.bytesPerRun();
    }

    void stop(WatchMemory memory) {
        mark = mark();
        lastTime = Long.MIN_VALUE;
        memory.release(run == null ? 0 : bytes());
        run = null;
        if (tail != null) {
            series.release(tail);
        }
        tail = null;
        for (int i = 0; i < channelTails.size(); i++) {
            channels.get(i).release(channelTails.get(i));
        }
        channelTails = List.of();
    }

    /** Searches some of the points that are ready, and returns whether more may be. The block is only room to work in. */
    boolean advance(MemoryBlock block, IOConsumer<Hit> alerts) throws IOException {
        if (run == null || tail == null) {
            return false;
        }
        tail.requireSound();
        long reach = reach();
        long ready = tail.finalPoints();
        long reached = reach >= tail.finalUntil() ? ready : Math.min(ready, tail.countBefore(reach + 1));
        // A turn may be confirmed long after it, and a channel need only reach the turn.
        boolean confirming = reached < ready && !tail.view.resamples() && watch.spec.swing() != null;
        long to = Math.min(
                next + watch.scan.maxAdded(),
                next < reached ? reached : confirming && run.confirmsNothingAfter(reach) ? next + 1 : next);
        if (to == next) {
            return false;
        }
        long from = Math.max(begin, next - watch.scan.context());
        tail.copy(from, to, block.times, block.values);
        block.reset(series.name, tail.kind, from, (int) (to - from));
        watch.channels = channelTails;
        watch.sighted.clear();
        run.add(block, (int) (next - from));
        for (Hit hit : watch.sighted) {
            if (!mark.covers(hit, tail)) {
                alerts.accept(hit);
                mark = Mark.after(hit);
            }
        }
        lastTime = block.times[(int) (to - from) - 1];
        next = to;
        return next < reached || (confirming && next < ready);
    }

    /** The time that every channel with a pattern has reached. */
    private long reach() {
        long reach = Long.MAX_VALUE;
        for (int i = 0; i < channelTails.size(); i++) {
            channelTails.get(i).requireSound();
            if (watch.spec.channels().entries().get(i).pattern() != null) {
                reach = Math.min(reach, channelTails.get(i).finalUntil());
            }
        }
        return reach;
    }

    @Override
    public String series() {
        return series.name;
    }

    @Override
    public long timeAt(long offset) throws IOException {
        long[] time = new long[1];
        requireNonNull(tail).copy(offset, offset + 1, time, new double[1]);
        return time[0];
    }
}
