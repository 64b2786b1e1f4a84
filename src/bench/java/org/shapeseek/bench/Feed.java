package org.shapeseek.bench;

import java.io.IOException;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.shapeseek.concurrent.ParallelLoop;
import org.shapeseek.engine.Engine;
import org.shapeseek.series.Series;
import org.shapeseek.series.Time;

/** Made-up walks in cents with a point a second, and clients that send their next points. */
final class Feed {
    static final int SERIES = 1000;
    static final int FIRST_POINTS = 4000;

    private static final Instant START = Instant.parse("2024-01-01T00:00:00Z");

    final AtomicLong sent = new AtomicLong();

    private final Random random = new Random(1);
    private final long[] cents = new long[SERIES];
    private final int[] lengths = new int[SERIES];

    private static String name(int series) {
        return "plant/unit" + series + "/flow";
    }

    private double next(int series) {
        cents[series] += random.nextInt(41) - 20;
        lengths[series]++;
        return (100_000 + cents[series]) / 100.0;
    }

    /** Stores the first points of every series. */
    void load(Engine index) {
        List<Time> times = IntStream.range(0, FIRST_POINTS)
                .mapToObj(at -> Time.of(START.plusSeconds(at)))
                .toList();
        index.appendAll(IntStream.range(0, SERIES)
                .mapToObj(series -> Series.of(
                                name(series),
                                DoubleStream.generate(() -> next(series))
                                        .limit(FIRST_POINTS)
                                        .toArray())
                        .withTimes(times))
                .toList());
    }

    long points() {
        return (long) SERIES * FIRST_POINTS + sent.get();
    }

    private String nextFields(int series) {
        return "\"times\":[\"" + START.plusSeconds(lengths[series]) + "\"],\"values\":[" + next(series) + "]";
    }

    /** Sends batches of one point for each series, at no more than this rate. */
    void sendBatches(URI uri, Duration time, double pointsPerSecond) throws IOException, InterruptedException {
        long start = System.nanoTime();
        try (Connection server = new Connection(uri)) {
            for (long batches = 1; System.nanoTime() - start < time.toNanos(); batches++) {
                send(
                        server,
                        "/api/v1/points/batch",
                        IntStream.range(0, SERIES)
                                .mapToObj(series -> "{\"series\":\"" + name(series) + "\"," + nextFields(series) + "}")
                                .collect(Collectors.joining(",", "{\"series\":[", "]}")),
                        SERIES);
                Thread.sleep(Duration.ofNanos(
                        start + (long) (batches * SERIES / pointsPerSecond * 1e9) - System.nanoTime()));
            }
        }
    }

    /** Each client takes turns among series of its own. */
    void sendSingles(URI uri, Duration time, int clients) throws IOException {
        long start = System.nanoTime();
        AtomicInteger numbers = new AtomicInteger();
        ParallelLoop.run(clients, () -> {
            try (Connection server = new Connection(uri)) {
                for (int series = numbers.getAndIncrement();
                        System.nanoTime() - start < time.toNanos();
                        series = (series + clients) % SERIES) {
                    send(server, "/api/v1/points?series=" + name(series), "{" + nextFields(series) + "}", 1);
                }
            }
            return false;
        });
    }

    private void send(Connection server, String path, String body, int points) throws IOException {
        Connection.Reply reply = server.post(path, body);
        if (!reply.body().contains("\"added\":" + points + ",")) {
            throw new IOException(path + " gave " + reply.body());
        }
        sent.addAndGet(points);
    }
}
