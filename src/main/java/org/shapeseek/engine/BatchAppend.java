package org.shapeseek.engine;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.SequencedMap;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.apache.lucene.util.IOConsumer;
import org.shapeseek.concurrent.ParallelLoop;
import org.shapeseek.index.format.SeriesSummary;
import org.shapeseek.index.write.AppendPlan;
import org.shapeseek.index.write.SeriesWriter;
import org.shapeseek.series.Series;
import org.shapeseek.series.SeriesSource;
import org.shapeseek.series.ShapeseekException;
import org.shapeseek.series.Written;
import org.shapeseek.text.Text;

/** Appends to many series in one change. A refusal of one refuses all. */
final class BatchAppend {
    private final SequencedMap<String, SeriesSource> batch = new LinkedHashMap<>();
    private final long maxSeries;

    /** It outlives a try of the change, since the next leaves out what is done. */
    private final Map<String, Written> written = new ConcurrentHashMap<>();

    BatchAppend(List<Series> all, long maxSeries) {
        this.maxSeries = maxSeries;
        for (Series series : all) {
            if (batch.put(series.name(), SeriesSource.of(series)) != null) {
                throw ShapeseekException.badField(
                        "series",
                        "a batch may name a series once, got " + Text.quote(series.name())
                                + " twice; put its points in one entry");
            }
        }
    }

    Set<String> names() {
        return batch.keySet();
    }

    List<Written> apply(SeriesWriter changes) throws IOException {
        List<SeriesSource> left = batch.values().stream()
                .filter(series -> !changes.isDone(series.name()))
                .toList();
        SeriesQuota quota = new SeriesQuota(changes, maxSeries);
        for (SeriesSource series : left) {
            check(changes, quota, series);
        }
        // The last chunks are read only now, one series after another, since all of them may not fit in memory.
        eachSeries(changes, left, series -> written.put(series.name(), changes.append(series, _ -> {})));
        return batch.keySet().stream()
                .map(name -> requireNonNull(written.get(name)))
                .toList();
    }

    private static void check(SeriesWriter changes, SeriesQuota quota, SeriesSource series) throws IOException {
        SeriesSummary stored = changes.stored().summary(series.name());
        if (stored != null) {
            AppendPlan _ = new AppendPlan(changes.stored(), stored, series);
        } else if (series.size() == 0) {
            throw ShapeseekException.badField(
                    "values",
                    "the new series " + Text.quote(series.name()) + " must have at least one finite value, got none");
        } else {
            quota.take(series);
        }
    }

    /** Changes each series. It is then too late for a refusal, so a series that proves damaged undoes the whole change. */
    static <T> void eachSeries(SeriesWriter changes, Collection<T> all, IOConsumer<T> change) throws IOException {
        Queue<T> waiting = new ConcurrentLinkedQueue<>(all);
        try {
            ParallelLoop.run(Math.clamp(all.size(), 1, changes.threads()), () -> {
                T series = waiting.poll();
                if (series != null) {
                    change.accept(series);
                }
                return series != null;
            });
        } catch (ShapeseekException e) {
            if (e.code() == ShapeseekException.Code.BUSY) {
                throw e; // Only a cluster is, and it has published none of these.
            }
            throw new IOException(e.getMessage(), e);
        }
    }
}
