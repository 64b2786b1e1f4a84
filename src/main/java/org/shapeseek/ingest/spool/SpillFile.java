package org.shapeseek.ingest.spool;

import java.io.Closeable;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import org.jspecify.annotations.Nullable;

/** The temporary file that holds a spool's runs. It is made on first use, and gone on close or on a crash. */
final class SpillFile implements Closeable {
    private static final int WRITE_LONGS = 1 << 15;

    private @Nullable FileChannel channel;
    private @Nullable Arena arena;

    /** Writes a run, and returns it mapped from the file. */
    MemorySegment append(long[] run) {
        return TemporaryFiles.inFolder(() -> write(run));
    }

    @SuppressWarnings("MustBeClosedChecker") // The arena is closed with this file.
    private MemorySegment write(long[] run) throws IOException {
        if (channel == null || arena == null) {
            channel = FileChannel.open(
                    Files.createTempFile("shapeseek-", ".spool"),
                    StandardOpenOption.READ,
                    StandardOpenOption.WRITE,
                    StandardOpenOption.DELETE_ON_CLOSE);
            arena = Arena.ofShared();
        }
        long start = channel.position();
        // Not through the mapping: there, a full disk would be a crash and not an exception.
        ByteBuffer buffer = ByteBuffer.allocate(WRITE_LONGS * Long.BYTES).order(ByteOrder.nativeOrder());
        for (int from = 0; from < run.length; from += WRITE_LONGS) {
            int length = Math.min(WRITE_LONGS, run.length - from);
            buffer.clear().limit(length * Long.BYTES).asLongBuffer().put(run, from, length);
            while (buffer.hasRemaining()) {
                channel.write(buffer);
            }
        }
        return channel.map(FileChannel.MapMode.READ_ONLY, start, (long) run.length * Long.BYTES, arena);
    }

    @Override
    public void close() throws IOException {
        if (channel != null && arena != null) {
            arena.close();
            channel.close();
            channel = null;
        }
    }
}
