package org.shapeseek.scan;

import it.unimi.dsi.fastutil.longs.LongList;
import java.io.IOException;
import java.util.BitSet;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.shapeseek.series.TimeKind;
import org.shapeseek.view.Resampler;
import org.shapeseek.view.View;

/** One series of a stream, as one group of queries sees it. Until it has enough points for a match, it only keeps them. */
final class ViewedFeed {
    /** The same series for the next group. */
    final @Nullable ViewedFeed next;

    private final QueryGroup group;
    private final BitSet chosen;
    private final ScanMemory.Share share;
    private final RecentPoints points;
    private final @Nullable Resampler steps;
    private final @Nullable HeldLead held;
    private @Nullable GroupMatching matching;
    private boolean ended;

    ViewedFeed(
            QueryGroup group,
            BitSet chosen,
            String name,
            Supplier<TimeKind> kind,
            ScanMemory.Share share,
            @Nullable ViewedFeed next)
            throws IOException {
        this.group = group;
        this.chosen = chosen;
        this.share = share;
        this.next = next;
        View view = group.view;
        this.points =
                new RecentPoints(name, view.resamples() ? () -> view.kind(kind.get()) : kind, group.longest, share);
        this.steps = view.resamples() ? view.resampler(name, kind.get()) : null;
        share.add(steps == null ? 0 : ScanMemory.RESAMPLER_BYTES);
        this.held = group.channels == null ? null : group.channels.openLead(name, kind.get(), this, share);
    }

    /** Takes the series' next stored point, which is the only one in both arrays. */
    void add(long[] time, double[] value) throws IOException {
        if (ended || time[0] > group.view.lastKey()) {
            end();
        } else if (steps == null) {
            see(time[0], value[0]);
        } else {
            for (int taken = 0; taken == 0; seeSteps(steps)) {
                taken = steps.add(time, value, 0, 1);
            }
        }
    }

    private void seeSteps(Resampler ready) throws IOException {
        while (ready.poll()) {
            see(ready.time(), ready.value());
        }
    }

    private void see(long time, double value) throws IOException {
        if (held == null) {
            match(time, value, ended);
        } else {
            held.add(time, value);
        }
    }

    /** Searches on with the next point of the view. */
    void match(long time, double value, boolean last) throws IOException {
        if (last && steps != null) {
            points.expectOpenStep();
        }
        points.add(time, value);
        if (matching != null) {
            matching.step(points.points() - 1);
        } else if (points.points() == group.shortest) {
            matching = new GroupMatching(group, points, chosen, share);
            matching.step(0);
        }
    }

    /** Is told that the series has no more points. */
    void end() throws IOException {
        if (ended) {
            return;
        }
        ended = true;
        if (held != null) {
            held.expectEnd();
        }
        if (steps != null) {
            steps.end();
            seeSteps(steps);
        }
        if (held == null) {
            endMatching();
        } else {
            held.release();
        }
    }

    /** Is told that every point of the view has been searched. */
    void endMatching() throws IOException {
        if (matching != null) {
            matching.end();
        }
    }

    /** See {@link HeldLead#openTimes}. Some point must have been searched. */
    long openTimes(LongList edges) {
        if (matching != null) {
            matching.openTimes(edges::add);
        }
        return points.times(0, points.points())[Math.max(0, points.points() - group.longest - 1)];
    }
}
