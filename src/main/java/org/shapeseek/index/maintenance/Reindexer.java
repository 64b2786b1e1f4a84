package org.shapeseek.index.maintenance;

import java.io.IOException;
import org.apache.lucene.util.IOConsumer;
import org.jspecify.annotations.Nullable;
import org.shapeseek.concurrent.ParallelLoop;
import org.shapeseek.index.format.Profile;
import org.shapeseek.index.format.SeriesSummary;
import org.shapeseek.index.read.SeriesListing;
import org.shapeseek.index.read.Snapshot;
import org.shapeseek.index.write.IndexFolder;
import org.shapeseek.index.write.LockOptions;
import org.shapeseek.index.write.ProgressListener;
import org.shapeseek.index.write.Transaction;
import org.shapeseek.series.PointCursor;
import org.shapeseek.text.Glob;
import org.shapeseek.text.Text;

/**
 * Rebuilds an index from its own values, within its folder. The old commit stays whole until the new one replaces it in
 * one step, so a crash at any moment leaves one or the other. This is also how an index moves to a newer format, and
 * how a damaged file is repaired: it reads only the chunks of live series, and verifies each.
 */
public final class Reindexer {
    private Reindexer() {}

    /** Rebuilds under this profile, or under the index's own if it is null. */
    public static void run(
            IndexFolder store, @Nullable Profile profile, LockOptions lockOptions, ProgressListener progress)
            throws IOException {
        try (Transaction change = store.beginRebuild(lockOptions, profile)) {
            rebuild(change, progress);
        }
    }

    private static void rebuild(Transaction change, ProgressListener progress) throws IOException {
        Snapshot old = change.stored();
        progress.stage("reindexing");
        progress.expect(old.windows(1));
        forEach(old, summary -> change.replace(old.source(summary), progress::advance));
        progress.stage("merging");
        change.compact();
        progress.stage("comparing");
        try (Snapshot rebuilt = change.preview()) {
            if (rebuilt.count(Glob.ALL) != old.count(Glob.ALL)) {
                throw new IOException("the rebuilt index has other series than the old one, which was kept");
            }
            forEach(old, summary -> compare(summary, old, rebuilt));
        }
        change.commit();
    }

    private static void forEach(Snapshot snapshot, IOConsumer<SeriesSummary> action) throws IOException {
        SeriesListing listing = snapshot.list(Glob.ALL, null);
        ParallelLoop.run(Runtime.getRuntime().availableProcessors(), () -> {
            SeriesSummary summary;
            synchronized (listing) {
                summary = listing.next() ? listing.summary() : null;
            }
            if (summary != null) {
                action.accept(summary);
            }
            return summary != null;
        });
    }

    private static void compare(SeriesSummary summary, Snapshot old, Snapshot rebuilt) throws IOException {
        boolean same = summary.equals(rebuilt.summary(summary.info().name()));
        PointCursor a = new PointCursor(old.source(summary).points().open());
        for (PointCursor b = new PointCursor(rebuilt.source(summary).points().open());
                same && a.hasPoint();
                a.advance(), b.advance()) {
            same = b.hasPoint() && a.time() == b.time() && a.value() == b.value();
        }
        if (!same) {
            throw new IOException("the rebuilt series "
                    + Text.quote(summary.info().name()) + " differs from the old one, which was kept");
        }
    }
}
