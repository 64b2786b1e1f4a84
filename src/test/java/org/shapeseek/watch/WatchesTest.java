package org.shapeseek.watch;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.shapeseek.watch.WatchContract.PEAK;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.shapeseek.concurrent.Cancellation;
import org.shapeseek.engine.Engine;
import org.shapeseek.engine.Maintenance;
import org.shapeseek.index.write.LockOptions;
import org.shapeseek.index.write.ProgressListener;
import org.shapeseek.series.Series;
import org.shapeseek.series.ShapeseekException;
import org.shapeseek.series.Time;
import org.shapeseek.testing.Fixtures;

class WatchesTest {
    @TempDir
    Path root;

    private Path folder;
    private Engine index;
    private Watches watches;

    @BeforeEach
    void open() {
        folder = root.resolve("index");
        index = Engine.openOrCreate(folder);
        watches = index.watches();
    }

    @AfterEach
    void close() {
        index.close();
    }

    private static List<Long> starts(Watches watches) {
        return watches.alerts(0, null, Integer.MAX_VALUE).stream()
                .map(alert -> alert.hit().start())
                .toList();
    }

    private static Map<String, Object> peak(String field, Object value) {
        Map<String, Object> query = new HashMap<>(PEAK);
        query.put(field, value);
        return query;
    }

    private static Series peaks(String name, int count) {
        return Series.of(
                name,
                IntStream.range(0, 3 * count)
                        .mapToDouble(i -> new int[] {1, 3, 2}[i % 3])
                        .toArray());
    }

    @Test
    void whatAWatchCannotBeIsRefusedAndNothingIsCreated() {
        Map.of("asOf", "2024-01-01", "endsWithin", 3, "limit", 5, "firstSeen", false)
                .forEach((field, value) -> assertEquals(
                        field,
                        assertThrows(ShapeseekException.class, () -> watches.put("w", peak(field, value), List.of()))
                                .field()));
        assertThrows(ShapeseekException.class, () -> watches.put("w", peak("runs", true), List.of()));
        assertThrows(ShapeseekException.class, () -> watches.put("w", peak("mode", "correlation"), List.of()));
        for (String name : List.of("", "a/b", "..", "a\nb", "x".repeat(201))) {
            assertEquals(
                    "name",
                    assertThrows(ShapeseekException.class, () -> watches.put(name, PEAK, List.of()))
                            .field());
        }
        assertFalse(watches.remove("w"));
        assertFalse(watches.awaitAlert(0, Duration.ZERO, Cancellation.NONE));
        assertFalse(Files.exists(folder));
    }

    @Test
    void theNumberOfWatchesIsLimited() throws IOException {
        watches.put("w", PEAK, List.of());
        watches.stored.update(all -> Collections.nCopies(Watches.MAX_WATCHES, all.getFirst()));
        assertEquals(
                ShapeseekException.Code.TOO_LARGE,
                assertThrows(ShapeseekException.class, () -> watches.put("x", PEAK, List.of()))
                        .code());
    }

    @Test
    void theSameQueryGoesOnWithItsExampleAndAnotherStartsAgain() throws IOException {
        index.add(peaks("a", 1));
        Map<String, Object> like = Map.of("like", Map.of("series", "a", "last", 3), "mode", "exact");
        Watch made = watches.put("w", like, List.of());
        index.append(Series.of("a", 1, 3, 2, 1));
        assertEquals(made, watches.put("w", like, List.of()));
        assertEquals(made.createdAt(), watches.put("w", like, List.of("chat")).createdAt());
        SteppedEvaluator server = new SteppedEvaluator(watches).catchUp();
        assertEquals(List.of(3L), starts(watches));
        index.append(Series.of("a", 3, 2));
        watches.put("w", PEAK, List.of());
        server.catchUp();
        assertEquals(List.of(3L), starts(watches));
        assertEquals(Map.of("w", 0L), watches.alertCounts());
    }

    @Test
    void aSeriesThatAppearsOrComesBackIsWatchedFromItsEnd() throws IOException {
        watches.put("w", PEAK, List.of());
        index.add(peaks("a", 2));
        new SteppedEvaluator(watches).catchUp();
        index.append(peaks("a", 1));
        SteppedEvaluator server = new SteppedEvaluator(watches).catchUp();
        index.delete("a");
        server.catchUp();
        index.add(peaks("a", 5));
        server.catchUp();
        index.append(peaks("a", 1));
        server.catchUp();
        assertEquals(List.of(6L, 15L), starts(watches));
    }

    @Test
    void copiesRepeatNoAlertAndAnotherSeriesIsWatchedFromItsEnd() throws IOException {
        index.add(peaks("a", 1));
        watches.put("w", PEAK, List.of());
        SteppedEvaluator server = new SteppedEvaluator(watches);
        Series laterPart = peaks("a", 3)
                .withTimes(IntStream.range(6, 15).mapToObj(Time::of).toList());
        for (Series copy : List.of(peaks("a", 3), peaks("a", 1), peaks("a", 4), laterPart, Series.of("a", 0, 7, 5))) {
            index.add(copy);
            server.catchUp();
        }
        index.append(peaks("a", 1));
        server.catchUp();
        assertEquals(
                List.of(3.0, 6.0, 9.0, 12.0, 3.0),
                watches.alerts(0, null, 99).stream()
                        .map(alert -> alert.hit().from().toNumber())
                        .toList());
    }

    @Test
    void valuesThatWereReplacedInPlaceAreReadAgain() throws IOException {
        index.add(Series.of("a", 0, 9, 9));
        watches.put("w", PEAK, List.of());
        SteppedEvaluator server = new SteppedEvaluator(watches).catchUp();
        index.add(Series.of("a", 0, 1, 3));
        server.catchUp();
        index.append(Series.of("a", 2));
        server.catchUp();
        assertEquals(List.of(1L), starts(watches));
    }

    @Test
    void aMatchWaitsForAChannelThatIsNotThereYet() throws IOException {
        watches.put(
                "w",
                peak("with", List.of(Map.of("channel", "b", "pattern", List.of(1, 3, 2), "minSimilarity", 0.9))),
                List.of());
        index.add(peaks("a", 1));
        SteppedEvaluator server = new SteppedEvaluator(watches).catchUp();
        index.append(peaks("a", 2));
        server.catchUp();
        index.add(peaks("b", 2));
        server.catchUp();
        assertEquals(List.of(3L), starts(watches));
    }

    @Test
    void aWatchThatFailsSaysWhyAndStopsNoOther() throws IOException {
        watches.put("clock", peak("every", "1d"), List.of());
        watches.put("sum", Map.of("contour", "U", "every", 10, "aggregate", "sum"), List.of());
        watches.put("fine", PEAK, List.of());
        index.add(Series.of("a", Double.MAX_VALUE, Double.MAX_VALUE));
        SteppedEvaluator server = new SteppedEvaluator(watches).catchUp();
        index.append(peaks("a", 3));
        server.catchUp();
        assertEquals(List.of(2L, 5L, 8L), starts(watches));
        assertEquals(Set.of("clock", "sum"), server.evaluation.errors().keySet());
        assertTrue(server.evaluation.errors().get("sum").contains("too large"));
        Evaluation cramped = new Evaluation(watches, new WatchMemory(100), Cancellation.NONE);
        cramped.round();
        assertTrue(cramped.errors().get("fine").contains("raise the heap"));
    }

    @Test
    void onlyTheLatestAlertsAreKeptAndARestartRepeatsNone() throws IOException {
        Watches few = new Watches(watches.index, watches.store, 1000);
        index.add(peaks("a", 1));
        few.put("w", PEAK, List.of());
        for (int batch = 0; batch < 4; batch++) {
            index.append(peaks("a", 1000));
            new SteppedEvaluator(few).catchUp();
        }
        assertEquals(LongStream.rangeClosed(3001, 4000).map(i -> 3 * i).boxed().toList(), starts(few));
        assertEquals(
                List.of(3501L, 3502L),
                few.alerts(3500, "w", 2).stream().map(Alert::id).toList());
        assertEquals(List.of(), few.alerts(0, "other", 2));
        assertFalse(Files.exists(folder.resolve("watches/alerts-1")));
    }

    @Test
    void anIndexOfFormatOneKeepsWatchesAndSoDoesACopyOfItsFolder(@TempDir Path old) throws IOException {
        Fixtures.unpack(1, old);
        try (Engine first = Engine.open(old)) {
            first.add(peaks("a", 1));
            first.watches().put("w", peak("series", "a"), List.of());
            first.append(peaks("a", 1));
            new SteppedEvaluator(first.watches()).catchUp();
            assertEquals(1, first.stats().format());
        }
        Path copy = root.resolve("copy");
        try (Stream<Path> files = Files.walk(old)) {
            for (Path file : files.toList()) {
                Files.copy(file, copy.resolve(old.relativize(file)));
            }
        }
        try (Engine second = Engine.open(copy)) {
            second.append(peaks("a", 1));
            new SteppedEvaluator(second.watches()).catchUp();
            assertEquals(List.of(3L, 6L), starts(second.watches()));
        }
    }

    @Test
    void watchesOutliveAReindexAndSalvageCopiesWhatIsSound() throws IOException {
        index.add(peaks("a", 1));
        watches.put("w", PEAK, List.of());
        index.append(peaks("a", 500));
        SteppedEvaluator server = new SteppedEvaluator(watches).catchUp();
        Maintenance.reindex(folder, null, LockOptions.USUAL, ProgressListener.NONE);
        index.append(peaks("a", 1));
        server.catchUp();
        assertEquals(501, watches.alerts(0, null, 999).size());
        assertTrue(Maintenance.check(folder).isSound());
        for (String key : List.of("alerts-1", "alerts")) {
            Path file = folder.resolve("watches").resolve(key);
            byte[] sound = Files.readAllBytes(file);
            byte[] damaged = sound.clone();
            damaged[damaged.length / 2] ^= 1;
            Files.write(file, damaged);
            assertEquals(
                    Set.of("watches/" + key), Maintenance.check(folder).files().keySet());
            try (Engine again = Engine.open(folder)) {
                assertTrue(assertThrows(ShapeseekException.class, () -> starts(again.watches()))
                        .getMessage()
                        .contains("is damaged"));
            }
            Path target = root.resolve(key);
            assertFalse(Maintenance.salvage(folder, target, LockOptions.USUAL, ProgressListener.NONE)
                    .isComplete());
            assertTrue(Maintenance.check(target).isSound());
            try (Engine copy = Engine.open(target)) {
                copy.append(peaks("a", 1));
                new SteppedEvaluator(copy.watches()).catchUp();
                assertEquals(1506, starts(copy.watches()).getLast());
                assertTrue(
                        key.equals("alerts")
                                ? copy.watches().alerts(0, null, 1).getFirst().id() > 501
                                : copy.watches().lastAlertId() == 502);
            }
            Files.write(file, sound);
        }
    }
}
