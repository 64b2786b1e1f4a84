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
    /** About 5 GB, the size at which Lucene itself stops merging. */
    private static final long POINTS_PER_SEGMENT = 1_000_000_000;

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
                .setRAMBufferSizeMB(Math.clamp(Runtime.getRuntime().maxMemory() / (4 << 20), 16, 512));
        writer = new IndexWriter(directory, config);
        try {
            store.refresh();
            base = store.snapshot();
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
        Parallel.run(Math.clamp(points >> 18, 1, Runtime.getRuntime().availableProcessors()), () -> {
            Chunk chunk = chunker.next();
            if (chunk != null) {
                writer.addDocument(chunk.fields(profile));
                progress.accept(chunk.ownPoints(profile));
            }
            return chunk != null;
        });
    }

    /**
     * Merges the index into as few segments as it can have, if this change at least doubled it. A search looks each gram
     * up in every segment, so this pays; and since the size doubles in between, it adds a constant to the cost of a point.
     */
    public void compactIfGrown() throws IOException {
        if (writer.getDocStats().maxDoc >= 2L * base.reader().maxDoc()) {
            long points = base.windows(1) + added.sum();
            writer.forceMerge((int) Math.ceilDiv(points + 1, POINTS_PER_SEGMENT));
        }
    }

    /** Makes the change durable, and visible to the store's next snapshot. */
    public void commit() throws IOException {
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
