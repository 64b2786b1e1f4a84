package org.shapeseek.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.channels.Channels;
import java.nio.channels.Pipe;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.shapeseek.cli.print.Console;

/** What the command line prints of first sightings, counts, and flipped and unconfirmed hits. */
class SightingCommandsTest {
    @TempDir
    static Path folder;

    @BeforeAll
    static void index() throws IOException {
        Path waves = Files.writeString(folder.resolve("waves.csv"), "1\n2\n3\n2\n".repeat(40));
        CommandResult.on(folder.resolve("index"), "index", waves).ok();
    }

    private static String search(String arguments) {
        return CommandResult.on(folder.resolve("index"), (Object[]) ("search " + arguments).split(" ", -1))
                .ok();
    }

    @ParameterizedTest
    @CsvSource({"DD, above what chance", "UU, below what chance", "?, within what chance", "DD --to 12, too few"})
    void firstSightingsAreHeldAgainstTheBaseline(String shape, String verdict) {
        String printed = search("--horizon 2 --contour " + shape);
        assertTrue(printed.contains(verdict) && printed.contains("after these hits (hindsight)"), printed);
    }

    @Test
    void aSmallLimitIsNamedAsTheCauseOfFewSightings() {
        String query = "1 2 3 --mode correlation --to 12 --horizon 2 -n 1";
        assertTrue(search(query).contains("raise -n or give --min-similarity"));
        assertFalse(search(query + " --min-similarity 0.9").contains("raise -n"));
    }

    @Test
    void firstSightingsAreNotCalledHindsight() {
        assertFalse(search("DD --horizon 2 --first-seen").contains("hindsight"));
    }

    @Test
    void aCountIsThatOfAllHits() {
        String cycles = "1 2 3 2 1 --mode correlation --min-similarity 0.99 --overlap 1";
        assertEquals(39, search(cycles + " --all --format jsonl").lines().count());
        assertTrue(search(cycles + " -n 0").startsWith("39 matches in "));
    }

    @Test
    void flippedHitsHaveAColumnOnlyWhereAskedFor() {
        String query = "3 2 1 --mode correlation -n 1";
        List<String> plain = search(query + " --format csv").lines().toList();
        List<String> flipped = search(query + " --format csv --flipped").lines().toList();
        assertEquals(plain.getFirst() + ",flipped", flipped.getFirst());
        assertTrue(flipped.getLast().endsWith(",true"), flipped.getLast());
        assertTrue(search(query + " --flipped").contains(" yes "));
    }

    @Test
    void anUnconfirmedHitKeepsItsTurns() {
        String query = "--contour D --swing 1 --unconfirmed --ends-within 1 --horizon 1";
        assertTrue(search(query).contains(" not yet "));
        assertTrue(search(query + " --format csv").contains("\"[158,159]\",,,"));
    }

    /** The input stays open, so a scan that waited for a later point would never print. */
    @ParameterizedTest
    @ValueSource(strings = {"table", "csv", "jsonl"})
    @Timeout(30)
    void aScanPrintsAtThePointThatCompletesAMatch(String format) throws Exception {
        Pipe in = Pipe.open();
        Pipe out = Pipe.open();
        Console console = new Console(
                Channels.newInputStream(in.source()),
                new OutputStreamWriter(Channels.newOutputStream(out.sink()), UTF_8),
                new PrintWriter(new StringWriter()),
                false);
        String command =
                "scan --pattern 1,1,9 --mode correlation --duration 3-200 --min-similarity 0.99 --first-seen --format "
                        + format;
        FutureTask<Integer> scan = new FutureTask<>(() -> Main.run(console, command.split(" ", -1)));
        Thread.ofPlatform().daemon().start(scan);
        try (BufferedReader printed =
                new BufferedReader(new InputStreamReader(Channels.newInputStream(out.source()), UTF_8))) {
            try (OutputStream points = Channels.newOutputStream(in.sink())) {
                for (int start : new int[] {20, 43}) {
                    points.write(("5\n".repeat(22) + "70\n").getBytes(UTF_8));
                    String line = printed.lines()
                            .filter(own -> own.contains("stdin"))
                            .findFirst()
                            .orElseThrow();
                    assertTrue(line.matches(".*\\b" + start + "\\b.*"), line);
                }
            }
            assertEquals(0, scan.get());
        }
    }
}
