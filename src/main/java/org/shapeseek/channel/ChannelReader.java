package org.shapeseek.channel;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.shapeseek.index.read.ChunkLookup;
import org.shapeseek.index.read.ChunkReader;
import org.shapeseek.index.read.MemoryBlock;
import org.shapeseek.index.read.SeriesBlock;
import org.shapeseek.index.read.SeriesReader;
import org.shapeseek.index.read.Snapshot;
import org.shapeseek.index.read.TwinChunks;
import org.shapeseek.series.PointReader;
import org.shapeseek.series.SeriesInfo;

/** One thread's means to read one entry's channels, which it keeps from one series to the next. */
final class ChannelReader {
    final SeriesReader series;
    private final @Nullable ChunkLookup chunks;
    private final @Nullable TwinChunks twins;
    private @Nullable MemoryBlock block;

    ChannelReader(SeriesReader series) {
        this.series = series;
        this.chunks = series instanceof Snapshot stored ? ChunkLookup.verifying(stored) : null;
        this.twins = series instanceof Snapshot stored ? new TwinChunks(stored) : null;
    }

    PointReader read(String name, long from, long to) throws IOException {
        return chunks == null ? series.read(name, from, to) : chunks.read(name, from, to);
    }

    /** See {@link TwinChunks#find}. */
    @Nullable
    SeriesBlock twin(SeriesInfo channel, SeriesBlock lead, int used) throws IOException {
        return twins != null && lead instanceof ChunkReader chunk ? twins.find(channel, chunk, used) : null;
    }

    /** Its one block in memory, with room for so many points. */
    MemoryBlock block(int points) {
        block = block == null || block.times.length < points ? new MemoryBlock(points) : block;
        return block;
    }
}
