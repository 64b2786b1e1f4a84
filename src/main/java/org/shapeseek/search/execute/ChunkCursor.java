package org.shapeseek.search.execute;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.shapeseek.index.format.Profile;
import org.shapeseek.index.read.ChunkLookup;
import org.shapeseek.index.read.ChunkReader;
import org.shapeseek.index.read.ChunkStretch;
import org.shapeseek.index.read.SeriesBlock;
import org.shapeseek.index.read.Snapshot;
import org.shapeseek.pipeline.BlockCursor;
import org.shapeseek.pipeline.BlockLayout;
import org.shapeseek.sweep.PointBlock;

/**
 * Stands on a chunk of an index or, for longer windows than a chunk holds, on a stretch of chunks. A stretch has the
 * starts of a whole group of chunks.
 */
final class ChunkCursor implements BlockCursor {
    private final Snapshot snapshot;
    private final int chunkLength;
    private final int longest;
    private final int groupStarts;
    private final ChunkLookup others;
    private final ChunkLookup earlier;
    private final @Nullable ChunkStretch stretch;

    /** The chunk that it was last put on. Its reader is the caller's, and is never moved. */
    private @Nullable ChunkReader home;

    private int homeDoc;
    private long homeStart;

    /** The block's first chunk. */
    private @Nullable ChunkReader chunk;

    private int doc;
    private long start;
    private int starts;

    ChunkCursor(Snapshot snapshot, BlockLayout layout, int longest) {
        this.snapshot = snapshot;
        this.chunkLength = snapshot.profile().chunkLength();
        this.longest = longest;
        this.groupStarts = layout.starts();
        this.others = new ChunkLookup(snapshot);
        this.earlier = new ChunkLookup(snapshot);
        this.stretch =
                longest > snapshot.profile().maxPatternLength() ? new ChunkStretch(snapshot, layout.capacity()) : null;
    }

    /** The blocks for windows of up to this many points, with at most so many starts unless one chunk has more. */
    static BlockLayout layout(Profile profile, int longest, int maxStarts) {
        if (longest <= profile.maxPatternLength()) {
            return new BlockLayout(profile.chunkLength(), profile.capacity());
        }
        int starts = Math.max(1, Math.min(maxStarts, BlockLayout.startsFor(longest)) / profile.chunkLength())
                * profile.chunkLength();
        return new BlockLayout(starts, PointBlock.padded(starts + longest, 0));
    }

    /** Moves to the block that begins with this chunk, which is this document of the snapshot. */
    ChunkCursor moveTo(ChunkReader first, int firstDoc) throws IOException {
        load(first, firstDoc);
        home = first;
        homeDoc = firstDoc;
        homeStart = start;
        return this;
    }

    private void load(ChunkReader first, int firstDoc) throws IOException {
        chunk = first;
        doc = firstDoc;
        start = first.start();
        starts = groupStarts;
        if (stretch != null) {
            starts -= (int) (start % groupStarts);
            stretch.moveTo(doc, starts + longest - 1);
        }
    }

    @Override
    public boolean seek(long offset) throws IOException {
        long into = offset - start;
        if (into >= 0 && into < starts) {
            return into < block().points();
        }
        if (into >= block().points() && offset >= seriesLength()) {
            return false;
        }
        if (offset >= homeStart && offset < homeStart + chunkLength) {
            load(requireNonNull(home), homeDoc);
        } else {
            int owner = into == chunkLength && into < block().points()
                    ? others.next(doc)
                    : others.docOwning(series(), offset);
            load(others.at(owner), owner);
        }
        return true;
    }

    @Override
    public SeriesBlock block() {
        return stretch != null ? stretch : requireNonNull(chunk);
    }

    @Override
    public int starts() {
        return starts;
    }

    @Override
    public void verify() throws IOException {
        if (stretch != null) {
            stretch.verify();
        } else {
            requireNonNull(chunk).verified();
        }
    }

    @Override
    public String series() throws IOException {
        return requireNonNull(home).series();
    }

    @Override
    public int compareSeries(String other) throws IOException {
        return requireNonNull(home).compareSeries(other);
    }

    @Override
    public long timeAt(long offset) throws IOException {
        return earlier.owning(series(), offset)
                .time((int) (offset % chunkLength))
                .key();
    }

    @Override
    public long seriesLength() throws IOException {
        return snapshot.points(requireNonNull(chunk));
    }
}
