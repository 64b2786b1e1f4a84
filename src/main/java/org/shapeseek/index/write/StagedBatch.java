package org.shapeseek.index.write;

import static java.util.Objects.requireNonNull;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.lucene.index.CodecReader;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.IndexableField;
import org.apache.lucene.index.Terms;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FilterDirectory;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.store.IndexOutput;
import org.apache.lucene.util.IOUtils;
import org.jspecify.annotations.Nullable;
import org.shapeseek.index.format.Profile;

/**
 * A batch of chunks that waits in a temporary file to become part of a segment. The file holds a small Lucene index of
 * the chunks without their grams, and then the grams' sorted postings. It lies in the index's folder, where the next
 * writer deletes it after a crash.
 */
final class StagedBatch implements Closeable {
    private record Extent(long start, long length) {}

    private final Directory folder;
    private final Profile profile;
    private final Map<String, Extent> files = new HashMap<>();
    private @Nullable String name;
    private @Nullable IndexInput input;
    private @Nullable DirectoryReader reader;
    private long postingsStart;

    private StagedBatch(Directory folder, Profile profile) {
        this.folder = folder;
        this.profile = profile;
    }

    /** Writes the chunks, and empties their list to free the heap. */
    static StagedBatch of(List<List<IndexableField>> chunks, Directory folder, Profile profile, int luceneMajor)
            throws IOException {
        StagedBatch batch = new StagedBatch(folder, profile);
        try {
            batch.write(chunks, luceneMajor);
            return batch;
        } catch (IOException | RuntimeException e) {
            IOUtils.closeWhileHandlingException(batch);
            throw e;
        }
    }

    private void write(List<List<IndexableField>> chunks, int luceneMajor) throws IOException {
        IndexWriterConfig config = new IndexWriterConfig(null)
                .setIndexCreatedVersionMajor(luceneMajor)
                .setUseCompoundFile(false)
                .setRAMBufferSizeMB(1024);
        try (Directory memory = new ByteBuffersDirectory();
                IndexOutput out = folder.createTempOutput("_bulk", "batch", IOContext.DEFAULT)) {
            name = out.getName();
            try (IndexWriter staging = new IndexWriter(memory, config)) {
                staging.addDocuments(chunks);
                chunks.clear();
            }
            for (String file : memory.listAll()) {
                try (IndexInput in = memory.openInput(file, IOContext.READONCE)) {
                    files.put(file, new Extent(out.getFilePointer(), in.length()));
                    out.copyBytes(in, in.length());
                }
            }
            postingsStart = out.alignFilePointer(Integer.BYTES);
            try (DirectoryReader staged = DirectoryReader.open(memory)) {
                SortedGramPostings.write(staged.leaves().getFirst().reader(), profile, out);
            }
        }
    }

    private IndexInput input() throws IOException {
        input = input == null ? folder.openInput(requireNonNull(name), IOContext.DEFAULT) : input;
        return input;
    }

    /** The chunks, with all fields but the grams. */
    CodecReader chunks() throws IOException {
        reader = reader == null ? DirectoryReader.open(new PackedFiles()) : reader;
        return (CodecReader) reader.leaves().getFirst().reader();
    }

    Terms grams() throws IOException {
        return new SortedGramPostings(
                input().randomAccessSlice(postingsStart, input().length() - postingsStart), profile.grams());
    }

    @Override
    public void close() throws IOException {
        try {
            IOUtils.close(reader, input);
        } finally {
            if (name != null) {
                IOUtils.deleteFilesIgnoringExceptions(folder, name);
            }
        }
    }

    /** The small index, read from its places in the temporary file. */
    private final class PackedFiles extends FilterDirectory {
        PackedFiles() {
            super(new ByteBuffersDirectory());
        }

        @Override
        public String[] listAll() {
            return files.keySet().stream().sorted().toArray(String[]::new);
        }

        @Override
        public long fileLength(String file) throws IOException {
            return extent(file).length;
        }

        @Override
        public IndexInput openInput(String file, IOContext context) throws IOException {
            return input().slice(file, extent(file).start, extent(file).length);
        }

        private Extent extent(String file) throws NoSuchFileException {
            Extent extent = files.get(file);
            if (extent == null) {
                throw new NoSuchFileException(file);
            }
            return extent;
        }
    }
}
