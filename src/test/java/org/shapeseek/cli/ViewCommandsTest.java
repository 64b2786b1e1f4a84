package org.shapeseek.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Views in time on the command line. */
class ViewCommandsTest {
    @TempDir
    static Path folder;

    private static Path index;

    /** Uneven readings in UTC with some holes, across a clock change; a series that begins later; and a numbered one. */
    @BeforeAll
    static void store() throws IOException {
        Random random = new Random(7);
        StringBuilder rows = new StringBuilder("time,Close,Volume\n");
        Instant time = Instant.parse("2023-10-01T00:00:00Z");
        for (int i = 0; i < 900; i++) {
            time = time.plusSeconds(i % 200 == 199 ? 400_000 : 60 + random.nextInt(20_000));
            rows.append(time + "," + random.nextInt(1000) / 10.0 + "," + random.nextInt(50) + "\n");
        }
        index = folder.resolve("index");
        CommandResult.on(
                        index,
                        "index",
                        Files.writeString(folder.resolve("coin.csv"), rows),
                        Files.writeString(folder.resolve("late.csv"), "date,level\n2025-01-01,1\n2025-01-02,2\n"),
                        Files.writeString(
                                folder.resolve("ramp.txt"),
                                IntStream.range(0, 40_000)
                                        .mapToObj(i -> Math.abs(i - 15_000) + "\n")
                                        .collect(Collectors.joining())))
                .ok();
    }

    private static CommandResult run(Path on, String line) {
        return CommandResult.on(on, (Object[]) line.split(" ", -1));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "--every 4h",
                "--every 1d --aggregate chart --zone Europe/Oslo --as-of 2023-12-15",
                "--every 6h --fill previous --max-gap 2d",
                "--every 1w --aggregate sum --fill zero",
                "--every 700 --aggregate min"
            })
    @Tag("slow")
    void aSearchThroughAViewEqualsASearchOfItsExport(String view, @TempDir Path scratch) throws IOException {
        Path copy = scratch.resolve("index");
        CommandResult.on(
                        copy,
                        "index",
                        Files.writeString(
                                scratch.resolve("export.csv"),
                                run(index, "export " + view).ok()))
                .ok();
        String filter = view.contains("--max-gap") ? " --max-gap 2d" : "";
        for (String search : List.of("1 3 2 5 --mode correlation --horizon 2", "U2 --runs --all")) {
            String line = "search " + search + " --format csv";
            String hits = run(index, line + " " + view).ok();
            assertTrue(hits.lines().count() > 1, line);
            assertEquals(run(copy, line + filter).ok(), hits, line);
        }
    }

    @Test
    void anExportLeavesOutWhatTheViewDoesNotShow() {
        assertEquals(
                List.of("coin/Close", "coin/Volume"),
                run(index, "export --every 1mo --as-of 2024")
                        .ok()
                        .lines()
                        .skip(1)
                        .map(row -> row.replaceFirst(",.*", ""))
                        .distinct()
                        .toList());
        assertTrue(run(index, "export late --as-of 2024-06").err().contains("has points as of 2024-06-30"));
    }

    @Test
    void anExportThatIsRefusedPrintsNothing() {
        Map.of(
                        "ramp --every 1d",
                        "are numbered",
                        "--every 1ms --fill zero",
                        "a fill may make at most",
                        "--fill zero",
                        "needs every")
                .forEach((flags, cause) -> {
                    CommandResult export = run(index, "export " + flags);
                    export.refused(cause);
                    assertEquals("", export.out());
                });
    }

    @ParameterizedTest
    @ValueSource(strings = {"export coin/Close", "search UD --all --series coin/Close", "search UD --all --every 1d"})
    void aBareYearIsAsOfItsEnd(String line) {
        assertEquals(
                run(index, line + " --as-of 2023-12-31").ok(),
                run(index, line + " --as-of 2023").ok());
    }

    /** The rise is at the view's offsets from 7,500, where the stored points still fall. */
    @Test
    void aLongRunIsDrawnFromTheViewsPoints() {
        String table = run(index, "search U5 --runs --series ramp --every 2").ok();
        assertTrue(Pattern.compile(" ▁+▂+▃+▄+▅+▆+▇+█+\\s").matcher(table).find(), table);
    }
}
