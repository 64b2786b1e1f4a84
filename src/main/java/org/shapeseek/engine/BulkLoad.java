package org.shapeseek.engine;

import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import org.apache.lucene.util.IOUtils;
import org.jspecify.annotations.Nullable;
import org.shapeseek.concurrent.ParallelLoop;
import org.shapeseek.index.format.SeriesSummary;
import org.shapeseek.index.read.SeriesReader;
import org.shapeseek.index.write.AppendPlan;
import org.shapeseek.index.write.ProgressListener;
import org.shapeseek.index.write.SeriesWriter;
import org.shapeseek.ingest.FileReport;
import org.shapeseek.ingest.spool.SeriesSpool;
import org.shapeseek.ingest.spool.SeriesTotals;
import org.shapeseek.series.Names;
import org.shapeseek.series.SeriesSource;
import org.shapeseek.series.Written;

/** Adds many series in one load, which only starts when there is something to add. */
final class BulkLoad implements Closeable {
    private static final int MAX_NAMES_REPORTED = 20;

    private final Backend backend;
    private final boolean append;
    private final long maxSeries;
    private final ProgressListener progress;
    private final NavigableSet<String> someReplaced = new TreeSet<>(Names.ORDER);
    private long replaced;
    private long repeats;
    private Backend.@Nullable Load load;
    private @Nullable SeriesQuota quota;

    BulkLoad(Backend backend, boolean append, long maxSeries, ProgressListener progress) {
        this.maxSeries = maxSeries;
        this.backend = backend;
        this.append = append;
        this.progress = progress;
    }

    /** Adds one file's series. They are first checked as a whole, so that a refusal leaves all of the file out. */
    void add(SeriesSpool spool) throws IOException {
        SeriesTotals tally = spool.tally();
        SeriesReader stored = changes().stored();
        // A long series spreads over the cores by itself. Many short ones are shared out here.
        int threads = Math.clamp(tally.series() >> 6, 1, Runtime.getRuntime().availableProcessors());
        check(spool, stored);
        progress.expect(tally.points());
        SeriesSpool.SeriesIterator walk = spool.walk(append);
        ParallelLoop.run(threads, () -> {
            SeriesSource series = walk.next();
            if (series != null && (series.size() > 0 || stored.summary(series.name()) != null)) {
                add(series);
            }
            return series != null;
        });
    }

    private void check(SeriesSpool spool, SeriesReader stored) throws IOException {
        SeriesQuota room = quota();
        long created = 0;
        String example = "";
        SeriesSpool.SeriesIterator checking = spool.walk(true);
        for (SeriesSource series; (append || room.isLimited()) && (series = checking.next()) != null; ) {
            SeriesSummary summary = append ? stored.summary(series.name()) : null;
            if (summary != null) {
                AppendPlan _ = new AppendPlan(stored, summary, series);
            } else if (room.counts(series)) {
                created++;
                example = series.name();
            }
        }
        if (created > 0) {
            room.take(created, example);
        }
    }

    private synchronized SeriesQuota quota() throws IOException {
        quota = quota == null ? new SeriesQuota(changes(), maxSeries) : quota;
        return quota;
    }

    void add(SeriesSource series) throws IOException {
        note(append ? changes().append(series, progress::advance) : changes().replace(series, progress::advance));
    }

    private synchronized SeriesWriter changes() throws IOException {
        load = load == null ? backend.load() : load;
        return load.changes();
    }

    private synchronized void note(Written written) {
        repeats += written.skipped();
        if (!append && !written.created()) {
            replaced++;
            someReplaced.add(written.series().name());
            if (someReplaced.size() > MAX_NAMES_REPORTED) {
                someReplaced.pollLast();
            }
        }
    }

    /** Commits what was added, unless no file was good. */
    IndexReport finish(List<FileReport> files) throws IOException {
        if (load != null) {
            load.commit(progress);
        }
        return new IndexReport(files, replaced, List.copyOf(someReplaced), repeats);
    }

    @Override
    public void close() throws IOException {
        IOUtils.close(load);
    }
}
