package org.shapeseek.ingest;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.Optional;
import org.shapeseek.ingest.format.LiveTextReader;
import org.shapeseek.ingest.table.FileReadContext;
import org.shapeseek.ingest.table.NoSeriesException;

/**
 * Reads a stream that may never end. One that ends at once is a file like any other, with every guess and with sorting.
 * One that pauses, or goes on, is read row by row as it arrives.
 */
public final class LiveStreamReader {
    private static final Duration PAUSE = Duration.ofMillis(150);
    private static final Duration MAX_WAIT = Duration.ofMillis(500);
    private static final int MAX_HELD = 4 << 20;

    private LiveStreamReader() {}

    /**
     * Sends rows to the context's sink as they arrive, or gives the stream back whole if it is to be read as a file.
     *
     * @param beforeWaiting runs each time the reader has processed all input so far
     */
    public static Optional<InputStream> follow(InputStream in, FileReadContext context, Runnable beforeWaiting)
            throws IOException {
        ReadAheadInputStream readAhead = new ReadAheadInputStream(in, beforeWaiting);
        ByteArrayOutputStream held = new ByteArrayOutputStream();
        while (true) {
            readAhead.await(ChronoUnit.MILLENNIA.getDuration());
            long end = System.nanoTime() + MAX_WAIT.toNanos();
            while (held.size() < MAX_HELD && System.nanoTime() < end && readAhead.await(PAUSE)) {
                held.write(readAhead.readNBytes(readAhead.available()));
            }
            byte[] first = held.toByteArray();
            InputStream all = new SequenceInputStream(new ByteArrayInputStream(first), readAhead);
            try {
                return !readAhead.hasEnded() && LiveTextReader.read(wholeLines(first), all, context)
                        ? Optional.empty()
                        : Optional.of(all);
            } catch (NoSeriesException e) {
                if (held.size() >= MAX_HELD) {
                    return Optional.of(all);
                }
            }
        }
    }

    private static byte[] wholeLines(byte[] bytes) {
        int end = Math.min(bytes.length, 1 << 16);
        while (end > 0 && bytes[end - 1] != '\n' && bytes[end - 1] != '\r') {
            end--;
        }
        return Arrays.copyOf(bytes, end < bytes.length && bytes[end] == 0 && end % 2 == 1 ? end + 1 : end);
    }
}
