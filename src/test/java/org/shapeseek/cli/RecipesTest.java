package org.shapeseek.cli;

import static java.util.Objects.requireNonNullElse;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.shapeseek.ingest.BinaryFiles;
import org.shapeseek.testing.Shape;

/** Runs the commands in {@code docs/recipes.md}, on files like those that it speaks of. */
class RecipesTest {
    /** The rows of the plant's table that have a spike. Two sensors take turns. */
    private static final List<Integer> SPIKES = List.of(300, 1001, 3500);

    @Test
    void everyCommandFindsSomething(@TempDir Path folder) throws Exception {
        Random random = new Random(1);
        Files.createDirectories(folder.resolve("prices"));
        for (String name : List.of("oil", "gold")) {
            double[] walk = Shape.CENTS.make(random, 3000);
            Files.write(
                    folder.resolve("prices/" + name + ".csv"),
                    Stream.concat(
                                    Stream.of("Date,Close"),
                                    IntStream.range(0, walk.length)
                                            .mapToObj(i ->
                                                    LocalDate.of(2015, 1, 1).plusDays(i) + "," + (90 + walk[i])))
                            .toList());
        }
        Files.write(
                folder.resolve("plant.csv"),
                Stream.concat(
                                Stream.of("time,sensor,pressure"),
                                IntStream.range(0, 4000)
                                        .mapToObj(i -> Instant.ofEpochSecond(1_700_000_000 + i / 2 * 60L) + ",pump"
                                                + i % 2 + ","
                                                + (random.nextInt(20) / 10.0 + (SPIKES.contains(i) ? 9 : 0))))
                        .toList());
        Files.createDirectories(folder.resolve("tunes"));
        int[] notes = {67, 67, 74, 74, 76, 76, 74, 72, 72, 71};
        Files.write(
                folder.resolve("tunes/star.mid"),
                BinaryFiles.midi(IntStream.range(0, notes.length)
                        .mapToObj(i -> new int[] {96 * i, 0, notes[i], 90})
                        .toArray(int[][]::new)));
        List<String> commands = Files.readAllLines(Path.of("docs/recipes.md")).stream()
                .filter(line -> line.startsWith("shapeseek "))
                .toList();
        assertTrue(commands.size() > 9);
        for (String command : commands) {
            List<String> words = Pattern.compile("\"([^\"]*)\"|\\S+")
                    .matcher(command.replaceFirst(" +# .*", ""))
                    .results()
                    .skip(1)
                    .map(word -> requireNonNullElse(word.group(1), word.group()))
                    .map(word -> !word.equals("index") && Files.exists(folder.resolve(word))
                            ? folder.resolve(word).toString()
                            : word)
                    .toList();
            CommandResult run = words.getFirst().equals("scan")
                    ? CommandResult.of("", words)
                    : CommandResult.on(folder.resolve("index"), words.toArray());
            assertTrue(run.ok().matches("(?s).*(indexed|/Close|/pressure|/channel0).*"), command + ": " + run);
            if (command.contains("# spikes")) {
                assertEquals(
                        SPIKES.stream()
                                .map(row -> "plant/pump" + row % 2 + "/pressure " + (row / 2 - 4))
                                .collect(Collectors.toSet()),
                        run.ok()
                                .lines()
                                .filter(line -> line.startsWith("plant/"))
                                .map(line -> line.replaceFirst("(\\S+) +(\\d+) .*", "$1 $2"))
                                .collect(Collectors.toSet()));
            }
        }
    }
}
