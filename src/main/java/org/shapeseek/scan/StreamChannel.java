package org.shapeseek.scan;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongList;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.shapeseek.channel.ChannelPoints;
import org.shapeseek.collect.ValueRange;
import org.shapeseek.query.ChannelEntry;
import org.shapeseek.query.SearchSpec;
import org.shapeseek.series.PointCursor;
import org.shapeseek.series.SeriesSource;
import org.shapeseek.series.TimeKind;
import org.shapeseek.text.Text;
import org.shapeseek.view.Resampler;
import org.shapeseek.view.StepGrid;
import org.shapeseek.view.View;

/** A series of a scan as one entry of {@code with} sees it. The series that are searched with it are its leads. */
final class StreamChannel implements ChannelPoints {
    /** How many of its latest points it keeps for a lead that is yet to come, if one is likely, and if not. */
    private static final int LONG_BACKLOG = 65_536;

    private static final int SHORT_BACKLOG = 256;

    final ChannelEntry entry;
    final List<HeldLead> leads = new ArrayList<>(1);
    private final String series;
    private final View view;
    private final int shown;
    private final KeptPoints points = new KeptPoints();
    private ScanMemory.@Nullable Share share;
    private @Nullable Resampler steps;
    private @Nullable StepGrid grid;
    private @Nullable PointCursor stored;
    private boolean calendar;
    private boolean hasValue;
    private boolean repeats;
    private boolean ended;
    private long lastRow = Long.MIN_VALUE;
    private long lastStep = Long.MIN_VALUE;

    StreamChannel(String series, ChannelEntry entry, SearchSpec spec) {
        this.series = series;
        this.entry = entry;
        this.view = entry.view(spec.where().view());
        this.shown = entry.pattern() == null
                ? SearchSpec.MAX_RUN_VALUES
                : spec.channels().maxLength();
    }

    /** Is told that the series has come. Its rows are then given to {@link #add}. */
    void begin(TimeKind kind, ScanMemory.Share memory) {
        share = memory;
        calendar = kind.isCalendar();
        ended = !view.suits(kind);
        if (view.resamples() && !ended) {
            steps = view.resampler(series, kind);
            grid = view.grid(kind);
            memory.add(ScanMemory.RESAMPLER_BYTES);
        }
    }

    /** Begins with a series that is there whole. It reads that as far as it is asked about. */
    void begin(SeriesSource whole, ScanMemory.Share memory) throws IOException {
        begin(whole.kind(), memory);
        stored = new PointCursor(whole.points().open());
        hasValue = true;
    }

    boolean hasCome() {
        return share != null;
    }

    boolean isCalendar() {
        return calendar;
    }

    boolean hasValue() {
        return hasValue;
    }

    boolean isWholeFrom(long time) {
        return points.isWholeFrom(time);
    }

    /** Takes a row. One with no value still tells how far the series has come. */
    void add(long time, double value) {
        boolean isPoint = Double.isFinite(value);
        hasValue |= isPoint;
        repeats |= time == lastRow;
        lastRow = time;
        if (ended || time > view.lastKey()) {
            end();
        } else if (isPoint && steps == null) {
            put(time, value);
        } else if (isPoint && steps != null) {
            for (int taken = 0; taken == 0; putSteps(steps)) {
                taken = steps.add(new long[] {time}, new double[] {value}, 0, 1);
            }
            lastStep = steps.openTime();
        }
    }

    void end() {
        if (!ended && steps != null) {
            steps.end();
            putSteps(steps);
        }
        ended = true;
    }

    private void putSteps(Resampler ready) {
        while (ready.poll()) {
            put(ready.time(), ready.value());
        }
    }

    private void put(long time, double value) {
        if (steps != null && points.replaceLast(time, value)) {
            return;
        }
        if (points.isFull()) {
            makeRoom();
        }
        points.add(time, value);
    }

    private void makeRoom() {
        LongList edges = new LongArrayList();
        long horizon = Long.MAX_VALUE;
        for (HeldLead lead : leads) {
            horizon = Math.min(horizon, lead.openTimes(edges));
        }
        if (stored == null) {
            boolean awaitsLead = horizon == Long.MAX_VALUE || !entry.path().isSibling();
            horizon = Math.min(horizon, points.timeBack(awaitsLead ? LONG_BACKLOG : SHORT_BACKLOG));
        }
        if (!points.makeRoom(horizon, edges, shown, requireNonNull(share))) {
            throw entry.error(
                    null,
                    "a scan would keep more than " + Text.grouped(KeptPoints.MAX_ENTRIES) + " points of "
                            + Text.quote(series)
                            + " for matches that may still come; give every, or index the data and search that");
        }
    }

    /**
     * Whether a match that ends at this time can be judged. Once a time has come twice, only a later one shows that it is over.
     *
     * @param passed the rows of the whole stream count as complete up to this time, for a channel with no pattern
     */
    boolean reaches(long time, long passed) throws IOException {
        while (stored != null && !ended && (steps == null ? lastRow : lastStep) <= time) {
            if (stored.hasPoint()) {
                add(stored.time(), stored.value());
                stored.advance();
            } else {
                end();
            }
        }
        if (ended || (steps == null ? lastRow > time || (lastRow == time && !repeats) : lastStep > time)) {
            return true;
        }
        if (entry.pattern() != null || passed < (grid == null ? time : grid.start(grid.stepOf(time) + 1) - 1)) {
            return false;
        }
        if (steps != null && hasValue) {
            put(lastStep, steps.openValue());
        }
        return true;
    }

    @Override
    public String series() {
        return series;
    }

    @Override
    public long countBefore(long time) {
        return points.countBefore(time);
    }

    @Override
    public boolean goesOnAfter(long time) {
        return lastStep > time;
    }

    @Override
    public double[] values(long from, long to) {
        return points.values(from, to);
    }

    @Override
    public ValueRange range(long from, long to) {
        return points.range(from, to);
    }
}
