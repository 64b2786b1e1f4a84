package org.shapeseek.http;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.time.Duration;
import java.util.LinkedHashSet;
import java.util.SequencedSet;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.apache.lucene.util.IOSupplier;
import org.eclipse.jetty.io.EndPoint;
import org.eclipse.jetty.io.IdleTimeout;
import org.shapeseek.series.ShapeseekException;

/**
 * Limits how long the server waits for clients to send and to read, and for how many at once. A request starts with an
 * allowance of time. Waiting uses it up, and each byte that moves earns some back, so a very slow client times out just
 * as a silent one does.
 */
final class ClientDeadlines {
    /** The most clients that are waited for, each by a thread. One more cuts off the one that has been silent longest. */
    static final int MAX_WAITING = 256;

    /** The slowest rate that a client can keep up without ever timing out. */
    private static final int BYTES_PER_SECOND = 16 << 10;

    private final long fullAllowance;
    private final SequencedSet<Transfer> waiting = new LinkedHashSet<>();

    ClientDeadlines(Duration allowance) {
        fullAllowance = allowance.toNanos();
    }

    /** The reading and writing of one request. */
    final class Transfer {
        private final EndPoint socket;
        private final long usualTimeout;
        private long allowance = fullAllowance;
        private boolean anyRate;

        Transfer(EndPoint socket) {
            this.socket = socket;
            this.usualTimeout = socket.getIdleTimeout();
        }

        /** From now on only single pauses are limited, for a client that works on each hit as it reads it. */
        void allowAnyRate() {
            anyRate = true;
        }

        /** A body. Its failures are unchecked, so that no reader takes them for damage in a file. */
        InputStream reading(InputStream in, Runnable atEnd) {
            return new InputStream() {
                private boolean ended;

                @Override
                public int read() {
                    byte[] one = new byte[1];
                    return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
                }

                @Override
                public int read(byte[] bytes, int offset, int length) {
                    try {
                        int count = ended ? -1 : move(() -> in.read(bytes, offset, length));
                        if (count < 0 && !ended) {
                            ended = true;
                            atEnd.run();
                        }
                        return count;
                    } catch (IOException e) {
                        throw e.getCause() instanceof TimeoutException
                                ? new ShapeseekException(
                                        ShapeseekException.Code.TIMEOUT,
                                        null,
                                        "the body came too slowly; send it faster, or raise the server's --client-timeout-ms")
                                : ShapeseekException.badInput("the body was cut short");
                    }
                }
            };
        }

        OutputStream writing(OutputStream out) {
            return new OutputStream() {
                @Override
                public void write(int one) throws IOException {
                    write(new byte[] {(byte) one}, 0, 1);
                }

                @Override
                public void write(byte[] bytes, int offset, int length) throws IOException {
                    move(() -> {
                        out.write(bytes, offset, length);
                        return length;
                    });
                }

                @Override
                public void flush() throws IOException {
                    move(() -> {
                        out.flush();
                        return 0;
                    });
                }

                @Override
                public void close() throws IOException {
                    move(() -> {
                        out.close();
                        return 0;
                    });
                }
            };
        }

        /** Runs a call that may block and returns a count of bytes. Jetty's idle timeout is what ends the wait. */
        private int move(IOSupplier<Integer> call) throws IOException {
            if (allowance <= 0) {
                throw new IOException("the client is too slow", new TimeoutException());
            }
            long started = System.nanoTime();
            restartTimeout(Math.ceilDiv(allowance, 1_000_000));
            enter(this);
            try {
                int bytes = call.get();
                long earned = TimeUnit.SECONDS.toNanos(Math.max(0, bytes)) / BYTES_PER_SECOND;
                allowance = anyRate
                        ? fullAllowance
                        : Math.min(fullAllowance, allowance + earned - (System.nanoTime() - started));
                return bytes;
            } finally {
                leave(this);
                restartTimeout(usualTimeout);
            }
        }

        private void restartTimeout(long millis) {
            if (socket instanceof IdleTimeout timer) {
                timer.notIdle();
            }
            socket.setIdleTimeout(millis);
        }
    }

    private synchronized void enter(Transfer transfer) {
        waiting.add(transfer);
        if (waiting.size() > MAX_WAITING) {
            waiting.removeFirst().socket.close();
        }
    }

    private synchronized void leave(Transfer transfer) {
        waiting.remove(transfer);
    }
}
