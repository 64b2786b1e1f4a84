package org.shapeseek.index.write;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.LongAdder;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.apache.lucene.codecs.FieldsProducer;
import org.apache.lucene.index.CodecReader;
import org.apache.lucene.index.FilterCodecReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexableField;
import org.apache.lucene.index.Terms;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.util.IOUtils;
import org.jspecify.annotations.Nullable;
import org.shapeseek.concurrent.ParallelLoop;
import org.shapeseek.index.format.Chunk;
import org.shapeseek.index.format.GramTokenStream;
import org.shapeseek.index.format.Profile;
import org.shapeseek.index.format.Schema;

/**
 * Adds many chunks to an index. Batches wait as {@link StagedBatch} files and are then merged straight into their final
 * segments, so each posting is compressed only once. The segments are just what {@link GramTokenStream} would have given.
 */
final class BulkSegmentWriter implements Closeable {
    /** The most batches that wait to be written. Each holds a file open. */
    private static final int MAX_STAGED = 128;

    /** What a chunk's fields take on the heap beside its points, counted in points. */
    private static final int CHUNK_OVERHEAD = 250;

    /** The most points in a batch that becomes a segment by itself. */
    private static final int SMALL_BATCH = 1 << 19;

    private final IndexWriter writer;
    private final Profile profile;
    private final int format;
    private final int luceneMajor;
    private final long capacity;
    private List<List<IndexableField>> batch = new ArrayList<>();
    private long weight;
    private volatile boolean savesDisk;
    private final List<StagedBatch> staged = new ArrayList<>();
    private final LongAdder points = new LongAdder();

    /** A writer takes only segments that claim the major version of Lucene that created its own index. */
    BulkSegmentWriter(IndexWriter writer, Profile profile, int format, int luceneMajor) {
        this(writer, profile, format, luceneMajor, batchPoints());
    }

    /** The same with batches of this many points. */
    BulkSegmentWriter(IndexWriter writer, Profile profile, int format, int luceneMajor, long capacity) {
        this.luceneMajor = luceneMajor;
        this.writer = writer;
        this.profile = profile;
        this.format = format;
        this.capacity = capacity;
    }

    private static long batchPoints() {
        Runtime runtime = Runtime.getRuntime();
        // A point takes up to 32 bytes here, and every core may hold a batch. Together they get half the heap.
        return Math.clamp(runtime.maxMemory() / 2 / 32 / runtime.availableProcessors(), 1 << 16, 1 << 23);
    }

    /** Whether to write small batches at once, as more segments, so that no second copy of all the chunks waits on the disk. */
    void setSavesDisk(boolean saves) {
        savesDisk = saves;
    }

    /** Takes a chunk, and stages the batch if that fills it. Threads may call it at once. */
    void add(Chunk chunk) throws IOException {
        List<IndexableField> fields = chunk.fields(profile, format, false);
        List<List<IndexableField>> full = List.of();
        synchronized (this) {
            batch.add(fields);
            weight += chunk.points() + CHUNK_OVERHEAD;
            if (weight >= (savesDisk ? Math.min(capacity, SMALL_BATCH) : capacity)
                    || batch.size() == SortedGramPostings.MAX_CHUNKS) {
                full = take();
            }
        }
        points.add(chunk.ownPoints(profile));
        if (!full.isEmpty()) {
            stage(full);
            write(takeStaged(savesDisk ? 1 : MAX_STAGED), 1);
        }
    }

    /** Writes what is left, as the segments that an index of just these points should have. */
    void flush() throws IOException {
        stage(take());
        write(takeStaged(1), EqualSizeMergePolicy.segments(points.sumThenReset()));
    }

    private synchronized List<List<IndexableField>> take() {
        List<List<IndexableField>> taken = batch;
        batch = new ArrayList<>();
        weight = 0;
        return taken;
    }

    /** Takes all the staged batches if there are at least this many, and else none. */
    private synchronized List<StagedBatch> takeStaged(int least) {
        List<StagedBatch> taken = staged.size() < least ? List.of() : List.copyOf(staged);
        staged.subList(0, taken.size()).clear();
        return taken;
    }

    private void stage(List<List<IndexableField>> chunks) throws IOException {
        if (!chunks.isEmpty()) {
            StagedBatch written = StagedBatch.of(
                    chunks, savesDisk ? new ByteBuffersDirectory() : writer.getDirectory(), profile, luceneMajor);
            synchronized (this) {
                staged.add(written);
            }
        }
    }

    /** Writes up to this many segments, at the same time. */
    private void write(List<StagedBatch> batches, int wanted) throws IOException {
        int segments = Math.min(wanted, batches.size());
        AtomicInteger next = new AtomicInteger();
        try (Closeable _ = () -> IOUtils.close(batches)) {
            ParallelLoop.run(segments, () -> {
                int segment = next.getAndIncrement();
                if (segment >= segments) {
                    return false;
                }
                List<CodecReader> readers = new ArrayList<>();
                for (StagedBatch part : batches.subList(
                        segment * batches.size() / segments, (segment + 1) * batches.size() / segments)) {
                    readers.add(new WithGrams(part.chunks(), part.grams()));
                }
                writer.addIndexes(readers.toArray(CodecReader[]::new));
                return true;
            });
        }
    }

    /** Drops what has not been written. */
    @Override
    public void close() throws IOException {
        IOUtils.close(takeStaged(1));
    }

    private static final class WithGrams extends FilterCodecReader {
        private final Terms grams;

        WithGrams(CodecReader segment, Terms grams) {
            super(segment);
            this.grams = grams;
        }

        @Override
        public FieldsProducer getPostingsReader() {
            FieldsProducer others = in.getPostingsReader();
            List<String> names = Stream.concat(
                            StreamSupport.stream(others.spliterator(), false), Stream.of(Schema.GRAMS))
                    .distinct()
                    .sorted()
                    .toList();
            return new FieldsProducer() {
                @Override
                public Iterator<String> iterator() {
                    return names.iterator();
                }

                @Override
                public @Nullable Terms terms(String field) throws IOException {
                    return field.equals(Schema.GRAMS) ? grams : others.terms(field);
                }

                @Override
                public int size() {
                    return names.size();
                }

                @Override
                public void checkIntegrity() {}

                @Override
                public void close() {}
            };
        }

        @Override
        public @Nullable CacheHelper getCoreCacheHelper() {
            return null;
        }

        @Override
        public @Nullable CacheHelper getReaderCacheHelper() {
            return null;
        }
    }
}
