package org.shapeseek.search;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.shapeseek.index.format.Profile;
import org.shapeseek.index.read.ChunkLookup;
import org.shapeseek.index.read.ChunkReader;
import org.shapeseek.index.read.ChunkStretch;
import org.shapeseek.index.read.SeriesBlock;
import org.shapeseek.sweep.PointBlock;

/**
 * Gives the block of points in which a chunk's windows lie: the chunk itself or, for longer windows than it holds, a
 * stretch of chunks. A stretch has the starts of a whole group of chunks, and the group's first chosen chunk answers for
 * them all. It belongs to one thread.
 */
final class WindowBlocks {
    private final SearchScope scope;
    private final Profile profile;
    private final int longest;
    private final int groupStarts;
    private final ChunkLookup chunks;
    private final @Nullable ChunkStretch stretch;
    private int starts;

    /** @param maxStarts the most starts in a stretch, unless one chunk has more */
    WindowBlocks(SearchScope scope, int longest, int maxStarts) {
        this.scope = scope;
        this.profile = scope.snapshot().profile();
        this.longest = longest;
        boolean spans = longest > profile.maxPatternLength();
        // Points past the last start are read twice, so they should be a small share of a stretch.
        int wanted = Math.min(maxStarts, Math.clamp(16L * longest, 1 << 15, 1 << 18));
        this.groupStarts = (spans ? Math.max(1, wanted / profile.chunkLength()) : 1) * profile.chunkLength();
        this.chunks = new ChunkLookup(scope.snapshot());
        this.stretch = spans ? new ChunkStretch(scope.snapshot(), capacity()) : null;
    }

    /** The most starts in a block. Blocks begin at multiples of this, where the whole series is chosen. */
    int maxStarts() {
        return groupStarts;
    }

    /** How long a block's arrays must be. */
    int capacity() {
        return longest > profile.maxPatternLength() ? PointBlock.padded(groupStarts + longest, 0) : profile.capacity();
    }

    /** The block that a chosen chunk answers for, or null if an earlier chunk does. */
    @Nullable
    SeriesBlock of(ChunkReader chunk, int doc) throws IOException {
        starts = groupStarts;
        if (stretch == null) {
            return chunk;
        }
        int intoGroup = (int) (chunk.start() % groupStarts);
        if (intoGroup > 0
                && (scope.takesWholeSeries() || scope.accepts(chunks.docOwning(chunk.series(), chunk.start() - 1)))) {
            return null;
        }
        starts -= intoGroup;
        return stretch.moveTo(doc, starts + longest - 1);
    }

    /** How many windows of this length start in the latest block. */
    int windows(SeriesBlock block, int length) {
        return Math.clamp(block.points() - length + 1, 0, starts);
    }
}
