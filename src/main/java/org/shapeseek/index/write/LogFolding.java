package org.shapeseek.index.write;

import java.io.IOException;
import java.util.Comparator;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.Collectors;
import org.apache.lucene.util.IOSupplier;
import org.shapeseek.concurrent.ParallelLoop;
import org.shapeseek.index.format.SeriesSummary;
import org.shapeseek.index.read.DamageReport;
import org.shapeseek.index.read.FreshPoints;
import org.shapeseek.index.read.FreshSeries;
import org.shapeseek.index.read.Snapshot;
import org.shapeseek.series.Names;
import org.shapeseek.series.SeriesInfo;
import org.shapeseek.series.SeriesSource;
import org.shapeseek.series.ShapeseekException;

/**
 * Moves fresh points from the log into chunks. That writes each series' last chunks again, so it waits until the series
 * have gathered enough points to share the cost.
 */
final class LogFolding {
    /** With more, a point costs fewer bytes to write, and searches check more windows without postings. */
    private static final int POINTS_PER_SERIES = 256;

    private static final int MIN_POINTS = 16_384;

    /** Every process that opens the index holds the fresh points, at 16 bytes each. */
    private static final int MAX_POINTS = 2_000_000;

    private LogFolding() {}

    static boolean isDue(FreshPoints fresh) {
        return fresh.points()
                >= Math.clamp((long) POINTS_PER_SERIES * fresh.series().size(), MIN_POINTS, MAX_POINTS);
    }

    /** Folds the series that have at least half their share of the fresh points, and commits. */
    static void foldLongest(Transaction transaction) throws IOException {
        FreshPoints fresh = transaction.stored().fresh();
        fold(transaction, fresh.points() / fresh.series().size() / 2);
    }

    /** Folds every series, and commits. */
    static void foldAll(Transaction transaction) throws IOException {
        fold(transaction, 0);
    }

    private static void fold(Transaction transaction, long leastPoints) throws IOException {
        Snapshot stored = transaction.stored();
        // In order of name, since a listing of hits reads the chunks in that order.
        Queue<FreshSeries> waiting = stored.fresh().series().stream()
                .filter(series -> series.count() >= leastPoints)
                .sorted(Comparator.comparing(FreshSeries::name, Names.ORDER))
                .collect(Collectors.toCollection(ConcurrentLinkedQueue::new));
        ParallelLoop.run(Math.min(waiting.size(), Runtime.getRuntime().availableProcessors()), () -> {
            FreshSeries series = waiting.poll();
            if (series != null) {
                Optional<IOSupplier<SeriesInfo>> change = prepare(transaction, series);
                if (change.isPresent()) {
                    change.get().get();
                }
            }
            return series != null;
        });
        transaction.commit();
    }

    /** It is empty for a series with a damaged chunk, whose points stay in the log until it is deleted or replaced. */
    private static Optional<IOSupplier<SeriesInfo>> prepare(Transaction transaction, FreshSeries series)
            throws IOException {
        try {
            SeriesSummary summary = transaction.stored().require(series.name(), "series");
            SeriesSource nothing = new SeriesSource(
                    series.name(), Map.of(), summary.info().from().kind(), true, 0, 0, () -> (_, _, _, _) -> 0);
            return Optional.of(transaction.rewriteEnd(
                    new AppendPlan(transaction.stored(), summary, nothing), series.foldedPoints()));
        } catch (ShapeseekException e) {
            if (DamageReport.seriesOf(e).isEmpty()) {
                throw e;
            }
            return Optional.empty();
        }
    }
}
