package org.shapeseek.index.read;

import java.io.IOException;
import java.util.Arrays;
import java.util.Collections;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.stream.IntStream;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.NumericDocValues;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.Bits;
import org.shapeseek.index.format.Profile;
import org.shapeseek.index.format.Schema;

/** How many live chunks of each size a segment has, from which its windows of any length follow without a scan. */
final class ChunkSizeHistogram {
    /** A histogram depends only on its immutable reader, so it is cached for as long as the reader lives. */
    private static final Map<Object, ChunkSizeHistogram> CACHE = Collections.synchronizedMap(new WeakHashMap<>());

    private final int[] sizes;
    private final int[] chunks;

    private ChunkSizeHistogram(LeafReader segment, Profile profile) throws IOException {
        int[] bySize = new int[profile.chunkPoints() + 1];
        Bits live = segment.getLiveDocs();
        NumericDocValues points = DocValues.getNumeric(segment, Schema.POINTS);
        for (int doc = points.nextDoc(); doc != DocIdSetIterator.NO_MORE_DOCS; doc = points.nextDoc()) {
            if (live == null || live.get(doc)) {
                // A damaged count must not keep the index from opening, or its series could not be deleted.
                bySize[Math.clamp(points.longValue(), 0, bySize.length - 1)]++;
            }
        }
        sizes = IntStream.range(0, bySize.length)
                .filter(size -> bySize[size] > 0)
                .toArray();
        chunks = Arrays.stream(sizes).map(size -> bySize[size]).toArray();
    }

    static long windows(LeafReader segment, Profile profile, int length) throws IOException {
        IndexReader.CacheHelper cache = segment.getReaderCacheHelper();
        // A reader that hides documents has no key of its own, but its live documents are as immutable.
        Object key = cache == null ? segment.getLiveDocs() : cache.getKey();
        ChunkSizeHistogram histogram = key == null ? null : CACHE.get(key);
        if (histogram == null) {
            histogram = new ChunkSizeHistogram(segment, profile);
            if (key != null) {
                CACHE.put(key, histogram);
            }
        }
        long windows = 0;
        for (int i = 0; i < histogram.sizes.length; i++) {
            windows += (long) histogram.chunks[i] * profile.windows(histogram.sizes[i], length);
        }
        return windows;
    }
}
