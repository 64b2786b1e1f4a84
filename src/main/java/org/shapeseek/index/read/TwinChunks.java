package org.shapeseek.index.read;

import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.ReaderUtil;
import org.jspecify.annotations.Nullable;
import org.shapeseek.series.SeriesInfo;
import org.shapeseek.series.TimeKeys;

/** Finds the chunks of a series that have the very times of another's, mostly without decoding them. It belongs to one thread. */
public final class TwinChunks {
    private static final byte UNKNOWN = 0;
    private static final byte RISES = 1;
    private static final byte REPEATS = 2;

    /** What is known of each segment's chunks. Threads that race write the same byte. */
    private static final Map<Object, byte[]> KNOWN = Collections.synchronizedMap(new WeakHashMap<>());

    private final Snapshot snapshot;
    private final ChunkLookup chunks;
    private final ChunkLookup neighbours;
    private final byte[] @Nullable [] known;

    public TwinChunks(Snapshot snapshot) {
        this.snapshot = snapshot;
        this.chunks = new ChunkLookup(snapshot);
        this.neighbours = new ChunkLookup(snapshot);
        this.known = new byte[snapshot.reader().leaves().size()][];
    }

    /**
     * A series' chunk at the same offset as another's, or null unless it has the same times, and no two of its points share
     * one of the first {@code used} of them. It is valid until the next call.
     */
    public @Nullable ChunkReader find(SeriesInfo series, ChunkReader other, int used) throws IOException {
        long start = other.start();
        if (start + other.points() > series.points()) {
            return null;
        }
        int doc = chunks.docOwning(series.name(), start);
        ChunkReader chunk = chunks.at(doc);
        return chunk.hasTimesOf(other)
                        && rises(doc, chunk)
                        && (used < chunk.points()
                                || start + used == series.points()
                                || timeAt(series.name(), start + used)
                                        > chunk.time(used - 1).key())
                ? chunk
                : null;
    }

    /** Whether each of a chunk's times is later than that of the point before. That stays so unless the chunk has fresh points. */
    private boolean rises(int doc, ChunkReader chunk) throws IOException {
        if (chunk.foldedPoints() < chunk.points()) {
            return rises(chunk);
        }
        List<LeafReaderContext> segments = snapshot.reader().leaves();
        LeafReaderContext segment = segments.get(ReaderUtil.subIndex(doc, segments));
        byte[] flags = known[segment.ord];
        if (flags == null) {
            IndexReader.CacheHelper core = segment.reader().getCoreCacheHelper();
            int size = segment.reader().maxDoc();
            flags = known[segment.ord] =
                    core == null ? new byte[size] : KNOWN.computeIfAbsent(core.getKey(), _ -> new byte[size]);
        }
        if (flags[doc - segment.docBase] == UNKNOWN) {
            flags[doc - segment.docBase] = rises(chunk) ? RISES : REPEATS;
        }
        return flags[doc - segment.docBase] == RISES;
    }

    private boolean rises(ChunkReader chunk) throws IOException {
        long[] times = chunk.times(0, chunk.points());
        return TimeKeys.riseStrictly(times, chunk.points())
                && (chunk.start() == 0 || timeAt(chunk.series(), chunk.start() - 1) < times[0]);
    }

    private long timeAt(String series, long offset) throws IOException {
        return neighbours
                .owning(series, offset)
                .time((int) (offset % snapshot.profile().chunkLength()))
                .key();
    }
}
