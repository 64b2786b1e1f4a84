package org.shapeseek.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.shapeseek.engine.Shapeseek;
import org.shapeseek.series.Series;
import org.shapeseek.series.Time;
import org.shapeseek.testing.Queries;

class CommandLineTest {
    @TempDir
    Path folder;

    private Path index;

    @BeforeEach
    void indexAFile() throws IOException {
        index = folder.resolve("index");
        Path file = Files.writeString(folder.resolve("w.csv"), """
                city,date,high
                Oslo,2024-01-03,2
                Oslo,2024-01-01,3
                Rome,2024-01-01,11.5
                Oslo,2024-01-02,1
                Rome,2024-01-02,
                """);
        CommandResult.on(index, "index", file).ok();
    }

    @Test
    void exportsInTimeOrderWithoutMissingValues() {
        assertEquals("""
                series,time,value,labels
                w/Oslo/high,2024-01-01,3,"{""city"":""Oslo""}"
                w/Oslo/high,2024-01-02,1,
                w/Oslo/high,2024-01-03,2,
                w/Rome/high,2024-01-01,11.5,"{""city"":""Rome""}"
                """, CommandResult.on(index, "export").ok());
    }

    @Test
    void listsSeries() {
        assertEquals("""
                series       points  from        to          labels
                w/Oslo/high       3  2024-01-01  2024-01-03  city=Oslo
                """, CommandResult.on(index, "series", "*slo*").ok());
        assertEquals(
                2,
                Queries.json(CommandResult.on(index, "series", "--format", "json")
                                .ok())
                        .get("total")
                        .asInt());
    }

    @Test
    void saysWhenMoreWindowsTieWithTheLastHit() {
        assertTrue(CommandResult.on(index, "search", "--contour", "?", "--limit", "1")
                .err()
                .contains("--tiebreak height"));
        assertEquals(
                "",
                CommandResult.on(index, "search", "--contour", "?", "--limit", "1", "--tiebreak", "name")
                        .err());
        assertEquals(
                "",
                CommandResult.on(index, "search", "--pattern", "3 1 2", "--limit", "1")
                        .err());
    }

    @Test
    void printsHitsInEachFormat() {
        assertTrue(CommandResult.on(index, "search", "--pattern", "-1 -9 -5")
                .ok()
                .contains("w/Oslo/high      0  2024-01-01  2024-01-03         0  █▁▅"));
        assertEquals(
                Queries.json(
                                "{'series':'w/Oslo/high','start':1,'length':2,'from':'2024-01-02','to':'2024-01-03','distance':0,'values':[1,2]}")
                        + "\n",
                CommandResult.on(index, "search", "--contour", "U", "--format", "jsonl")
                        .ok());
        assertEquals(
                "w/Oslo/high,0,2024-01-01,2024-01-03,0,\"[3,1,2]\",\"[[1,8],[2,9],[3,7]]\",3,,,,",
                CommandResult.on(
                                index,
                                "search",
                                "--pattern",
                                "7 8 9",
                                "--mode",
                                "parameterized",
                                "--delta",
                                "0",
                                "--alphabet",
                                "1,9",
                                "--format",
                                "csv")
                        .ok()
                        .lines()
                        .toList()
                        .getLast());
    }

    @Test
    void anExportComesBackAsItWas() throws IOException {
        try (Shapeseek direct = Shapeseek.open(index)) {
            for (String name : List.of("=1+1", "-x", "+x", "@x", "'x", " x ", "#x", "a,\"b\"", "NA")) {
                direct.add(Series.of(name, -999, 1.5, 1e-300).withLabels(Map.of("k", "=\"v\"")));
            }
            direct.add(Series.of("t", 1).withTimes(List.of(Time.parse("2024-01-01T00:00:00.000001Z"))));
            direct.add(Series.of("u", 1, 2).withTimes(List.of(Time.of(-1e-12), Time.of(20_240_101))));
        }
        String export = CommandResult.on(index, "export").ok();
        assertTrue(export.lines().noneMatch(line -> line.matches("\"?[-=+@].*")), export);
        Path other = folder.resolve("other");
        assertEquals(
                "",
                CommandResult.of(export, List.of("index", "-", "--index", other.toString()))
                        .err());
        assertEquals(export, CommandResult.on(other, "export").ok());
    }

    @Test
    void aDryRunTellsHowAndWritesNothing() {
        Path other = folder.resolve("other");
        String told = CommandResult.on(other, "index", "--dry-run", folder.resolve("w.csv"))
                .ok();
        assertTrue(told.contains("time: date (ymd)\n  keys: \"city\"\n  values: \"high\"\n"), told);
        assertTrue(told.endsWith("would index 2 series, 4 points (1 missing value left out) from 1 file\n"), told);
        assertFalse(Files.exists(other));
    }

    @Test
    void saysWhatWouldFindSomething() {
        assertTrue(CommandResult.on(index, "search", "--pattern", "1 2 3", "--mode", "exact")
                .err()
                .contains("--mode nearest"));
        assertTrue(CommandResult.on(index, "search", "--pattern", "1 2", "--label", "city=Bern")
                .err()
                .contains("labels leaves no series"));
        assertEquals(
                "",
                CommandResult.on(index, "search", "--pattern", "1 2", "--labels", "city=Oslo")
                        .err());
    }

    @Test
    void aBadPatternInAFileFailsAlone() throws IOException {
        Path patterns = Files.writeString(folder.resolve("p.txt"), "1 2\n\n1 x\n[3, 1, 2]\n");
        CommandResult run =
                CommandResult.on(index, "search", "--patterns", patterns, "--mode", "exact", "--format", "jsonl");
        run.refused("pattern 1:");
        assertEquals(
                List.of("0 1", "1 ", "2 0"),
                run.out()
                        .lines()
                        .map(Queries::json)
                        .map(line ->
                                line.get("pattern") + " " + line.path("start").asText())
                        .toList());
    }

    @Test
    void appendsOverlappingFilesAndRefusesAContradictingOneWhole() throws IOException {
        Path day = Files.writeString(
                folder.resolve("day.csv"), "city,date,high\nOslo,2024-01-03,2\nOslo,2024-01-04,5\nRome,2024-01-04,9\n");
        assertTrue(CommandResult.on(index, "index", day, "--name", "w", "--append")
                .err()
                .contains("skipped 1 point"));
        assertTrue(CommandResult.on(index, "index", day, "--name", "w", "--append")
                .ok()
                .startsWith("indexed 2 series, 0 new points"));
        Files.writeString(day, "city,date,high\nOslo,2024-01-05,6\n");
        CommandResult.on(index, "index", day, "--name", "w", "--append").ok();
        String before = CommandResult.on(index, "export").ok();
        assertTrue(before.contains("w/Oslo/high,2024-01-04,5,\nw/Oslo/high,2024-01-05,6,\n"), before);
        Files.writeString(day, "city,date,high\nOslo,2024-01-06,7\nRome,2024-01-04,8\n");
        CommandResult.on(index, "index", day, "--name", "w", "--append").refused("at 2024-01-04 it has 9, got 8");
        CommandResult.on(index, "delete", "w/Oslo/high", "w/Bern/high").refused("no series named");
        assertEquals(before, CommandResult.on(index, "export").ok());
        CommandResult.on(index, "delete", "w/Oslo/high").ok();
        assertFalse(CommandResult.on(index, "export").ok().contains("Oslo"));
    }

    @Test
    void saysWhatItReplaced() {
        assertTrue(CommandResult.on(index, "index", folder.resolve("w.csv"))
                .err()
                .contains("replaced w/Oslo/high, w/Rome/high"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --pattern=7                               | pattern must have at least 2 values
            --pattern=1,x                             | got "x"
            --pattern=1,2 --delta=1                   | mode nearest does not use delta; leave it out, or use mode delta-gamma or
            --pattern=1,2 --mode=delta-gamma          | needs delta
            --pattern=1,2 --mode=value --delta=-1     | delta must be 0 or more, got -1
            --pattern=1,2 --mode=fuzzy                | mode must be one of exact, delta-gamma
            --pattern=1.5,2 --mode=parameterized --gamma=1 | integers
            --contour=U600                            | at most 512 points, got 601
            --contour=U99999999999                    | longer than any index allows
            --contour=UX                              | got "X"
            --contour=U --ties=equal                  | a contour does not use ties
            --like=w/Oslo/high                        | goes with --last M
            --contour=U --like=w/Oslo/high --last=2   | exactly one of pattern, contour and like
            --contour=U --from=24                     | from is a bare number
            --contour=U --all --limit=3               | does not take limit
            --pattern=1,5;2,5                         | could be a decimal mark
            --patern=1,2                              | did you mean --pattern?
            """)
    void refusesABadSearchInOneLine(String arguments, String cause) {
        CommandResult.on(index, (Object[]) ("search " + arguments).split(" ", -1))
                .refused(cause);
    }

    @Test
    void aFailureChangesNothing() throws IOException {
        Path fresh = folder.resolve("fresh");
        CommandResult.on(fresh, "search", "--pattern", "1 2").refused("there is no index in");
        CommandResult.on(fresh, "index", folder.resolve("gone.csv")).refused("no such file");
        assertFalse(Files.exists(fresh));

        String before = CommandResult.on(index, "export").ok();
        Path bad = Files.writeString(
                folder.resolve("w.csv"), "city,date,high\nOslo,2024-01-01,3\nOslo,2024-01-02,4x\nOslo,2024-01-03,5\n");
        CommandResult.on(index, "index", bad).refused("line 3");
        CommandResult.on(index, "index", bad, "--config", "nr4").refused("another profile");
        CommandResult.on(folder, "index", bad).refused("is not an index");
        assertEquals(before, CommandResult.on(index, "export").ok());
    }

    @Test
    void everyCommandsHelpHasExamples() {
        for (String command : Main.parser("").getSubcommands().keySet()) {
            String help = CommandResult.of("", List.of(command, "--help")).ok();
            assertTrue(help.substring(help.indexOf("Examples:")).contains("shapeseek " + command), help);
        }
    }

    @Test
    void theDemoFindsAShapeInTheBundledData() {
        assertEquals(
                5,
                CommandResult.of("", List.of("demo", "--no-serve"))
                        .ok()
                        .lines()
                        .filter(line -> line.startsWith("weather/"))
                        .count());
    }
}
