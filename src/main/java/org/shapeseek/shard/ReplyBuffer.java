package org.shapeseek.shard;

import java.io.ByteArrayOutputStream;
import java.util.function.LongConsumer;

/** A buffer that asks for memory before it grows past what has been reserved for it. */
final class ReplyBuffer extends ByteArrayOutputStream {
    /** A buffer may be twice as large as its contents, and they are copied once more at the end. */
    private static final int COPIES = 3;

    private static final int STEP = 1 << 16;

    private final LongConsumer reserve;
    private long reserved;

    ReplyBuffer(long reserved, LongConsumer reserve) {
        this.reserved = reserved;
        this.reserve = reserve;
    }

    @Override
    public synchronized void write(int value) {
        makeRoom(1);
        super.write(value);
    }

    @Override
    public synchronized void write(byte[] bytes, int offset, int length) {
        makeRoom(length);
        super.write(bytes, offset, length);
    }

    private void makeRoom(int more) {
        long lacking = COPIES * ((long) count + more) - reserved;
        if (lacking > 0) {
            reserve.accept(lacking + STEP);
            reserved += lacking + STEP;
        }
    }
}
