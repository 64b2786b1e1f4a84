package org.shapeseek.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The command line counts a time in the usual step, where it can know that. */
class UsualStepTest {
    private static final String TOLD = "using --every 5m, the usual step here, to count 15m";
    private static final String TABLE = IntStream.range(0, 12)
            .mapToObj(i -> "2024-01-01 00:%02d:00,%d\n".formatted(5 * i, i * i % 7))
            .collect(Collectors.joining("", "time,load\n", ""));

    @Test
    void searchAndScanOfAFileSupplyItAndStandardInputIsRefused(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("host.csv"), TABLE);
        Path index = folder.resolve("index");
        CommandResult.on(index, "index", file).ok();
        CommandResult timed =
                CommandResult.on(index, "search", "--like", "host/load", "--last", "15m", "--format", "csv");
        assertEquals(
                CommandResult.on(index, "search", "--like", "host/load", "--last", 3, "--format", "csv")
                        .ok(),
                timed.ok());
        assertTrue(timed.err().contains(TOLD), timed.err());

        CommandResult scanned = CommandResult.of("", List.of("scan", file.toString(), "1 3 2", "--duration", "15m"));
        assertTrue(scanned.ok().contains("host/load") && scanned.err().contains(TOLD), scanned.err());
        CommandResult.of(TABLE, List.of("scan", "-", "1 3 2", "--duration", "15m"))
                .refused("needs every");
    }

    @Test
    void aScanTellsOfSkippedLengths() {
        List<String> scan = List.of("scan", "-", "1 3 2", "--mode", "correlation", "--duration", "3-9", "--lengths");
        String told = CommandResult.of(
                        TABLE, Stream.concat(scan.stream(), Stream.of("2")).toList())
                .err();
        assertTrue(told.contains("tried 2 of the 7 lengths"), told);
        assertFalse(CommandResult.of(
                        TABLE, Stream.concat(scan.stream(), Stream.of("7")).toList())
                .err()
                .contains("tried"));
    }

    @Test
    void aScanOfAFileTellsOfAHitThatSpansAHole(@TempDir Path folder) throws IOException {
        String file = Files.writeString(folder.resolve("host.csv"), TABLE + "2024-01-03 00:55:00,90\n")
                .toString();
        String told = CommandResult.of("", List.of("scan", file, "U")).err();
        assertTrue(told.contains("spans a hole of 2d after 2024-01-01T00:55:00, where the usual step is 5m"), told);
        assertFalse(CommandResult.of("", List.of("scan", file, "D")).err().contains("hole"));
    }
}
