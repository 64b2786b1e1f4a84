package org.shapeseek.index.read;

import java.io.IOException;
import org.shapeseek.concurrent.Cancellation;
import org.shapeseek.series.PointReader;
import org.shapeseek.view.Resampler;

/** One pass over a series' steps, from a bookmark on. It leaves more bookmarks as it goes. */
final class ResamplingReader implements PointReader {
    private static final int BATCH = 2048;

    private final PointReader stored;
    private final Resampler resampler;
    private final Bookmarks bookmarks;
    private final Cancellation cancellation;
    private final long[] times;
    private final double[] values;
    private int at;
    private int count;
    private long storedOffset;
    private long nextMark;
    private long offset;
    private boolean atStepStart;
    private boolean ended;

    /** @param stored reads so many points, from the mark on */
    ResamplingReader(
            PointReader stored,
            long points,
            Resampler resampler,
            Bookmarks.Mark mark,
            Bookmarks bookmarks,
            Cancellation cancellation) {
        this.stored = stored;
        this.resampler = resampler;
        this.bookmarks = bookmarks;
        this.cancellation = cancellation;
        this.times = new long[Math.clamp(points, 1, BATCH)];
        this.values = new double[times.length];
        this.storedOffset = mark.stored();
        this.nextMark = storedOffset + Bookmarks.SPACING;
        this.offset = mark.offset();
    }

    /** The offset in the view of the next point. */
    long offset() {
        return offset;
    }

    /** Whether it is as near to this offset as any bookmark before that. */
    boolean leadsTo(long target) {
        return offset <= target
                && offset >= bookmarks.floor(Bookmarks.Mark::offset, target).offset();
    }

    /** Moves on to this offset, or to the end if that comes first. */
    void skipTo(long target) throws IOException {
        do {
            offset += resampler.skip(target - offset);
        } while (offset < target && feed());
    }

    @Override
    public int read(long[] intoTimes, double[] intoValues, int first, int max) throws IOException {
        int read = 0;
        while (read < max) {
            if (resampler.poll()) {
                intoTimes[first + read] = resampler.time();
                intoValues[first + read++] = resampler.value();
                offset++;
            } else if (!feed()) {
                break;
            }
        }
        return read;
    }

    /** Gives the resampler more points, once all that it had ready is taken. Returns false at the end. */
    private boolean feed() throws IOException {
        if (at == count) {
            if (ended) {
                return false;
            }
            cancellation.check();
            storedOffset += count;
            at = 0;
            count = stored.read(times, values, 0, times.length);
            if (count == 0) {
                ended = true;
                resampler.end();
                return true;
            }
        }
        if (atStepStart && storedOffset + at >= nextMark) {
            bookmarks.offer(new Bookmarks.Mark(storedOffset + at, offset, times[at]));
            nextMark = storedOffset + at + Bookmarks.SPACING;
        }
        at = resampler.add(times, values, at, count);
        atStepStart = at < count;
        return true;
    }
}
