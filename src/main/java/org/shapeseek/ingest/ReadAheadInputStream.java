package org.shapeseek.ingest;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** A stream that a thread reads ahead, so that one can wait for its bytes with a time limit. */
final class ReadAheadInputStream extends InputStream {
    private static final int BLOCK = 1 << 16;

    /** The result of one read: some bytes, no bytes at the end of the stream, or a failure. */
    private record Block(ByteBuffer bytes, @Nullable IOException failure) {}

    private final BlockingQueue<Block> queue = new ArrayBlockingQueue<>(16);
    private final Thread pump;
    private final Runnable beforeWaiting;
    private ByteBuffer current = ByteBuffer.allocate(0);
    private boolean ended;

    ReadAheadInputStream(InputStream in, Runnable beforeWaiting) {
        this.beforeWaiting = beforeWaiting;
        pump = Thread.ofPlatform().daemon().name("standard input").start(() -> pump(in));
    }

    private void pump(InputStream in) {
        try {
            try {
                byte[] bytes = new byte[BLOCK];
                for (int count; (count = in.read(bytes)) >= 0; ) {
                    queue.put(new Block(ByteBuffer.wrap(Arrays.copyOf(bytes, count)), null));
                }
                queue.put(new Block(ByteBuffer.allocate(0), new EOFException()));
            } catch (IOException e) {
                queue.put(new Block(ByteBuffer.allocate(0), e));
            }
        } catch (InterruptedException _) {
            // Nobody is reading any more.
        }
    }

    /** Waits this long at most, and tells whether there are bytes to read. */
    boolean await(Duration patience) throws IOException {
        try {
            while (!current.hasRemaining() && !ended) {
                if (queue.isEmpty()) {
                    beforeWaiting.run();
                }
                Block block = queue.poll(patience.toMillis(), TimeUnit.MILLISECONDS);
                if (block == null) {
                    return false;
                }
                current = block.bytes;
                ended = block.failure != null;
                if (block.failure != null && !(block.failure instanceof EOFException)) {
                    throw block.failure;
                }
            }
            return !ended;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("interrupted");
        }
    }

    boolean hasEnded() {
        return ended;
    }

    @Override
    public int available() {
        return current.remaining();
    }

    @Override
    public int read() throws IOException {
        return await(ChronoUnit.MILLENNIA.getDuration()) ? current.get() & 0xFF : -1;
    }

    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
        if (length > 0 && !await(ChronoUnit.MILLENNIA.getDuration())) {
            return -1;
        }
        int count = Math.min(length, current.remaining());
        current.get(bytes, offset, count);
        return count;
    }

    @Override
    public void close() {
        pump.interrupt();
    }
}
