package org.shapeseek.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.shapeseek.testing.Processes;
import org.shapeseek.testing.Queries;

/** The command {@code scan} with channels, on files and on a pipe. */
class ChannelScanCommandTest {
    @TempDir
    Path folder;

    private CommandResult scan(String with) throws IOException {
        Files.writeString(folder.resolve("a.csv"), "time,p,flow\n1,5,1\n2,4,2\n3,5,3\n4,6,\n5,5,\n6,6,\n");
        Files.writeString(folder.resolve("b.csv"), "time,p\n1,1\n2,2\n3,3\n");
        Files.writeString(folder.resolve("z.csv"), "time,valve\n1,0\n4,1\n");
        return CommandResult.of(
                "",
                List.of(
                        "scan",
                        folder.toString(),
                        "--contour",
                        "DU",
                        "--series",
                        "*/p",
                        "--with",
                        with,
                        "--format",
                        "jsonl"));
    }

    private static List<Integer> starts(CommandResult result) {
        return result.ok()
                .lines()
                .map(line -> Queries.json(line).get("start").asInt())
                .toList();
    }

    @Test
    void aChannelMayBeInALaterFile() throws IOException {
        assertEquals(List.of(3), starts(scan("../z/valve: min-value=1")));
    }

    @Test
    void whatIsLeftOutIsTold() throws IOException {
        CommandResult result = scan("flow: pattern=0 1, min-similarity=0.9");
        assertEquals(List.of(0), starts(result));
        assertTrue(
                result.err().contains("1 of the 2 chosen series lacks a channel")
                        && result.err().contains("too few points"),
                result.err());
    }

    @Test
    void aChannelThatNoSeriesHasIsRefused() throws IOException {
        scan("flwo: min-value=1").refused("did you mean \"flow\"?");
    }

    @Tag("slow")
    @ParameterizedTest
    @ValueSource(
            strings = {
                "time,p,valve\n1,5,0\n2,4,\n3,5,\n4,6,1\n5,5,\n6,6,\n",
                "time,sensor,v\n1,p,5\n1,valve,0\n2,p,4\n3,p,5\n4,p,6\n4,valve,1\n5,p,5\n6,p,6\n"
            })
    void aSparseValveHoldsNoHitBackOnAnOpenPipe(String rows) throws Exception {
        String with = (rows.contains("sensor") ? "../valve/v" : "valve") + ": min-value=1";
        Process scan = Processes.java(Main.class, "scan", "--contour", "DU", "--with", with, "--format", "jsonl")
                .start();
        try (BufferedReader hits = scan.inputReader(UTF_8);
                Writer in = scan.outputWriter(UTF_8)) {
            in.append(rows).flush();
            assertEquals(3, Queries.json(hits.readLine()).get("start").asInt());
        }
        assertEquals(0, scan.waitFor());
    }
}
