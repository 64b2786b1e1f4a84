package org.shapeseek.ingest;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Many files that are read as one table. */
class JoinTest {
    @TempDir
    Path temporary;

    /** Writes pairs of a path and a text into the folder {@code days}. */
    private Origin folder(String... pathsAndTexts) throws IOException {
        for (int i = 0; i < pathsAndTexts.length; i += 2) {
            Path file = temporary.resolve("days").resolve(pathsAndTexts[i]);
            Files.createDirectories(file.getParent());
            Files.writeString(file, pathsAndTexts[i + 1]);
        }
        return new Origin.File(temporary.resolve("days"));
    }

    @Test
    void matchesColumnsByNameAndLetsEveryFileSettleTheDates() throws IOException {
        Origin days = folder(
                "a.csv",
                "symbol,date,v\nA,01/02/2024,1\nB,01/02/2024,2\n",
                "b.csv",
                "symbol,date,v\n",
                "c.csv",
                "v;date;symbol\n3;13/02/2024;A\n4;13/02/2024;B\n",
                "README.md",
                "Prices");
        assertEquals(
                "days/A/v: 2024-02-01=1 2024-02-13=3; days/B/v: 2024-02-01=2 2024-02-13=4",
                IngestResult.of(days, "join=true").toString());
        assertEquals(
                Set.of("p/A/v", "p/B/v"),
                IngestResult.of(days, "join=true", "name=p").series().keySet());
        assertTrue(IngestResult.of(days).notes().contains("pass --join"));
    }

    @Test
    void numberedFilesFollowTheirNumbers() throws IOException {
        Origin parts = folder("part1.csv", "v\n1\n", "part10.csv", "v\n10\n", "part2.csv", "v\n2\n");
        assertEquals("days/v: 0=1 1=2 2=10", IngestResult.of(parts, "join=true").toString());
    }

    @Test
    void foldersGiveKeysAndTimes() throws IOException {
        Origin days = folder(
                "shop=7/date=2024-01-01/p.csv",
                "v\n1\n",
                "shop=7/date=2024-01-02/p.csv",
                "v\n2\n",
                "shop=9/date=2024-01-03/p.csv",
                "v\n3\n",
                "shop=9/date=2024-01-04/p.csv",
                "v\n4\n");
        IngestResult read = IngestResult.of(days, "join=true");
        assertEquals("days/7/v: 2024-01-01=1 2024-01-02=2; days/9/v: 2024-01-03=3 2024-01-04=4", read.toString());
        assertEquals(Map.of("shop", "7"), read.labels().get("days/7/v"));
        assertTrue(IngestResult.of(days).notes().contains("key=value"));
    }

    @Test
    void oneBadRowIsNamedWithItsFileAndLeavesAllOut() throws IOException {
        IngestResult read = IngestResult.of(
                folder("a.csv", "time,v\n1,1\n2,2\n", "b.csv", "time,v\n3,3\n4,4x4\n5,5\n"), "join=true");
        assertTrue(read.errors().contains("b.csv, line 3: "), read.errors());
        assertEquals(Map.of(), read.series());
    }

    @Test
    void seriesThatAreNoTablesAreJoinedByName() throws IOException {
        String head = "@problemName p\n@classLabel false\n@data\n";
        assertEquals(
                "days/row0: 0=1 1=2 3=4",
                IngestResult.of(folder("a.ts", head + "1,2,?\n", "b.ts", head + "4\n"), "join=true")
                        .toString());
    }
}
