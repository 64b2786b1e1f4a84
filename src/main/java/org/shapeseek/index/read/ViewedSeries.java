package org.shapeseek.index.read;

import java.io.IOException;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.shapeseek.concurrent.Cancellation;
import org.shapeseek.concurrent.WorkMeter;
import org.shapeseek.index.format.Profile;
import org.shapeseek.index.format.SeriesSummary;
import org.shapeseek.series.PointCursor;
import org.shapeseek.series.PointReader;
import org.shapeseek.series.SeriesInfo;
import org.shapeseek.series.Time;
import org.shapeseek.series.TimeKind;
import org.shapeseek.text.Text;
import org.shapeseek.view.Aggregate;
import org.shapeseek.view.StepGrid;
import org.shapeseek.view.View;
import org.shapeseek.view.ViewFields;

/**
 * Stored series as a view shows them. It holds no points: it resamples as it is read, and keeps only bookmarks, with which
 * a later read can begin near where it is wanted. Any number of threads may use it, if they may use the stored reader.
 */
public final class ViewedSeries implements SeriesReader {
    private final SeriesReader stored;
    private final View view;
    private final Cancellation cancellation;
    private final Map<String, Bookmarks> bookmarks;
    private final boolean forChanges;

    /** A stored series, and how many of its points exist in the view. */
    private record Source(SeriesSummary summary, long points, Bookmarks bookmarks) {
        SeriesInfo info() {
            return summary.info();
        }
    }

    private ViewedSeries(
            SeriesReader stored,
            View view,
            Cancellation cancellation,
            Map<String, Bookmarks> bookmarks,
            boolean forChanges) {
        this.bookmarks = bookmarks;
        this.forChanges = forChanges;
        this.stored = stored;
        this.view = view;
        this.cancellation = cancellation;
    }

    public static SeriesReader of(SeriesReader stored, View view, Cancellation cancellation) {
        return view.isStored()
                ? stored
                : new ViewedSeries(stored, view, cancellation, new ConcurrentHashMap<>(), false);
    }

    /**
     * The series between whose points an outcome's changes run. Means of neighbouring steps are correlated even in a random
     * walk, so each step has its last stored value, unless it is a sum.
     */
    public static SeriesReader forChanges(SeriesReader viewed) {
        return viewed instanceof ViewedSeries own
                ? new ViewedSeries(own.stored, own.view, own.cancellation, own.bookmarks, true)
                : viewed;
    }

    private Source open(SeriesSummary summary) throws IOException {
        SeriesInfo info = summary.info();
        if (!view.suits(info.from().kind())) {
            throw view.clocks().getFirst().mismatch();
        }
        long points = view.asOf() == null ? info.points() : stored.countBefore(info, view.lastKey() + 1);
        return new Source(
                summary,
                points,
                points > Bookmarks.SPACING
                        ? bookmarks.computeIfAbsent(info.name(), _ -> new Bookmarks())
                        : new Bookmarks());
    }

    private Source open(String name) throws IOException {
        return open(stored.require(name, "series"));
    }

    @Override
    public Profile profile() throws IOException {
        return stored.profile();
    }

    @Override
    public boolean endsFinal() {
        return !view.resamples();
    }

    @Override
    public TimeKind kind(String name) throws IOException {
        return view.kind(stored.kind(name));
    }

    /** A series that begins after {@code asOf} does not exist. Counting the steps of another takes a pass over it. */
    @Override
    public @Nullable SeriesSummary summary(String name) throws IOException {
        SeriesSummary whole = stored.summary(name);
        Source source = whole == null ? null : open(whole);
        if (source == null || source.points == 0) {
            return null;
        }
        SeriesSummary summary = source.bookmarks.summary;
        if (summary == null) {
            summary = source.bookmarks.summary = summarize(source);
        }
        return summary;
    }

    private SeriesSummary summarize(Source source) throws IOException {
        SeriesInfo info = source.info();
        long first = info.from().key();
        long last = source.points == info.points()
                ? info.to().key()
                : new PointCursor(stored.read(info.name(), source.points - 1, source.points)).time();
        long points = source.points;
        if (view.resamples()) {
            StepGrid grid = view.grid(info.from().kind());
            first = grid.start(grid.stepOf(first));
            last = grid.start(grid.stepOf(last));
            points = stepsFrom(source, Long.MAX_VALUE).offset();
        }
        TimeKind kind = view.kind(info.from().kind());
        return new SeriesSummary(
                new SeriesInfo(info.name(), points, new Time(kind, first), new Time(kind, last), info.labels()),
                source.summary.rows());
    }

    @Override
    public SeriesSummary require(String name, String field) throws IOException {
        SeriesSummary summary = summary(name);
        if (summary == null) {
            throw ViewFields.AS_OF.error(Text.quote(name) + " has no points as of " + view.asOf() + "; it starts at "
                    + stored.require(name, field).info().from());
        }
        return summary;
    }

    @Override
    public PointReader readFrom(String name, long from) throws IOException {
        Source source = open(name);
        return view.resamples()
                ? stepsFrom(source, from)
                : stored.read(name, Math.min(from, source.points), source.points);
    }

    @Override
    public PointReader readFrom(String name, long from, PointReader earlier) throws IOException {
        if (earlier instanceof ResamplingReader steps && steps.leadsTo(from)) {
            steps.skipTo(from);
            return steps;
        }
        return readFrom(name, from);
    }

    @Override
    public PointReader read(String name, long from, long to) throws IOException {
        PointReader points = readFrom(name, from);
        long[] left = {to - from};
        return (times, values, offset, max) -> {
            int count = points.read(times, values, offset, (int) Math.min(max, left[0]));
            left[0] -= count;
            return count;
        };
    }

    private ResamplingReader stepsFrom(Source source, long offset) throws IOException {
        ResamplingReader steps = stepsFrom(source, source.bookmarks.floor(Bookmarks.Mark::offset, offset));
        steps.skipTo(offset);
        return steps;
    }

    private ResamplingReader stepsFrom(Source source, Bookmarks.Mark mark) throws IOException {
        SeriesInfo info = source.info();
        return new ResamplingReader(
                stored.read(info.name(), mark.stored(), source.points),
                source.points - mark.stored(),
                (forChanges && view.aggregate().of(info.name()) != Aggregate.SUM ? view.with(Aggregate.LAST) : view)
                        .resampler(info.name(), info.from().kind()),
                mark,
                source.bookmarks,
                cancellation);
    }

    @Override
    public long countBefore(SeriesInfo series, long key) throws IOException {
        Source source = open(series.name());
        if (!view.resamples()) {
            return Math.min(source.points, stored.countBefore(source.info(), key));
        }
        Bookmarks.Mark mark = source.bookmarks.floor(Bookmarks.Mark::time, key);
        long count = mark.offset();
        WorkMeter work = new WorkMeter(cancellation);
        for (PointCursor steps = new PointCursor(stepsFrom(source, mark));
                steps.hasPoint() && steps.time() < key;
                steps.advance()) {
            work.add(1);
            count++;
        }
        return count;
    }
}
