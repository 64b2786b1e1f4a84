package org.shapeseek.index.write;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.LongConsumer;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.store.Directory;
import org.apache.lucene.util.IOSupplier;
import org.apache.lucene.util.IOUtils;
import org.apache.lucene.util.Version;
import org.shapeseek.concurrent.ParallelLoop;
import org.shapeseek.index.format.Chunk;
import org.shapeseek.index.format.Chunker;
import org.shapeseek.index.format.CommitData;
import org.shapeseek.index.format.Profile;
import org.shapeseek.index.log.LoggedAppend;
import org.shapeseek.index.read.FreshSeries;
import org.shapeseek.index.read.LatestCommitReader;
import org.shapeseek.index.read.Snapshot;
import org.shapeseek.series.SeriesInfo;
import org.shapeseek.series.ShapeseekException;
import org.shapeseek.series.Time;
import org.shapeseek.text.Glob;

/** Changes to a local index: all of them are there after {@link #commit}, and none of them otherwise. */
public final class Transaction implements SeriesWriter, Closeable {
    /** Up to this many points go through Lucene's own inversion, which costs less to start. */
    private static final int FEW_POINTS = 1 << 15;

    /** The same for all the points in a change's chunks, of which appends to many series add few. */
    private static final int FEW_CHUNKED_POINTS = 8 * FEW_POINTS;

    private final EqualSizeMergePolicy compaction = new EqualSizeMergePolicy();
    private final LongAdder added = new LongAdder();

    private final LongAdder chunked = new LongAdder();
    private final LongAdder created = new LongAdder();
    /** The first chunks, which wait until it is known whether the change is a small one. */
    private final Queue<Chunk> early = new ConcurrentLinkedQueue<>();

    private final IndexFolder store;
    private final Directory directory;
    private final WriterLock.HeldLock heldLock;
    private final IndexWriter writer;
    private final LogChanges log;
    private boolean logsAppends;
    private Snapshot base;
    private final int luceneMajor;
    private int format;
    private Profile profile;
    private BulkSegmentWriter bulk;

    Transaction(IndexFolder store, WriterLock writerLock, LockOptions lockOptions, IndexWriterConfig.OpenMode mode)
            throws IOException {
        this.store = store;
        this.directory = store.directory();
        this.log = new LogChanges(LatestCommitReader.folderOf(directory));
        this.heldLock = writerLock.take(
                directory,
                lockOptions,
                () -> new IndexWriterConfig(null)
                        .setOpenMode(mode)
                        .setCommitOnClose(false)
                        .setMergePolicy(
                                new DamageAvoidingMergePolicy(compaction, store.damagedSegments(), store.folder()))
                        .setMergeScheduler(EqualSizeMergePolicy.scheduler()));
        this.writer = heldLock.writer();
        try {
            store.refresh();
            base = store.snapshot();
            profile = base.profile();
            format = base.format();
            luceneMajor = mode != IndexWriterConfig.OpenMode.CREATE && base.reader() instanceof DirectoryReader reader
                    ? LatestCommitReader.commitOf(reader).getIndexCreatedVersionMajor()
                    : Version.LATEST.major;
            bulk = new BulkSegmentWriter(writer, profile, format, luceneMajor);
            if (!store.exists()) {
                commit();
            }
        } catch (IOException | RuntimeException e) {
            IOUtils.closeWhileHandlingException(heldLock);
            throw e;
        }
    }

    @Override
    public Snapshot stored() {
        return base;
    }

    @Override
    public Profile profile() {
        return profile;
    }

    @Override
    public long seriesCount() throws IOException {
        return base.count(Glob.ALL) + created.sum();
    }

    /** Lets the appends that add no chunk go to the log, if the format has one. */
    public void logAppends() {
        logsAppends = base.commitData().allowsLog();
    }

    @Override
    public IOSupplier<SeriesInfo> prepare(AppendPlan append) throws IOException {
        SeriesInfo before = append.before();
        long points = before.points() + append.added();
        if (!logsAppends || profile.chunks(points) > profile.chunks(before.points())) {
            FreshSeries fresh = base.fresh().get(before.name());
            long folded = fresh == null ? before.points() : fresh.foldedPoints();
            IOSupplier<SeriesInfo> checked = rewriteEnd(append, folded);
            // A batch prepares all its appends first, and the ends of all its series may not fit in memory.
            return logsAppends ? () -> rewriteEnd(append, folded).get() : checked;
        }
        LoggedAppend logged = append.logged();
        Time last = points == before.points()
                ? before.to()
                : new Time(before.to().kind(), logged.times[logged.times.length - 1]);
        return () -> {
            log.add(logged);
            return new SeriesInfo(before.name(), points, before.from(), last, before.labels());
        };
    }

    @Override
    public SeriesInfo write(String series, Chunker chunker, long firstChunk, long points, LongConsumer progress)
            throws IOException {
        log.rewrite(base, series);
        if (firstChunk > 0 || base.contains(series)) {
            writer.deleteDocuments(new SeriesChunksQuery(series, firstChunk, profile.chunkLength()));
        } else {
            created.increment();
        }
        return add(chunker, points, progress);
    }

    @Override
    public void delete(String name) throws IOException {
        log.rewrite(base, name);
        writer.deleteDocuments(new SeriesChunksQuery(name, 0, profile.chunkLength()));
    }

    /** Cutting is quick and encoding is not, so for a long series every core takes chunks from the one chunker. */
    private SeriesInfo add(Chunker chunker, long points, LongConsumer progress) throws IOException {
        added.add(points);
        boolean many = isLarge();
        compaction.setDeferMerges(many);
        // A fold writes the ends of many series again, which may be most of the index.
        boolean folds = logsAppends && points <= FEW_POINTS;
        bulk.setSavesDisk(folds);
        compaction.setPaused(folds);
        ParallelLoop.run(Math.clamp(points >> 18, 1, Runtime.getRuntime().availableProcessors()), () -> {
            Chunk chunk = chunker.next();
            if (chunk != null) {
                if (many) {
                    bulk.add(chunk);
                } else {
                    early.add(chunk);
                }
                chunked.add(chunk.ownPoints(profile));
                progress.accept(chunk.ownPoints(profile));
            }
            return chunk != null;
        });
        return chunker.summary().info();
    }

    private boolean isLarge() {
        return added.sum() > FEW_POINTS || chunked.sum() > FEW_CHUNKED_POINTS;
    }

    /** In a large change the first chunks join the others, since a segment of their own would call for another merge. */
    private void flush() throws IOException {
        for (Chunk chunk; (chunk = early.poll()) != null; ) {
            if (isLarge()) {
                bulk.add(chunk);
            } else {
                writer.addDocument(chunk.fields(profile, format, true));
            }
        }
        bulk.flush();
    }

    /** Chooses the format and the profile of a rebuilt index, before anything is written to it. */
    void layOutAs(CommitData layout) {
        format = layout.format();
        profile = layout.profile();
        bulk = new BulkSegmentWriter(writer, profile, format, luceneMajor);
    }

    /** The index as a commit would now leave it. */
    public Snapshot preview() throws IOException {
        flush();
        DirectoryReader reader = DirectoryReader.open(writer);
        return new Snapshot(reader, new CommitData(format, profile), reader);
    }

    /**
     * Merges the index into as few segments as it can have, if this change at least doubled it. A search looks each gram
     * up in every segment, so this pays; and since the size doubles in between, it adds a constant to the cost of a point.
     */
    public void compact() throws IOException {
        flush();
        long before = base.windows(1);
        if (added.sum() >= before) {
            mergeInto(EqualSizeMergePolicy.segments(
                    writer.getDocStats().numDocs > base.reader().numDocs() ? before + added.sum() : added.sum()));
        } else if (base.reader().leaves().size()
                > EqualSizeMergePolicy.segments(before) + 2 * EqualSizeMergePolicy.SPARE_SEGMENTS) {
            mergeInto(EqualSizeMergePolicy.segments(before) + EqualSizeMergePolicy.SPARE_SEGMENTS);
        }
    }

    private void mergeInto(int segments) throws IOException {
        int damaged = store.damagedSegments().size();
        try {
            writer.forceMerge(segments);
        } catch (IOException e) {
            if (store.damagedSegments().size() == damaged) {
                throw e;
            }
            mergeInto(segments); // Now without the segment that was found damaged.
        }
    }

    /** Makes the changes durable, and visible to the store's next snapshot. More may follow. */
    public void commit() throws IOException {
        flush();
        if (!isCurrent()) {
            store.refresh(); // It says so if the index has been removed.
            throw new ShapeseekException(
                    ShapeseekException.Code.BUSY,
                    null,
                    store.folder()
                            + " was pointed at another folder during this change, so nothing was stored; try again");
        }
        compaction.setPaused(false);
        boolean logAlone = logsAppends && !writer.hasUncommittedChanges() && log.canWriteAlone(base);
        if (logAlone) {
            log.writeAlone(base);
        } else {
            writer.setLiveCommitData(new CommitData(format, profile, log.writeBeforeCommit(base))
                    .toMap()
                    .entrySet());
            writer.commit();
        }
        store.refresh();
        Snapshot earlier = base;
        base = store.snapshot();
        earlier.close();
        added.reset();

        chunked.reset();
        created.reset();
        if (!logAlone) {
            log.removeOldLogs(base);
        }
    }

    /** Whether the index's path still leads to the folder that this reads and writes. */
    boolean isCurrent() throws IOException {
        try {
            return store.directory().equals(directory)
                    && (!(base.reader() instanceof DirectoryReader reader)
                            || reader.directory().equals(directory));
        } catch (NoSuchFileException _) {
            return false;
        }
    }

    boolean isMerging() {
        return writer.hasPendingMerges() || !writer.getMergingSegments().isEmpty();
    }

    /** Commits the merges that have ended since the last commit, if any have. */
    void keepMerges() throws IOException {
        if (writer.hasUncommittedChanges() && isCurrent()) {
            commit();
        }
    }

    /** Drops whatever was not committed, and releases the write lock. */
    @Override
    public void close() throws IOException {
        IOUtils.close(bulk, base, heldLock);
    }
}
