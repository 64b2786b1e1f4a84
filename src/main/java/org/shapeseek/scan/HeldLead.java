package org.shapeseek.scan;

import it.unimi.dsi.fastutil.doubles.DoubleArrayFIFOQueue;
import it.unimi.dsi.fastutil.longs.LongArrayFIFOQueue;
import it.unimi.dsi.fastutil.longs.LongList;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.shapeseek.text.Text;

/** Holds back the points of a series that is searched until its channels have caught up, so that its chains need not wait. */
final class HeldLead {
    /** The most points that wait. */
    static final int MAX_HELD = 100_000;

    final String series;
    final List<StreamChannel> channels = new ArrayList<>();
    private final ScanChannels all;
    private final boolean calendar;
    private final ViewedFeed feed;
    private final ScanMemory.Share share;
    private final LongArrayFIFOQueue times = new LongArrayFIFOQueue();
    private final DoubleArrayFIFOQueue values = new DoubleArrayFIFOQueue();
    private int mostHeld;
    private boolean hasPoints;
    private boolean begun;
    private boolean ended;
    private boolean done;

    HeldLead(String series, boolean calendar, ScanChannels all, ViewedFeed feed, ScanMemory.Share share) {
        this.series = series;
        this.calendar = calendar;
        this.all = all;
        this.feed = feed;
        this.share = share;
    }

    /** Takes the next point of the series' view. */
    void add(long time, double value) throws IOException {
        hasPoints = true;
        if (done) {
            return;
        }
        times.enqueue(time);
        values.enqueue(value);
        if (times.size() > mostHeld) {
            mostHeld++;
            share.add(2L * ScanMemory.POINT_BYTES);
        }
        release();
        if (times.size() > MAX_HELD) {
            giveUp();
        }
    }

    private void giveUp() throws IOException {
        if (!channels.stream().allMatch(StreamChannel::hasCome)) {
            leaveOut();
            all.requireSeen(this);
            return;
        }
        for (StreamChannel channel : channels) {
            if (!channel.reaches(times.firstLong(), all.passed())) {
                throw channel.entry.error(
                        null,
                        Text.quote(channel.series()) + " is more than " + Text.grouped(MAX_HELD) + " points behind "
                                + Text.quote(series) + "; send the rows in time order, or give the data as a file");
            }
        }
    }

    /** Is told that the series has no more points, but for the step that was open. */
    void expectEnd() {
        ended = true;
    }

    /** Passes on the points that every channel has reached. */
    void release() throws IOException {
        if (done || !hasPoints) {
            return;
        }
        for (StreamChannel channel : channels) {
            if (!channel.hasCome() && all.mayCome() && !channel.series().equals(series)) {
                return;
            }
            if (!fits(channel)) {
                leaveOut();
                return;
            }
        }
        while (!times.isEmpty() && isReached(times.firstLong())) {
            begun = true;
            feed.match(times.dequeueLong(), values.dequeueDouble(), ended && times.isEmpty());
        }
        if (ended && times.isEmpty()) {
            feed.endMatching();
            done = true;
        }
    }

    private boolean isReached(long time) throws IOException {
        for (StreamChannel channel : channels) {
            if (!begun && !channel.isWholeFrom(time)) {
                throw channel.entry.error(
                        null,
                        Text.quote(series) + " begins at a time of which the scan no longer has the points of "
                                + Text.quote(channel.series())
                                + "; send the rows in time order, or give the data as a file");
            }
            if (!channel.reaches(time, all.passed())) {
                return false;
            }
        }
        return true;
    }

    private boolean fits(StreamChannel channel) {
        return channel.hasCome()
                && channel.isCalendar() == calendar
                && !channel.series().equals(series);
    }

    /** Whether it has the channel at this place, so far. */
    boolean has(int entry) {
        return fits(channels.get(entry)) && channels.get(entry).hasValue();
    }

    boolean hasPoints() {
        return hasPoints;
    }

    int held() {
        return times.size();
    }

    private void leaveOut() {
        times.clear();
        values.clear();
        times.trim();
        values.trim();
        share.add(-2L * ScanMemory.POINT_BYTES * mostHeld);
        done = true;
    }

    /** Whether it was searched to its end, or still is, with all its channels. */
    boolean isSearched() {
        return (begun || !done) && IntStream.range(0, channels.size()).allMatch(this::has);
    }

    /** Returns the time from which on a match may start or end anywhere, and adds the earlier times at which one may. */
    long openTimes(LongList edges) {
        return done
                ? Long.MAX_VALUE
                : begun ? feed.openTimes(edges) : times.isEmpty() ? Long.MAX_VALUE : times.firstLong();
    }
}
