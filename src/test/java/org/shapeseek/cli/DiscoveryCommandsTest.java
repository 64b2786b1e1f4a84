package org.shapeseek.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The commands that take no pattern, on two years of weekly cycles. One series has a spike in each year. */
class DiscoveryCommandsTest {
    @TempDir
    static Path folder;

    @BeforeAll
    static void index() throws IOException {
        StringBuilder rows = new StringBuilder("date,calm,spiky\n");
        for (int day = 0; day < 730; day++) {
            double value = day % 7 + day * 7919 % 101 / 1000.0;
            rows.append(LocalDate.of(2021, 1, 1).plusDays(day) + "," + value + ","
                    + (day == 100 || day == 450 ? 50 : value) + "\n");
        }
        CommandResult.on(
                        folder.resolve("index"),
                        "index",
                        Files.writeString(folder.resolve("=weeks.csv"), rows),
                        "--label",
                        "site=a")
                .ok();
    }

    private static CommandResult run(String line) {
        return CommandResult.on(folder.resolve("index"), (Object[]) line.split(" ", -1));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            anomalies spiky --duration 14 --against calm               | anomalies =weeks/spiky --duration 14 --against =weeks/calm
            anomalies spiky --duration 14 --against-to 2021            | anomalies =weeks/spiky --duration 14 --against-to 2021-12-31
            anomalies --duration 14 --from 2022 --against-to 2021-02   | anomalies * --duration 14 --from 2022-01-01 --against-to 2021-02
            anomalies --duration 14 --to 2021-06 --against-from 2022   | anomalies * --duration 14 --to 2021-06 --against-from 2022-01-01
            anomalies spiky --duration 14 --against-labels site=a      | anomalies --series =weeks/spiky --duration 14 --against *
            motifs calm --duration 2w --label site=a                   | motifs =weeks/calm --duration 14 --every 1d
            """)
    void looseArgumentsMeanTheWholeOnes(String loose, String whole) {
        String expected = run(whole).ok();
        assertTrue(expected.contains("Even noise"), expected);
        assertEquals(expected, run(loose).ok());
    }

    @Test
    void everyFormatHasTheSameAnomalies() throws IOException {
        String command = "anomalies spiky --duration 14 --against calm -n 2 --format ";
        JsonNode anomalies =
                new ObjectMapper().readTree(run(command + "json").ok()).get("anomalies");
        List<String> lines = run(command + "jsonl").ok().lines().toList();
        CommandResult csv = run(command + "csv");
        List<String> rows = csv.ok().lines().skip(1).toList();
        assertEquals(List.of(2, 2, 2), List.of(anomalies.size(), lines.size(), rows.size()));
        for (int i = 0; i < 2; i++) {
            JsonNode own = anomalies.get(i);
            assertEquals(own, new ObjectMapper().readTree(lines.get(i)));
            assertTrue(rows.get(i).startsWith("\"'=weeks/spiky\"," + own.get("start") + ","), rows.get(i));
            assertTrue(rows.get(i).contains(",\"'=weeks/calm\"," + own.at("/nearest/start") + ","), rows.get(i));
        }
        assertTrue(csv.err().contains("Even noise"), csv.err());
    }

    @Test
    void aMotifKeepsItsCountWhateverMembersAreListed() {
        String command = "motifs calm --duration 7 --align 1w -n 1 --format ";
        assertEquals(
                20,
                run(command + "csv")
                        .ok()
                        .lines()
                        .filter(line -> line.startsWith("0,103,\"'=weeks"))
                        .count());
        assertTrue(run(command + "csv --members 0").ok().endsWith("values\n0,103,,,,,,,,\n"));
        assertEquals(
                "{\"count\":103,\"hits\":[]}\n",
                run(command + "jsonl --members 0").ok());
        assertTrue(run(command + "table --members 0").ok().contains("0    103\n"));
    }

    @Test
    void anEmptyAnswerSaysWhatToTry() {
        assertTrue(run("anomalies --from 2030").err().contains("the chosen ones end by 2022-12-31"));
        assertTrue(run("anomalies calm --against zebra*").err().contains("zebra*"));
        assertTrue(run("motifs calm --duration 700").err().contains("another duration"));
    }

    @Test
    void badArgumentsAreRefused() {
        run("anomalies calm --series spiky").refused("give the series once");
        run("anomalies --against-from 2022-03 --against-to 2021").refused("in against");
        run("anomalies -n 101").refused("100");
        run("motifs --duration 7-14").refused("one duration");
        run("motifs --against calm").refused("unknown option");
    }
}
