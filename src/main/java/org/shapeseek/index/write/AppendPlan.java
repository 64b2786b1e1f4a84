package org.shapeseek.index.write;

import java.io.IOException;
import org.shapeseek.index.format.Chunker;
import org.shapeseek.index.format.Profile;
import org.shapeseek.index.format.SeriesSummary;
import org.shapeseek.index.log.LoggedAppend;
import org.shapeseek.index.read.SeriesReader;
import org.shapeseek.series.PointCursor;
import org.shapeseek.series.PointReader;
import org.shapeseek.series.SeriesInfo;
import org.shapeseek.series.SeriesSource;
import org.shapeseek.series.ShapeseekException;
import org.shapeseek.series.Time;
import org.shapeseek.series.TimeKeys;
import org.shapeseek.series.TimeKinds;
import org.shapeseek.text.Decimals;
import org.shapeseek.text.Text;

/**
 * An append that has been checked against the stored series, and can be carried out. Its cost does not depend on the
 * series' length.
 */
public final class AppendPlan {
    /** From here on, a double no longer tells one whole number from the next. */
    private static final long MAX_ROWS = 1L << 53;

    private final SeriesReader index;
    private final SeriesSummary stored;
    private final SeriesSource incoming;
    private final long skipped;

    /** Throws a conflict if the points or their labels contradict the stored series. */
    public AppendPlan(SeriesReader index, SeriesSummary stored, SeriesSource incoming) throws IOException {
        this.index = index;
        this.stored = stored;
        this.incoming = incoming;
        SeriesInfo info = stored.info();
        if (incoming.size() > 0 && incoming.kind() != info.from().kind()) {
            throw conflict(
                    "times",
                    "its times are " + TimeKinds.describe(info.from().kind())
                            + ", and an append cannot change that, got "
                            + (incoming.timed() ? TimeKinds.describe(incoming.kind()) : "no times"));
        }
        if (!info.labels().entrySet().containsAll(incoming.labels().entrySet())) {
            throw conflict(
                    "labels",
                    "its labels are " + info.labels() + ", and an append cannot change them, got " + incoming.labels());
        }
        if (addsRows() && stored.rows() > MAX_ROWS - incoming.rows()) {
            throw conflict(
                    "times",
                    "points without times are numbered on from its last time, " + info.to()
                            + ", and such numbers must stay below " + Text.grouped(MAX_ROWS)
                            + "; give the new points their times");
        }
        skipped = incoming.timed() && incoming.size() > 0 ? countRepeats() : 0;
    }

    private ShapeseekException conflict(String field, String cause) {
        return new ShapeseekException(
                ShapeseekException.Code.CONFLICT,
                field,
                "cannot append to " + Text.quote(incoming.name()) + ": " + cause
                        + "; to change what is stored, replace the series");
    }

    /** Walks the incoming points that are not after the stored ones, and finds each among those. */
    private long countRepeats() throws IOException {
        SeriesInfo info = stored.info();
        PointCursor fresh = new PointCursor(incoming.points().open(), incoming.size());
        if (fresh.time() > info.to().key()) {
            return 0;
        }
        PointCursor old =
                new PointCursor(index.read(info.name(), index.countBefore(info, fresh.time()), info.points()));
        long repeats = 0;
        for (long matched = Long.MIN_VALUE;
                fresh.hasPoint() && fresh.time() <= info.to().key();
                fresh.advance(), repeats++) {
            if (!old.hasPoint() && matched == fresh.time()) {
                break; // After all the stored points of the last time, more of that time are new.
            }
            double other = Double.NaN;
            while (old.hasPoint()
                    && (old.time() < fresh.time() || (old.time() == fresh.time() && old.value() != fresh.value()))) {
                other = old.time() == fresh.time() ? old.value() : other;
                old.advance();
            }
            if (!old.hasPoint() || old.time() != fresh.time()) {
                throw conflict(
                        "values",
                        "at " + new Time(incoming.kind(), fresh.time()) + " it has "
                                + (Double.isNaN(other)
                                        ? "no such point, and goes on to " + info.to()
                                        : Decimals.format(other))
                                + ", got " + Decimals.format(fresh.value()));
            }
            matched = fresh.time();
            old.advance();
        }
        return repeats;
    }

    public long added() {
        return incoming.size() - skipped;
    }

    public long skipped() {
        return skipped;
    }

    /** Whether there is anything to write. Rows without times count even if all their values are missing. */
    public boolean changesAnything() {
        return added() > 0 || addsRows();
    }

    private boolean addsRows() {
        return !incoming.timed()
                && incoming.rows() > 0
                && !stored.info().from().kind().isCalendar();
    }

    /** The series as it is stored. */
    public SeriesInfo before() {
        return stored.info();
    }

    /** The series' chunks from this one on, as they will be. */
    public Chunker chunker(Profile profile, long firstChunk) throws IOException {
        SeriesInfo info = stored.info();
        long start = firstChunk * profile.chunkLength();
        int kept = (int) (info.points() - start);
        long[] keptTimes = new long[kept];
        double[] keptValues = new double[kept];
        index.read(info.name(), start, info.points()).fill(keptTimes, keptValues, 0, kept);
        PointReader both = PointReader.concat(PointReader.of(keptTimes, keptValues, kept), addedPoints());
        return new Chunker(
                profile,
                new SeriesSource(
                        info.name(), info.labels(), info.from().kind(), true, rows(), kept + added(), () -> both),
                start,
                info.from());
    }

    /** The same change for the log. */
    LoggedAppend logged() throws IOException {
        long[] times = new long[Math.toIntExact(added())];
        double[] values = new double[times.length];
        addedPoints().fill(times, values, 0, times.length);
        return new LoggedAppend(stored.info().name(), stored.info().points(), rows(), times, values);
    }

    private long rows() {
        return stored.rows() + (incoming.timed() ? 0 : incoming.rows());
    }

    private PointReader addedPoints() throws IOException {
        PointCursor fresh = new PointCursor(incoming.points().open(), incoming.size());
        for (long i = 0; i < skipped; i++) {
            fresh.advance();
        }
        return (times, values, offset, max) -> {
            int count = 0;
            for (; count < max && fresh.hasPoint(); count++, fresh.advance()) {
                times[offset + count] = incoming.timed()
                        ? fresh.time()
                        : TimeKeys.keyOf(TimeKeys.numberOf(fresh.time()) + stored.rows());
                values[offset + count] = fresh.value();
            }
            return count;
        };
    }
}
