package org.shapeseek.shard;

import java.io.IOException;
import java.util.ArrayList;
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
import org.apache.lucene.index.NumericDocValues;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.SortedDocValues;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.FixedBitSet;
import org.jspecify.annotations.Nullable;
import org.shapeseek.index.LiveTerms;
import org.shapeseek.index.Schema;

/** Shows a shard as a local index would be: with the chunks that manifests name, and no other documents. */
final class Visible {
    /** Worked out once for each refresh of a shard, and dropped with its reader. */
    private static final Map<IndexReader.CacheKey, List<Mask>> MASKS = new ConcurrentHashMap<>();

    private record Mask(Bits docs, int count) {}

    private Visible() {}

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
            segments[segment.ord] = new Masked(segment.reader(), masks.get(segment.ord));
        }
        return new MultiReader(segments, false);
    }

    static @Nullable Manifest manifest(IndexReader shard, String series) throws IOException {
        for (LeafReaderContext segment : shard.leaves()) {
            PostingsEnum docs = segment.reader().postings(new Term(Documents.MANIFEST, series), PostingsEnum.NONE);
            int doc = docs == null
                    ? -1
                    : LiveTerms.firstLive(docs, segment.reader().getLiveDocs());
            BinaryDocValues manifests = DocValues.getBinary(segment.reader(), Documents.MANIFEST);
            if (doc >= 0 && manifests.advanceExact(doc)) {
                return Manifest.WIRE.fromBytes(BytesRef.deepCopyOf(manifests.binaryValue()).bytes);
            }
        }
        return null;
    }

    private static List<Mask> masks(IndexReader shard) throws IOException {
        List<Mask> masks = new ArrayList<>();
        for (LeafReaderContext context : shard.leaves()) {
            LeafReader segment = context.reader();
            FixedBitSet visible = new FixedBitSet(segment.maxDoc());
            Bits live = segment.getLiveDocs();
            NumericDocValues generations = DocValues.getNumeric(segment, Documents.GENERATION);
            NumericDocValues numbers = DocValues.getNumeric(segment, Documents.NUMBER);
            SortedDocValues names = DocValues.getSorted(segment, Schema.SERIES);
            Manifest manifest = null;
            int ord = -1;
            for (int doc = generations.nextDoc(); doc != DocIdSetIterator.NO_MORE_DOCS; doc = generations.nextDoc()) {
                if ((live == null || live.get(doc)) && names.advanceExact(doc) && numbers.advanceExact(doc)) {
                    if (names.ordValue() != ord) {
                        ord = names.ordValue();
                        manifest = manifest(shard, names.lookupOrd(ord).utf8ToString());
                    }
                    if (manifest != null && manifest.generationOf(numbers.longValue()) == generations.longValue()) {
                        visible.set(doc);
                    }
                }
            }
            masks.add(new Mask(visible.asReadOnlyBits(), visible.cardinality()));
        }
        return masks;
    }

    private static final class Masked extends FilterLeafReader {
        private final Mask mask;

        Masked(LeafReader segment, Mask mask) {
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
