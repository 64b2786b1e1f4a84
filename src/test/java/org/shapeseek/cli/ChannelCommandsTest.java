package org.shapeseek.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** How {@code --with} is read, and how channels are printed. */
class ChannelCommandsTest {
    @TempDir
    static Path folder;

    @BeforeAll
    static void index() throws IOException {
        Path file = Files.writeString(folder.resolve("m.csv"), """
        time,p,"a:b, c",k:v=1,valve
        1,1,1,9,1
        2,2,2,8,
        3,3,3,7,
        4,2,4,6,0
        5,3,2,7,
        6,4,0,8,
        """);
        CommandResult.on(folder.resolve("index"), "index", file).ok();
    }

    private static CommandResult search(String... more) {
        return CommandResult.on(
                folder.resolve("index"),
                Stream.concat(Stream.of("search", "UU", "--series", "m/p"), Stream.of(more))
                        .toArray());
    }

    @Test
    void eachChannelHasARowUnderItsHit() {
        assertEquals(
                """
        series      start  from  to  distance  shape    similarity
        m/p             0  1     3          0  ▁▅█
          m/a:b, c      0                      ▁▅█           1.000
          m/k:v=1       0                      █▅▁          -1.000
          m/valve       0                      ▅  at 1
        """,
                search(
                                "--all",
                                "--with",
                                "a:b, c: pattern=0, 1,min-similarity = 0.5",
                                "--with",
                                "k\\:v=1:pattern=0 1 min-similarity=-1",
                                "--with",
                                "valve: min-value=0")
                        .ok());
    }

    @Test
    void aChannelMayHaveNoPointDuringAHit() {
        String table = CommandResult.on(
                        folder.resolve("index"),
                        "search",
                        "U",
                        "--series",
                        "m/p",
                        "--from",
                        "5",
                        "--with",
                        "valve: max-value=0")
                .ok();
        assertTrue(table.contains("no new points"), table);
    }

    @Test
    void csvGainsALastColumn() {
        List<String> plain = search("--format", "csv").ok().lines().toList();
        assertEquals(
                List.of(
                        plain.get(0) + ",channels",
                        plain.get(1)
                                + ",\"[{'series':'m/valve','start':0,'length':1,'values':[1]}]\"".replace("'", "\"\"")),
                search("--format", "csv", "--with", "valve: min-value=1")
                        .ok()
                        .lines()
                        .toList());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        valve: min_value=1              | did you mean "min-value"
        k:v=1                           | for a colon in a path
        valve: min-value=1, minValue=2  | minValue is given twice
        valve: min-value=high           | must be a number
        valve: min-value=               | must be a number
        valv: min-value=1               | did you mean "valve"
        """)
    void aBadEntryIsRefused(String entry, String cause) {
        search("--with", entry).refused(cause);
    }
}
