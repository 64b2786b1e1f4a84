package org.shapeseek.scan;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.shapeseek.cli.Main;
import org.shapeseek.query.Mode;
import org.shapeseek.query.Query;
import org.shapeseek.series.ShapeseekException;
import org.shapeseek.series.TimeKind;
import org.shapeseek.testing.Processes;

class ScanMemoryTest {
    private final StreamScanner scanner = new StreamScanner(
            List.of(Query.builder().pattern(1, 3, 2, 4).mode(Mode.EXACT).build()), (_, _) -> {}, 1 << 20);

    private StreamScanner.Feed feed(int number, int points) {
        StreamScanner.Feed feed = scanner.open("s" + number, Map.of(), () -> TimeKind.NUMBER);
        IntStream.range(0, points).forEach(i -> feed.add(i, i));
        return feed;
    }

    @Test
    void seriesThatFitWhileQuietAreRefusedWhenTheyGrow() {
        List<StreamScanner.Feed> feeds =
                IntStream.range(0, 2000).mapToObj(i -> feed(i, 1)).toList();
        ShapeseekException refusal = assertThrows(
                ShapeseekException.class,
                () -> feeds.forEach(feed -> IntStream.range(1, 100).forEach(i -> feed.add(i, i))));
        assertTrue(refusal.getMessage().contains("2,000 series need more than the 1 MB"), refusal.getMessage());
    }

    @Test
    void aSeriesThatHasEndedTakesNothing() {
        IntStream.range(0, 5000).forEach(i -> feed(i, 100).end());
        assertThrows(ShapeseekException.class, () -> IntStream.range(0, 5000).forEach(i -> feed(i, 100)));
    }

    @Test
    @Tag("slow")
    void aSmallHeapHoldsManyKeysAndTheLimitComesBeforeItRunsOut(@TempDir Path folder)
            throws IOException, InterruptedException {
        Path rows = Files.write(
                folder.resolve("rows.csv"),
                Stream.concat(
                                Stream.of("id,time,value"),
                                IntStream.range(0, 400_000).mapToObj(i -> "k" + i + ",1," + i % 7))
                        .toList());
        ProcessBuilder command =
                Processes.java(Main.class, "scan", "--mode=exact", "--pattern=1 3 2 4", "--key=id", "--time=time");
        command.command(command.command().stream()
                .map(word -> word.startsWith("-Xmx") ? "-Xmx96m" : word)
                .toList());
        Process scan =
                command.redirectInput(rows.toFile()).redirectErrorStream(true).start();
        String output = scan.inputReader().readAllAsString();
        assertEquals(2, scan.waitFor(), output);
        assertTrue(output.matches("(?s).* 1[2-9]\\d,\\d{3} series need more than.*"), output);
    }
}
