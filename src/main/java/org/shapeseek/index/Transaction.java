package org.shapeseek.index;

import java.io.Closeable;
import java.io.IOException;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.LongConsumer;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.Term;
import org.apache.lucene.store.Directory;
import org.apache.lucene.util.IOUtils;
import org.shapeseek.series.Parallel;
import org.shapeseek.series.SeriesSource;

/** A change to an index: all of it is there after {@link #commit}, and none of it otherwise. Threads may share it. */
public final class Transaction implements Closeable {

    /** Up to this many points go through Lucene's own inversion, which costs less to start. */
    private static final int FEW_POINTS = 1 << 15;

    private final Compaction compaction = new Compaction();
    private final BulkSegments bulk;
    private final LongAdder added = new LongAdder();
    private final Store store;
    private final IndexWriter writer;
    private final Snapshot base;
    private final Closeable release;

    Transaction(Store store, Directory directory, Closeable release) throws IOException {
        this.store = store;
        this.release = release;
        IndexWriterConfig config = new IndexWriterConfig(null)
                .setCommitOnClose(false)
                .setUseCompoundFile(false)
                .setMergePolicy(compaction)
                .setMergeScheduler(Compaction.scheduler());
        writer = new IndexWriter(directory, config);
        try {
            store.refresh();
            base = store.snapshot();
            bulk = new BulkSegments(writer, base.profile());
        } catch (IOException | RuntimeException e) {
            IOUtils.closeWhileHandlingException(writer);
            throw e;
        }
    }

    /**
     * Adds a series in place of any stored one of its name. A transaction takes each name once.
     *
     * @param progress is told of the points as they are indexed
     * @return whether a stored series was replaced
     */
    public boolean replace(SeriesSource series, LongConsumer progress) throws IOException {
        boolean stored = base.summary(series.name()) != null;
        if (stored) {
            writer.deleteDocuments(new Term(Schema.SERIES, series.name()));
        }
        add(new Chunker(base.profile(), series), series.size(), progress);
        return stored;
    }

    /** Cutting is quick and encoding is not, so for a long series every core takes chunks from the one chunker. */
    private void add(Chunker chunker, long points, LongConsumer progress) throws IOException {
        Profile profile = base.profile();
        added.add(points);
        boolean many = added.sum() > FEW_POINTS;
        compaction.setPatient(many);
        Parallel.run(Math.clamp(points >> 18, 1, Runtime.getRuntime().availableProcessors()), () -> {
            Chunk chunk = chunker.next();
            if (chunk != null) {
                if (many) {
                    bulk.add(chunk);
                } else {
                    writer.addDocument(chunk.fields(profile, true));
                }
                progress.accept(chunk.ownPoints(profile));
            }
            return chunk != null;
        });
    }

    /**
     * Merges the index into as few segments as it can have, if this change at least doubled it. A search looks each gram
     * up in every segment, so this pays; and since the size doubles in between, it adds a constant to the cost of a point.
     */
    public void compact() throws IOException {
        bulk.flush();
        int fewest = Compaction.segments(base.windows(1) + added.sum());
        if (writer.getDocStats().maxDoc >= 2L * base.reader().maxDoc()) {
            writer.forceMerge(fewest);
        } else if (base.reader().leaves().size() > fewest + 2 * Compaction.SPARE_SEGMENTS) {
            writer.forceMerge(fewest + Compaction.SPARE_SEGMENTS);
        }
    }

    /** Makes the change durable, and visible to the store's next snapshot. */
    public void commit() throws IOException {
        bulk.flush();
        writer.setLiveCommitData(CommitData.of(base.profile()).entrySet());
        writer.commit();
        store.refresh();
    }

    /** Drops whatever was not committed. */
    @Override
    public void close() throws IOException {
        IOUtils.close(writer, base, release);
    }
}
