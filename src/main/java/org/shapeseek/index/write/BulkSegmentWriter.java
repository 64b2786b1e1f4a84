package org.shapeseek.index.write;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.apache.lucene.codecs.FieldsProducer;
import org.apache.lucene.index.CodecReader;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.FilterCodecReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.IndexableField;
import org.apache.lucene.index.Terms;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.jspecify.annotations.Nullable;
import org.shapeseek.index.format.Chunk;
import org.shapeseek.index.format.GramTokenStream;
import org.shapeseek.index.format.Profile;
import org.shapeseek.index.format.Schema;

/**
 * Adds many chunks to an index, a segment at a time. Lucene indexes a batch in memory without its grams, and they are
 * put in as {@link SortedGramPostings} while it is copied across. The segments are just what {@link GramTokenStream} would have given.
 */
final class BulkSegmentWriter {
    /** What a chunk's fields take on the heap beside its points, counted in points. */
    private static final int CHUNK_OVERHEAD = 250;

    private final IndexWriter writer;
    private final Profile profile;
    private final int luceneMajor;
    private final long capacity;
    private List<List<IndexableField>> batch = new ArrayList<>();
    private long weight;

    /** A writer takes only segments that claim the major version of Lucene that created its own index. */
    BulkSegmentWriter(IndexWriter writer, Profile profile, int luceneMajor) {
        this.luceneMajor = luceneMajor;
        this.writer = writer;
        this.profile = profile;
        Runtime runtime = Runtime.getRuntime();
        // A point takes up to 32 bytes here, and every core may hold a batch. Together they get half the heap.
        this.capacity = Math.clamp(runtime.maxMemory() / 2 / 32 / runtime.availableProcessors(), 1 << 16, 1 << 23);
    }

    /** Takes a chunk, and writes a segment if that fills a batch. Threads may call it at once. */
    void add(Chunk chunk) throws IOException {
        List<IndexableField> fields = chunk.fields(profile, false);
        List<List<IndexableField>> full = List.of();
        synchronized (this) {
            batch.add(fields);
            weight += chunk.points() + CHUNK_OVERHEAD;
            if (weight >= capacity || batch.size() == SortedGramPostings.MAX_CHUNKS) {
                full = take();
            }
        }
        write(full);
    }

    /** Writes what is left. */
    void flush() throws IOException {
        write(take());
    }

    private synchronized List<List<IndexableField>> take() {
        List<List<IndexableField>> taken = batch;
        batch = new ArrayList<>();
        weight = 0;
        return taken;
    }

    private void write(List<List<IndexableField>> chunks) throws IOException {
        if (chunks.isEmpty()) {
            return;
        }
        IndexWriterConfig config = new IndexWriterConfig(null)
                .setIndexCreatedVersionMajor(luceneMajor)
                .setUseCompoundFile(false)
                .setCommitOnClose(false)
                .setRAMBufferSizeMB(1024);
        try (Directory memory = new ByteBuffersDirectory();
                IndexWriter staging = new IndexWriter(memory, config)) {
            staging.addDocuments(chunks);
            chunks.clear();
            try (DirectoryReader reader = DirectoryReader.open(staging)) {
                CodecReader segment = (CodecReader) reader.leaves().getFirst().reader();
                writer.addIndexes(new WithGrams(segment, new SortedGramPostings(segment, profile)));
            }
        }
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
