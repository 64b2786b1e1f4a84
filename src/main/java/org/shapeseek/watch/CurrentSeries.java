package org.shapeseek.watch;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;
import org.shapeseek.concurrent.Cancellation;
import org.shapeseek.index.format.Profile;
import org.shapeseek.index.format.SeriesSummary;
import org.shapeseek.index.read.FreshSeries;
import org.shapeseek.index.read.PagedSeriesReader;
import org.shapeseek.index.read.SeriesReader;
import org.shapeseek.search.IndexView;
import org.shapeseek.search.SnapshotView;
import org.shapeseek.series.PointReader;
import org.shapeseek.series.SeriesInfo;

/** The stored series as of the round that is under way. Many watches read the same older points in turn, so it keeps a few pages. */
final class CurrentSeries implements SeriesReader {
    private static final int PAGE = 4096;
    private static final int MAX_PAGES = 64;

    final Cancellation cancellation;
    private @Nullable IndexView view;
    private @Nullable SeriesReader pages;

    CurrentSeries(Cancellation cancellation) {
        this.cancellation = cancellation;
    }

    /** Begins a round, or with null ends it. */
    void moveTo(@Nullable IndexView next) {
        view = next;
        pages = next == null ? null : new PagedSeriesReader(next, MAX_PAGES, PAGE);
    }

    /** Whether a failure is one of the whole round, and not of a series or a watch. */
    boolean endsRound(Exception failure) {
        return failure instanceof CancellationException
                || (failure instanceof IOException && requireNonNull(view).isRemote());
    }

    /** Reads a series from an offset near its end. Fresh points come straight from memory. */
    PointReader readEnd(SeriesInfo series, long from) throws IOException {
        FreshSeries fresh =
                view instanceof SnapshotView local ? local.snapshot().fresh().get(series.name()) : null;
        return fresh != null && from >= fresh.foldedPoints()
                ? fresh.readFrom(from)
                : requireNonNull(view).read(series.name(), from, series.points());
    }

    @Override
    public Profile profile() throws IOException {
        return requireNonNull(pages).profile();
    }

    @Override
    public @Nullable SeriesSummary summary(String name) throws IOException {
        return requireNonNull(pages).summary(name);
    }

    @Override
    public PointReader read(String name, long from, long to) throws IOException {
        return requireNonNull(pages).read(name, from, to);
    }

    @Override
    public long countBefore(SeriesInfo series, long key) throws IOException {
        return requireNonNull(pages).countBefore(series, key);
    }
}
