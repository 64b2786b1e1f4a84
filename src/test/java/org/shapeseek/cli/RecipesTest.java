package org.shapeseek.cli;

import static java.util.Objects.requireNonNullElse;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.shapeseek.engine.Shapeseek;
import org.shapeseek.query.Hit;
import org.shapeseek.query.Mode;
import org.shapeseek.query.Query;
import org.shapeseek.series.SeriesInfo;
import org.shapeseek.testing.Eventually;
import org.shapeseek.testing.Processes;

/** Runs the commands in the manual's recipes. They must print what it shows, and find what was planted. */
class RecipesTest {
    private static final Pattern EXAMPLE =
            Pattern.compile("(?ms)^\\$ (?:tail -n \\+1 -f (\\S+) \\| )?shapeseek ([^\\n]*)\\n(.*?)(?=^\\$ |^```)");

    @TempDir
    static Path folder;

    private static final Map<String, String> SHOWN = new LinkedHashMap<>();
    private static final Map<String, String> PRINTED = new LinkedHashMap<>();

    @BeforeAll
    static void runAll() throws IOException {
        String page = Files.readString(Path.of("docs/recipes.md")) + Files.readString(Path.of("docs/discovery.md"));
        for (java.util.regex.Matcher example = EXAMPLE.matcher(page); example.find(); ) {
            List<String> words = Pattern.compile("([\"'])(.*?)\\1|\\S+")
                    .matcher(example.group(2))
                    .results()
                    .map(word -> requireNonNullElse(word.group(2), word.group()))
                    .map(word ->
                            word.startsWith("samples") ? folder.resolve(word).toString() : word)
                    .toList();
            String input = example.group(1) == null ? "" : Files.readString(folder.resolve(example.group(1)));
            CommandResult run = List.of("scan", "demo").contains(words.getFirst())
                    ? CommandResult.of(input, words)
                    : CommandResult.on(folder.resolve("index"), words.toArray());
            SHOWN.put(example.group(2), withoutTimings(example.group(3)));
            PRINTED.put(
                    example.group(2),
                    cutLike(example.group(3), withoutTimings(run.ok().replace(folder + "/", ""))));
        }
        assertEquals(page.lines().filter(line -> line.startsWith("$ ")).count(), SHOWN.size());
    }

    /** The page may show only the first lines of a long table, and then three dots. */
    private static String cutLike(String shown, String printed) {
        return shown.endsWith("\n...\n")
                ? printed.lines().limit(shown.lines().count() - 1).collect(Collectors.joining("\n", "", "\n...\n"))
                : printed;
    }

    private static String withoutTimings(String output) {
        return output.replaceAll("\\(\\w+, [\\d.]+ ms\\)|in [\\d.]+ s\\n", "");
    }

    @Test
    void eachCommandPrintsWhatThePageShows() {
        SHOWN.forEach((command, shown) -> assertEquals(shown, PRINTED.get(command), command));
    }

    /** Runs the recipe's own text in a shell, with free ports in place of its two. */
    @Test
    @Tag("slow")
    void theFeedReachesTheWebhook() throws Exception {
        String page = Files.readString(Path.of("docs/recipes.md"));
        InetAddress loopback = InetAddress.getLoopbackAddress();
        try (ServerSocket one = new ServerSocket(0, 1, loopback);
                ServerSocket two = new ServerSocket(0, 1, loopback)) {
            page = page.replaceAll("\\b7700\\b", "" + one.getLocalPort())
                    .replaceAll("\\b7701\\b", "" + two.getLocalPort());
        }
        String[] blocks = page.substring(page.indexOf("## Live alerts")).split("```\\w*\n", -1);
        String program = Processes.java(Main.class).command().stream()
                .map(word -> "'" + word + "'")
                .collect(Collectors.joining(" "));
        Path printed = folder.resolve("printed");
        Process shell = new ProcessBuilder(
                        "bash", "-ec", "shapeseek() { " + program + " \"$@\"; }\n" + blocks[1] + "wait")
                .directory(folder.toFile())
                .redirectOutput(printed.toFile())
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        try {
            Eventually.holds(() -> !shell.isAlive() || Files.readString(printed).contains("#alert=2"));
            assertEquals(
                    blocks[3].lines().toList(),
                    Files.readAllLines(printed).stream()
                            .filter(line -> line.startsWith("Watch"))
                            .toList());
        } finally {
            shell.descendants().forEach(ProcessHandle::destroy);
            shell.waitFor();
        }
    }

    /** An event is a series and a time within it, from the README of the made-up data. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            search double-bottom      | SOUTH 2022-07-15, NORTH 2020-04-10, EAST 2023-09-25
            search v                  | WEST 2024-12-10
            search head-and-shoulders | WEST 2021-04-25
            search spike              | pump2 2024-05-06T09:40, pump1 2024-05-06T17:05, pump1 2024-05-06T03:20
            search R9                 | pump2 2024-05-06T13:40
            search 0                  | oven 2024-05-06T09:50
            search double-bottom --series coin/Close | coin 2024-02-20
            search v --series tank    | tank 2024-06-04T18:00
            search --like grid        | grid 2024-03-28T12:00, grid 2024-04-01T11:00
            search --like imu/x       | imu/x 50, imu/x 35
            search double-bottom --series '*/Close' | ALDER 2024-03-27, CEDAR 2024-07-18
            search v --series pipe/pressure | pipe 2024-05-06T07:10, pipe 2024-05-06T12:20
            scan                      | pump1 2024-05-06T03:20, pump1 2024-05-06T17:05, pump2 2024-05-06T09:40
            anomalies plant/pump2/pressure | pump2 2024-05-06T13:10
            anomalies grid/load --duration 1d --align 1d --against-to | grid 2024-04-10T14:00, grid 2024-03-28T12:00, grid 2024-04-01T11:00, grid 2024-03-17T12:00
            search C4                 | twinkle 1
            search RURURD             | twinkle 1
            search E4                 | ode-to-joy 96
            """)
    void theHitsAreThePlantedEventsAndNoOthers(String start, String events) {
        String command = PRINTED.keySet().stream()
                .filter(own -> own.startsWith(start + " "))
                .findFirst()
                .orElseThrow();
        List<String[]> hits = PRINTED.get(command)
                .lines()
                .skip(1)
                .takeWhile(line -> !line.isEmpty() && !line.equals("..."))
                .filter(line -> !line.startsWith(" "))
                .map(line -> line.split(" +", -1))
                .toList();
        String[] planted = events.split(", ", -1);
        assertEquals(planted.length, hits.size());
        for (int i = 0; i < planted.length; i++) {
            String[] event = planted[i].split(" ", 2);
            String[] hit = hits.get(i);
            boolean within = event[1].contains("-")
                    ? hit[2].compareTo(event[1]) <= 0 && event[1].compareTo(hit[3]) <= 0
                    : Long.parseLong(hit[2]) <= Long.parseLong(event[1])
                            && Long.parseLong(event[1]) <= Long.parseLong(hit[3]);
            assertTrue(hit[0].contains(event[0]) && within, planted[i] + " is not " + String.join(" ", hit));
        }
    }

    /** A beat is a window that is at least as alike as every other within a sixth of a second. One is the example. */
    @Test
    void theCountHasEveryBeatThatIsAlike() {
        try (Shapeseek index = Shapeseek.open(folder.resolve("index"))) {
            double[] values = index.points("heartbeat/MLII", 0, 21_600).values().stream()
                    .mapToDouble(value -> value)
                    .toArray();
            double[] example = standardized(values, 19_908);
            double[] alike = IntStream.rangeClosed(0, values.length - example.length)
                    .mapToDouble(start -> {
                        double[] window = standardized(values, start);
                        return IntStream.range(0, window.length)
                                .mapToDouble(i -> window[i] * example[i])
                                .sum();
                    })
                    .toArray();
            long beats = IntStream.range(0, alike.length)
                    .filter(start -> alike[start] >= 0.95
                            && Arrays.stream(alike, Math.max(0, start - 60), Math.min(alike.length, start + 61))
                                    .allMatch(other -> other <= alike[start]))
                    .count();
            assertTrue(PRINTED.entrySet().stream()
                    .anyMatch(own ->
                            own.getKey().contains("heartbeat") && own.getValue().startsWith((beats - 1) + " matches")));
        }
    }

    private static double[] standardized(double[] values, int start) {
        double[] window = Arrays.copyOfRange(values, start, start + 217);
        double mean = Arrays.stream(window).average().orElseThrow();
        double norm = Math.sqrt(Arrays.stream(window)
                .map(value -> (value - mean) * (value - mean))
                .sum());
        return Arrays.stream(window).map(value -> (value - mean) / norm).toArray();
    }

    /** A wide beat stays above half its height for more than 20 samples, which is 55 ms. */
    @Test
    void theBeatsLikeAWideOneAreWide() {
        try (Shapeseek index = Shapeseek.open(folder.resolve("index"))) {
            List<Hit> beats = index.search(Query.builder()
                            .like("heartbeat/MLII", 19_908, 217)
                            .mode(Mode.CORRELATION)
                            .minSimilarity(0.95)
                            .limit(99)
                            .build())
                    .hits();
            assertTrue(beats.size() > 20);
            for (Hit beat : beats) {
                double half = (Collections.max(beat.values()) + beat.values().getFirst()) / 2;
                assertTrue(beat.values().stream().filter(value -> value > half).count() > 20, beat.toString());
            }
        }
    }

    @Test
    void aWarpFindsMostTunesWithANoteMissing() {
        List<Boolean> found = new ArrayList<>();
        try (Shapeseek index = Shapeseek.open(folder.resolve("index"))) {
            for (SeriesInfo tune : index.series("tunes/*", null, 9).series()) {
                for (int missing = 1; missing < 12; missing++) {
                    List<Double> notes =
                            new ArrayList<>(index.points(tune.name(), 0, 13).values());
                    notes.remove(missing);
                    Query query = Query.builder()
                            .pattern(
                                    notes.stream().mapToDouble(note -> note + 5).toArray())
                            .mode(Mode.CORRELATION)
                            .warp(2)
                            .series("tunes/*")
                            .limit(1)
                            .build();
                    found.add(index.search(query).hits().getFirst().series().equals(tune.name()));
                }
            }
        }
        assertTrue(Collections.frequency(found, true) > 0.8 * found.size(), found.toString());
    }
}
