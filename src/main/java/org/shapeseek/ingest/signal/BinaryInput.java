package org.shapeseek.ingest.signal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Reads numbers and text from a stream, little-endian at first. Reading past the end throws an {@link EOFException}. */
public final class BinaryInput {
    private final InputStream in;
    private final ByteBuffer buffer =
            ByteBuffer.allocate(1 << 15).order(ByteOrder.LITTLE_ENDIAN).limit(0);
    private long fetched;

    public BinaryInput(InputStream in) {
        this.in = in;
    }

    public BinaryInput order(ByteOrder order) {
        buffer.order(order);
        return this;
    }

    ByteOrder order() {
        return buffer.order();
    }

    /** How many bytes have been consumed. */
    long position() {
        return fetched - buffer.remaining();
    }

    public boolean atEnd() throws IOException {
        return !fill(1);
    }

    /** Whether this many bytes are left. The count is at most 32 KB. */
    boolean has(int count) throws IOException {
        return fill(count);
    }

    public double read(SampleType type) throws IOException {
        return type.get(require(type.bytes));
    }

    int uint8() throws IOException {
        return Byte.toUnsignedInt(require(1).get());
    }

    public int uint16() throws IOException {
        return require(2).getChar();
    }

    public long uint32() throws IOException {
        return Integer.toUnsignedLong(require(4).getInt());
    }

    public long int64() throws IOException {
        return require(8).getLong();
    }

    /** The caller limits the count, which is allocated at once. */
    public byte[] bytes(int count) throws IOException {
        byte[] bytes = new byte[count];
        for (int at = 0; at < count; ) {
            int step = Math.min(count - at, require(1).remaining());
            buffer.get(bytes, at, step);
            at += step;
        }
        return bytes;
    }

    /** This many Latin-1 characters. */
    String text(int count) throws IOException {
        return new String(bytes(count), ISO_8859_1);
    }

    public void skip(long count) throws IOException {
        for (long left = count; left > 0; ) {
            int step = (int) Math.min(left, require(1).remaining());
            buffer.position(buffer.position() + step);
            left -= step;
        }
    }

    /** Consumes the rest, which makes a decompressor compare its checksum, and returns how many bytes it had. */
    long skipToEnd() throws IOException {
        long start = position();
        while (!atEnd()) {
            buffer.position(buffer.limit());
        }
        return position() - start;
    }

    /** The bytes from here up to a position, as a stream that consumes them and need not be closed. */
    InputStream upTo(long end) {
        return new InputStream() {
            @Override
            public int read() throws IOException {
                return position() < end ? uint8() : -1;
            }

            @Override
            public int read(byte[] bytes, int offset, int length) throws IOException {
                if (position() >= end) {
                    return -1;
                }
                int count = (int)
                        Math.min(end - position(), Math.min(length, require(1).remaining()));
                buffer.get(bytes, offset, count);
                return count;
            }
        };
    }

    private ByteBuffer require(int count) throws IOException {
        if (!fill(count)) {
            throw new EOFException("it ends before its data does");
        }
        return buffer;
    }

    private boolean fill(int count) throws IOException {
        if (buffer.remaining() < count) {
            buffer.compact();
            int read = in.readNBytes(buffer.array(), buffer.position(), buffer.remaining());
            buffer.position(buffer.position() + read).flip();
            fetched += read;
        }
        return buffer.remaining() >= count;
    }
}
