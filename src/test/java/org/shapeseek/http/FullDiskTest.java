package org.shapeseek.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.lucene.store.FSDirectory;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.shapeseek.cli.Main;
import org.shapeseek.engine.Engine;
import org.shapeseek.engine.Maintenance;
import org.shapeseek.index.format.LogPosition;
import org.shapeseek.series.Series;
import org.shapeseek.testing.Processes;

/** A real server whose files may not grow past a size, which first stops a fold and then the log. */
@Tag("slow")
class FullDiskTest {
    private static final int SERIES = 40;
    private static final int FIRST_POINTS = 2000;
    private static final int STEP = 50;

    private static double[] values(int series, int from, int to) {
        return new Random(series).doubles(to).skip(from).toArray();
    }

    private static Client.Reply append(Client client, int from) throws IOException {
        return client.post(
                "/api/v1/points/batch",
                IntStream.range(0, SERIES)
                        .mapToObj(i -> "{'series': 's" + i + "', 'values': "
                                + Arrays.toString(values(i, from, from + STEP)) + "}")
                        .collect(Collectors.joining(",", "{'series': [", "]}")));
    }

    private static void assertStored(Path folder, int length) {
        assertTrue(Maintenance.check(folder).isSound());
        try (Engine index = Engine.open(folder)) {
            for (int i = 0; i < SERIES; i++) {
                assertEquals(
                        Arrays.stream(values(i, 0, length)).boxed().toList(),
                        index.points("s" + i, 0, 99_999).values());
            }
        }
    }

    @Test
    void whatWasAcknowledgedStaysAndWritesGoOnOnceThereIsRoom(@TempDir Path parent) throws Exception {
        Path folder = parent.resolve("index");
        Path log = parent.resolve("log");
        try (Engine index = Engine.openOrCreate(folder)) {
            index.appendAll(IntStream.range(0, SERIES)
                    .mapToObj(i -> Series.of("s" + i, values(i, 0, FIRST_POINTS)))
                    .toList());
        }
        ProcessBuilder command = Processes.java(Main.class, "serve", "--port", 0, "--index", folder)
                .redirectError(log.toFile());
        command.command(Stream.concat(Stream.of("prlimit", "--fsize=400000:unlimited"), command.command().stream())
                .toList());
        Process server = command.start();
        int length = FIRST_POINTS;
        try {
            Client client =
                    new Client(URI.create(server.inputReader(UTF_8).readLine().replaceAll(".*(http://\\S+).*", "$1")));
            Client.Reply reply = append(client, length);
            for (; reply.status() == 200; reply = append(client, length)) {
                length += STEP;
                assertTrue(length < 2 * FIRST_POINTS);
            }
            assertEquals(507, reply.status(), reply.body());
            assertEquals(
                    1,
                    Files.readAllLines(log).stream()
                            .filter(line -> line.contains("every acknowledged change is kept"))
                            .count(),
                    "one fold fails, and the next waits");
            assertEquals(
                    SERIES * length,
                    client.get("/api/v1/stats").ok().get("points").asInt());
            assertStored(folder, length);

            Processes.output(new ProcessBuilder("prlimit", "--pid", Long.toString(server.pid()), "--fsize=unlimited"));
            append(client, length).ok();
            server.toHandle().destroy();
            assertEquals(0, server.waitFor());
        } finally {
            server.destroyForcibly().waitFor();
        }
        assertTrue(Stream.of(FSDirectory.listAll(folder)).noneMatch(LogPosition::isLog), "it folded as it stopped");
        assertStored(folder, length + STEP);
    }
}
