package org.shapeseek.watch;

import java.io.IOException;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.shapeseek.channel.ChannelPoints;
import org.shapeseek.query.ChannelEntry;
import org.shapeseek.query.Hit;
import org.shapeseek.query.SearchSpec;
import org.shapeseek.series.SeriesInfo;
import org.shapeseek.view.StepGrid;
import org.shapeseek.view.View;
import org.shapeseek.watch.store.StoredForm;

/**
 * How far a watch has dealt with a series. It goes by time, so it still holds when a copy with more or less history replaces
 * the series. Times are keys in the watch's view.
 *
 * @param time sightings that are known up to this time are old
 * @param points where points share that time, how many points of the series are dealt with; or 0 for all of that time
 * @param reach a sighting that ends after this time was still waiting for a channel, and so is not old
 */
record Mark(boolean calendar, long time, long points, long reach) {
    static final StoredForm<Mark> FORM = new StoredForm<>(
            (mark, out) -> {
                out.writeBoolean(mark.calendar);
                out.writeLong(mark.time);
                out.writeLong(mark.points);
                out.writeLong(mark.reach);
            },
            in -> new Mark(in.readBoolean(), in.readLong(), in.readLong(), in.readLong()));

    static final StoredForm<Map<String, Mark>> BY_SERIES = StoredForm.TEXT.mapTo(FORM);

    /** The mark after the sightings that count now. The channels are looked up by name, and may be missing. */
    static Mark atEnd(SearchSpec spec, SeriesInfo series, Function<String, @Nullable SeriesInfo> channels) {
        View view = spec.where().view();
        boolean calendar = series.to().kind().isCalendar();
        long reach = Long.MAX_VALUE;
        for (ChannelEntry entry : spec.channels().entries()) {
            SeriesInfo channel =
                    entry.pattern() == null ? null : channels.apply(entry.path().from(series.name()));
            if (channel != null && channel.to().kind().isCalendar() == calendar) {
                reach = Math.min(reach, finalUntil(view, channel));
            }
        }
        return view.resamples()
                ? new Mark(calendar, Math.min(reach, finalUntil(view, series)), 0, Long.MAX_VALUE)
                : new Mark(calendar, series.to().key(), series.points(), reach);
    }

    /** The time up to which no appended point changes what a view shows of a series. */
    static long finalUntil(View view, SeriesInfo series) {
        if (!view.resamples()) {
            return series.to().key();
        }
        StepGrid grid = view.grid(series.to().kind());
        return grid.start(grid.stepOf(series.to().key())) - 1;
    }

    /** The mark after the point at which a hit is known. */
    static Mark after(Hit hit) {
        Hit.Confirmation confirmed = hit.confirmed();
        return new Mark(
                hit.to().kind().isCalendar(),
                (confirmed == null ? hit.to() : confirmed.time()).key(),
                confirmed == null ? hit.start() + hit.length() : confirmed.offset() + 1,
                Long.MAX_VALUE);
    }

    /** Whether a sighting in these points has been dealt with. */
    boolean covers(Hit hit, ChannelPoints series) throws IOException {
        Mark known = after(hit);
        return hit.to().key() <= reach
                && (known.time < time
                        || (known.time == time && (known.points <= points || points <= series.countBefore(time))));
    }

    boolean isOnClockOf(SeriesInfo series) {
        return calendar == series.to().kind().isCalendar();
    }

    boolean isBeyond(SeriesInfo series) {
        return time > series.to().key();
    }
}
