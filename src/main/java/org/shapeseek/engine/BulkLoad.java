package org.shapeseek.engine;

import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import org.apache.lucene.util.IOUtils;
import org.jspecify.annotations.Nullable;
import org.shapeseek.index.Store;
import org.shapeseek.index.Transaction;
import org.shapeseek.ingest.FileReport;
import org.shapeseek.ingest.Ingest;
import org.shapeseek.ingest.Origin;
import org.shapeseek.ingest.spool.Spool;
import org.shapeseek.ingest.spool.Tally;
import org.shapeseek.ingest.table.ReadOptions;
import org.shapeseek.series.Names;
import org.shapeseek.series.Parallel;
import org.shapeseek.series.SeriesSource;

/** Adds many files in one transaction, which only starts when there is something to add. */
final class BulkLoad implements Closeable {
    private static final int MAX_NAMES_REPORTED = 20;

    private final Store store;
    private final Progress progress;
    private final NavigableSet<String> someReplaced = new TreeSet<>(Names.ORDER);
    private long replaced;
    private @Nullable Transaction change;

    private BulkLoad(Store store, Progress progress) {
        this.store = store;
        this.progress = progress;
    }

    static IndexReport run(Store store, List<Origin> origins, ReadOptions options, Progress progress)
            throws IOException {
        try (BulkLoad load = new BulkLoad(store, progress)) {
            List<FileReport> files = Ingest.run(origins, options, load::add);
            if (load.change != null) {
                progress.stage("merging");
                load.change.compact();
                load.change.commit();
            }
            return new IndexReport(files, load.replaced, List.copyOf(load.someReplaced));
        }
    }

    private void add(Spool spool) throws IOException {
        Tally tally = spool.tally();
        progress.expect(tally.points());
        Transaction transaction = transaction();
        Spool.Walk walk = spool.walk();
        // A long series spreads over the cores by itself. Many short ones are shared out here.
        int threads = Math.clamp(tally.series() >> 6, 1, Runtime.getRuntime().availableProcessors());
        Parallel.run(threads, () -> {
            SeriesSource series = walk.next();
            if (series != null && transaction.replace(series, progress::advance)) {
                noteReplaced(series.name());
            }
            return series != null;
        });
    }

    private synchronized Transaction transaction() throws IOException {
        change = change == null ? store.begin() : change;
        return change;
    }

    private synchronized void noteReplaced(String name) {
        replaced++;
        someReplaced.add(name);
        if (someReplaced.size() > MAX_NAMES_REPORTED) {
            someReplaced.pollLast();
        }
    }

    @Override
    public void close() throws IOException {
        IOUtils.close(change);
    }
}
