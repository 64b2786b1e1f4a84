package org.shapeseek.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.shapeseek.json.Json;
import org.shapeseek.text.Decimals;

/**
 * A reply of JSON lines: the progress of the work at a steady pace, and last its answer or its error. Nothing is sent until
 * the first line is due, so a request that is refused at once has its ordinary status.
 */
final class ProgressLines implements AutoCloseable {
    /** The request attribute that has the reply's stream, while its next line may be an error. */
    static final String OPEN_STREAM = "shapeseek.progressLines";

    private static final long PERIOD_MILLIS = 500;

    private final Exchange exchange;
    private final CountDownLatch ended = new CountDownLatch(1);
    private final Thread writer;
    private @Nullable OutputStream out;
    private volatile double share;
    private volatile @Nullable IOException failure;

    /** Starts a thread that writes the lines, so that they also come while the work waits for its turn. */
    ProgressLines(Exchange exchange) {
        this.exchange = exchange;
        this.writer = Thread.ofPlatform().name("progress").daemon().start(this::writeUntilEnded);
    }

    void set(double done) {
        share = done;
    }

    /** Throws if a line could not be written, as when the client has gone. */
    void check() {
        IOException cause = failure;
        if (cause != null) {
            throw new UncheckedIOException(cause);
        }
    }

    private void writeUntilEnded() {
        try {
            while (!ended.await(PERIOD_MILLIS, TimeUnit.MILLISECONDS)) {
                writeProgress().flush();
            }
        } catch (IOException e) {
            failure = e;
        } catch (InterruptedException e) {
            failure = new IOException("the server is stopping", e);
        }
    }

    private OutputStream writeProgress() throws IOException {
        if (out == null) {
            out = exchange.stream("application/x-ndjson");
            exchange.context.header("X-Accel-Buffering", "no"); // Or else nginx holds the lines back.
            exchange.context.attribute(OPEN_STREAM, out);
        }
        out.write(("{\"progress\":" + Decimals.format(Math.floor(share * 1000) / 1000) + "}\n").getBytes(UTF_8));
        return out;
    }

    /** Ends the work, and writes its answer as the last line. */
    void reply(long bytes, Json.Document answer) throws IOException {
        close();
        check();
        exchange.permit.beforeReply(bytes);
        OutputStream lines = writeProgress();
        exchange.context.req().removeAttribute(OPEN_STREAM);
        Json.writeLine(answer, lines);
        lines.close();
    }

    /** Stops the progress, and waits for a line that is being written. */
    @Override
    public void close() {
        ended.countDown();
        try {
            writer.join();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new UncheckedIOException(new IOException("the server is stopping", e));
        }
    }
}
