package org.shapeseek.shard;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.lucene.index.BinaryDocValues;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.FilterLeafReader;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.MultiReader;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.Term;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;
import org.shapeseek.index.read.LiveTermIterator;

/** Shows a shard as a local index would be: with the chunks that manifests name, and no other documents. */
final class CommittedChunksReader {
    /** Worked out once for each refresh of a shard, and dropped with its reader. */
    private static final Map<IndexReader.CacheKey, List<Mask>> MASKS = new ConcurrentHashMap<>();

    /** Each segment's latest mask, from which its next one starts. It is dropped with the segment. */
    private static final Map<IndexReader.CacheKey, CommittedChunkMask> LATEST = new ConcurrentHashMap<>();

    private record Mask(Bits docs, int count) {}

    /** A manifest, and the document that holds it. */
    record ManifestDocument(SeriesManifest manifest, LeafReader segment, int doc) {}

    private CommittedChunksReader() {}

    static IndexReader chunks(IndexReader shard) throws IOException {
        IndexReader.CacheHelper cache = shard.getReaderCacheHelper();
        List<Mask> masks = cache == null ? null : MASKS.get(cache.getKey());
        if (masks == null) {
            masks = masks(shard);
            if (cache != null && MASKS.putIfAbsent(cache.getKey(), masks) == null) {
                cache.addClosedListener(MASKS::remove);
            }
        }
        IndexReader[] segments = new IndexReader[masks.size()];
        for (LeafReaderContext segment : shard.leaves()) {
            segments[segment.ord] = new MaskedLeafReader(segment.reader(), masks.get(segment.ord));
        }
        return new MultiReader(segments, false);
    }

    static @Nullable SeriesManifest manifest(IndexReader shard, String series) throws IOException {
        ManifestDocument found = find(shard, series);
        return found == null ? null : found.manifest;
    }

    static @Nullable ManifestDocument find(IndexReader shard, String series) throws IOException {
        for (LeafReaderContext segment : shard.leaves()) {
            PostingsEnum docs =
                    segment.reader().postings(new Term(ClusterDocuments.MANIFEST, series), PostingsEnum.NONE);
            int doc = docs == null
                    ? -1
                    : LiveTermIterator.firstLive(docs, segment.reader().getLiveDocs());
            if (doc < 0) {
                continue;
            }
            BinaryDocValues manifests = DocValues.getBinary(segment.reader(), ClusterDocuments.MANIFEST);
            if (manifests.advanceExact(doc)) {
                return new ManifestDocument(
                        SeriesManifest.fromBytes(BytesRef.deepCopyOf(manifests.binaryValue()).bytes),
                        segment.reader(),
                        doc);
            }
        }
        return null;
    }

    /** What identifies a segment whatever is deleted from it, or null if its reader allows no caching. */
    static IndexReader.@Nullable CacheKey coreKey(LeafReader segment) {
        IndexReader.CacheHelper core = segment.getCoreCacheHelper();
        return core == null ? null : core.getKey();
    }

    private static List<Mask> masks(IndexReader shard) throws IOException {
        Map<IndexReader.CacheKey, LeafReader> segments = new HashMap<>();
        for (LeafReaderContext context : shard.leaves()) {
            IndexReader.CacheKey key = coreKey(context.reader());
            if (key != null) {
                segments.put(key, context.reader());
            }
        }
        List<Mask> masks = new ArrayList<>();
        for (LeafReaderContext context : shard.leaves()) {
            IndexReader.CacheHelper core = context.reader().getCoreCacheHelper();
            CommittedChunkMask mask = new CommittedChunkMask(
                    context.reader(), shard, segments, core == null ? null : LATEST.get(core.getKey()));
            if (core != null && LATEST.put(core.getKey(), mask) == null) {
                core.addClosedListener(LATEST::remove);
            }
            masks.add(new Mask(mask.docs, mask.count));
        }
        return masks;
    }

    private static final class MaskedLeafReader extends FilterLeafReader {
        private final Mask mask;

        MaskedLeafReader(LeafReader segment, Mask mask) {
            super(segment);
            this.mask = mask;
        }

        @Override
        public Bits getLiveDocs() {
            return mask.docs;
        }

        @Override
        public int numDocs() {
            return mask.count;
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
