package org.shapeseek.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.BufferedReader;
import java.io.Writer;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.shapeseek.http.Client;
import org.shapeseek.testing.Eventually;
import org.shapeseek.testing.Processes;
import org.shapeseek.testing.Queries;

/** What only a process of its own can show: pipes and signals. */
@Tag("slow")
class ProcessTest {
    @ParameterizedTest
    @ValueSource(strings = {"%2$d", "2024-01-0%d,%d", "{\"t\": %d, \"v\": %d}"})
    void aScanAnswersWhileItsInputIsStillOpen(String line) throws Exception {
        Process scan = Processes.java(Main.class, "scan", "--contour", "UD", "--format", "jsonl")
                .start();
        try (BufferedReader hits = scan.inputReader(UTF_8);
                Writer in = scan.outputWriter(UTF_8)) {
            for (int i = 0; i < 7; i++) {
                in.write(line.formatted(i + 1, 5 + i % 2) + "\n");
                in.flush();
                if (i > 0 && i % 2 == 0) {
                    assertEquals(
                            i - 2, Queries.json(hits.readLine()).get("start").asInt());
                }
            }
        }
        assertEquals(0, scan.waitFor());
    }

    @Test
    void aScanTakesUpAColumnThatStartsLateAndTellsOfANewField() throws Exception {
        Process scan = Processes.java(Main.class, "scan", "--contour", "U", "--format", "jsonl")
                .start();
        try (BufferedReader hits = scan.inputReader(UTF_8);
                Writer in = scan.outputWriter(UTF_8)) {
            in.append("{\"a\": 5, \"b\": null}\n{\"a\": 6, \"b\": null}\n").flush();
            assertTrue(hits.readLine().contains("stdin/a"));
            in.append("{\"a\": 4, \"b\": 1}\n{\"a\": 3, \"b\": 2, \"c\": 1}\n").flush();
            assertTrue(hits.readLine().contains("stdin/b"));
        }
        assertTrue(scan.errorReader(UTF_8).readAllAsString().contains("skipped the field \"c\""));
    }

    @Test
    void aFiniteInputIsSortedLikeAnyFile() {
        String newestFirst = "date,v\n2024-01-03,3\n2024-01-02,2\n2024-01-01,1\n";
        assertTrue(CommandResult.of(newestFirst, List.of("scan", "--contour", "UU", "--format", "csv"))
                .ok()
                .contains("0,stdin/v,0,2024-01-01,2024-01-03"));
    }

    @Test
    void aServerSeesAnotherWriterAndStopsCleanly(@TempDir Path folder) throws Exception {
        Path index = folder.resolve("index");
        CommandResult.on(index, "serve", "--host", "0.0.0.0").refused("needs a token");
        Process server = Processes.java(Main.class, "serve", "--port", 0, "--index", index)
                .redirectError(folder.resolve("log").toFile())
                .start();
        try {
            Client client =
                    new Client(URI.create(server.inputReader(UTF_8).readLine().split(" ", -1)[3]));
            client.post("/api/v1/points?series=a", "{'values': [1]}").ok();
            CommandResult.on(index, "index", Files.writeString(folder.resolve("b.txt"), "1\n2\n"))
                    .ok();
            Eventually.holds(
                    () -> client.get("/api/v1/stats").ok().get("points").asInt() == 3);
        } finally {
            server.destroy();
        }
        assertEquals(0, server.waitFor());
        assertTrue(Files.readAllLines(folder.resolve("log")).stream().allMatch(line -> line.contains(" /api/v1/")));
    }
}
