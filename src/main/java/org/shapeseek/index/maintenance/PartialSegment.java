package org.shapeseek.index.maintenance;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.codecs.DocValuesProducer;
import org.apache.lucene.codecs.FieldsProducer;
import org.apache.lucene.codecs.KnnVectorsReader;
import org.apache.lucene.codecs.NormsProducer;
import org.apache.lucene.codecs.PointsReader;
import org.apache.lucene.codecs.StoredFieldsReader;
import org.apache.lucene.codecs.TermVectorsReader;
import org.apache.lucene.index.CodecReader;
import org.apache.lucene.index.FieldInfos;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.LeafMetaData;
import org.apache.lucene.index.SegmentCommitInfo;
import org.apache.lucene.index.SegmentInfo;
import org.apache.lucene.index.SegmentReadState;
import org.apache.lucene.index.Terms;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.IOSupplier;
import org.apache.lucene.util.IOUtils;
import org.apache.lucene.util.Version;
import org.jspecify.annotations.Nullable;
import org.shapeseek.index.format.Schema;
import org.shapeseek.index.read.DamageReport;

/**
 * The parts of a segment that can still be opened. Its series can be read if its doc values and deletions can, and its
 * terms serve only to name them. Lucene's own reader needs every part.
 */
final class PartialSegment extends CodecReader {
    private final List<@Nullable Closeable> parts = new ArrayList<>();
    private final SegmentInfo info;
    private final FieldInfos fields;
    private final @Nullable FieldsProducer terms;
    private final @Nullable DocValuesProducer values;
    private final @Nullable Bits live;
    private final int deleted;

    PartialSegment(Directory directory, CommitFile.Segment listed) throws IOException {
        try {
            Codec codec = Codec.forName(listed.codec());
            SegmentInfo stored = DamageReport.<@Nullable SegmentInfo>orElse(
                    () -> codec.segmentInfoFormat()
                            .read(directory, listed.name(), listed.id().bytes, IOContext.READONCE),
                    null);
            SegmentInfo first = stored == null ? standIn(directory, listed, IndexWriter.MAX_DOCS) : stored;
            Directory files = first.getUseCompoundFile()
                    ? keep(codec.compoundFormat().getCompoundReader(directory, first))
                    : directory;
            fields = codec.fieldInfosFormat().read(files, first, "", IOContext.READONCE);
            terms = open(() -> codec.postingsFormat().fieldsProducer(state(files, first)));
            // Every document has a series' name, so those terms count the documents.
            info = stored == null
                    ? standIn(
                            directory,
                            listed,
                            Terms.getTerms(this, Schema.SERIES).getDocCount())
                    : stored;
            deleted = listed.deleted();
            SegmentCommitInfo commit =
                    new SegmentCommitInfo(info, deleted, 0, listed.deletionGeneration(), -1, -1, null);
            live = commit.hasDeletions()
                    ? DamageReport.<@Nullable Bits>orElse(
                            () -> codec.liveDocsFormat().readLiveDocs(directory, commit, IOContext.READONCE), null)
                    : null;
            values = open(() -> codec.docValuesFormat().fieldsProducer(state(files, info)));
        } catch (IOException | RuntimeException e) {
            IOUtils.closeWhileHandlingException(parts);
            throw e;
        }
    }

    /** Takes the place of a damaged {@code .si} file. */
    private static SegmentInfo standIn(Directory directory, CommitFile.Segment listed, int documents)
            throws IOException {
        boolean compound = List.of(directory.listAll()).contains(listed.name() + ".cfs");
        return new SegmentInfo(
                directory,
                Version.LATEST,
                Version.LATEST,
                listed.name(),
                documents,
                compound,
                false,
                Codec.forName(listed.codec()),
                Map.of(),
                listed.id().bytes,
                Map.of(),
                null);
    }

    private SegmentReadState state(Directory files, SegmentInfo segment) {
        return new SegmentReadState(files, segment, fields, IOContext.DEFAULT);
    }

    private <T extends Closeable> T keep(T part) {
        parts.add(part);
        return part;
    }

    private <T extends Closeable> @Nullable T open(IOSupplier<T> part) throws IOException {
        return DamageReport.<@Nullable T>orElse(() -> keep(part.get()), null);
    }

    /** Whether its chunks can be read, and told from deleted ones. */
    boolean isReadable() {
        return values != null && info.maxDoc() > 0 && (deleted == 0 || live != null);
    }

    @Override
    public @Nullable FieldsProducer getPostingsReader() {
        return terms;
    }

    @Override
    public @Nullable DocValuesProducer getDocValuesReader() {
        return values;
    }

    @Override
    public FieldInfos getFieldInfos() {
        return fields;
    }

    @Override
    public @Nullable Bits getLiveDocs() {
        return live;
    }

    @Override
    public int maxDoc() {
        return info.maxDoc();
    }

    @Override
    public int numDocs() {
        return maxDoc() - deleted;
    }

    @Override
    public LeafMetaData getMetaData() {
        return new LeafMetaData(Version.LATEST.major, Version.LATEST, null, false);
    }

    @Override
    protected void doClose() throws IOException {
        IOUtils.close(parts.reversed());
    }

    @Override
    public @Nullable StoredFieldsReader getFieldsReader() {
        return null;
    }

    @Override
    public @Nullable TermVectorsReader getTermVectorsReader() {
        return null;
    }

    @Override
    public @Nullable NormsProducer getNormsReader() {
        return null;
    }

    @Override
    public @Nullable PointsReader getPointsReader() {
        return null;
    }

    @Override
    public @Nullable KnnVectorsReader getVectorReader() {
        return null;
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
