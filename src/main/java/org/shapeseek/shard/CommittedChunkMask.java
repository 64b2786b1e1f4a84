package org.shapeseek.shard;

import java.io.IOException;
import java.util.Map;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.NumericDocValues;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.SortedDocValues;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.FixedBitSet;
import org.jspecify.annotations.Nullable;
import org.shapeseek.index.format.Schema;

/**
 * Which of a segment's chunks the manifests name. It remembers the document of each manifest that it read. While that
 * document is live its series has not changed, so the next mask of the segment only looks at the other series.
 */
final class CommittedChunkMask {
    /** By the ordinal of a series: the segment and the document of its manifest. The segment is null if there was none. */
    private final IndexReader.@Nullable CacheKey[] manifestSegments;

    private final int[] manifestDocs;

    /** The chunks that a manifest names, deleted or not. */
    private final FixedBitSet named;

    private final FixedBitSet visible;

    /** The chunks to show. It is the same object as long as they are the same, because counts are cached by it. */
    final Bits docs;

    final int count;

    /**
     * @param segments the shard's segments, by their core cache keys
     * @param earlier a mask of the same segment at any other moment, or null
     */
    CommittedChunkMask(
            LeafReader segment,
            IndexReader shard,
            Map<IndexReader.CacheKey, LeafReader> segments,
            @Nullable CommittedChunkMask earlier)
            throws IOException {
        SortedDocValues names = DocValues.getSorted(segment, Schema.SERIES);
        manifestSegments =
                earlier == null ? new IndexReader.CacheKey[names.getValueCount()] : earlier.manifestSegments.clone();
        manifestDocs = earlier == null ? new int[names.getValueCount()] : earlier.manifestDocs.clone();
        named = earlier == null ? new FixedBitSet(segment.maxDoc()) : earlier.named.clone();
        TermsEnum terms = Terms.getTerms(segment, Schema.SERIES).iterator();
        for (int ord = 0; ord < manifestDocs.length; ord++) {
            LeafReader holder = manifestSegments[ord] == null ? null : segments.get(manifestSegments[ord]);
            if (holder == null || !isLive(holder, manifestDocs[ord])) {
                BytesRef name = names.lookupOrd(ord);
                CommittedChunksReader.ManifestDocument found = CommittedChunksReader.find(shard, name.utf8ToString());
                manifestSegments[ord] = found == null ? null : CommittedChunksReader.coreKey(found.segment());
                manifestDocs[ord] = found == null ? 0 : found.doc();
                if (terms.seekExact(name)) {
                    mark(segment, terms.postings(null, PostingsEnum.NONE), found == null ? null : found.manifest());
                }
            }
        }
        FixedBitSet shown = named.clone();
        Bits live = segment.getLiveDocs();
        if (live != null) {
            live.applyMask(shown, 0);
        }
        if (earlier != null && shown.equals(earlier.visible)) {
            visible = earlier.visible;
            docs = earlier.docs;
        } else {
            visible = shown;
            docs = shown.asReadOnlyBits();
        }
        count = visible.cardinality();
    }

    private static boolean isLive(LeafReader segment, int doc) {
        Bits live = segment.getLiveDocs();
        return live == null || live.get(doc);
    }

    private void mark(LeafReader segment, PostingsEnum chunks, @Nullable SeriesManifest manifest) throws IOException {
        NumericDocValues generations = DocValues.getNumeric(segment, ClusterDocuments.GENERATION);
        NumericDocValues numbers = DocValues.getNumeric(segment, ClusterDocuments.NUMBER);
        for (int doc = chunks.nextDoc(); doc != DocIdSetIterator.NO_MORE_DOCS; doc = chunks.nextDoc()) {
            if (manifest != null
                    && generations.advanceExact(doc)
                    && numbers.advanceExact(doc)
                    && manifest.generationOf(numbers.longValue()) == generations.longValue()) {
                named.set(doc);
            } else {
                named.clear(doc);
            }
        }
    }
}
