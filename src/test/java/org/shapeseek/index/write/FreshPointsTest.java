package org.shapeseek.index.write;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.doubles.DoubleList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongList;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.shapeseek.engine.Engine;
import org.shapeseek.engine.Maintenance;
import org.shapeseek.index.format.LogPosition;
import org.shapeseek.index.format.Profile;
import org.shapeseek.index.log.LogRecord;
import org.shapeseek.index.log.LogWriter;
import org.shapeseek.index.read.Snapshot;
import org.shapeseek.series.Series;
import org.shapeseek.series.SeriesInfo;
import org.shapeseek.series.SeriesSource;
import org.shapeseek.series.ShapeseekException;
import org.shapeseek.testing.Fixtures;
import org.shapeseek.testing.Queries;
import org.shapeseek.testing.Shape;
import org.shapeseek.testing.TempFolder;

/** What is appended is there at once, for every reader, whether it is in the log or has been folded. */
class FreshPointsTest {
    @TempDir
    Path folder;

    @Property(tries = 5, seed = "1")
    void anyMixOfChangesReadsAsAPlainMapWould(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        Map<String, DoubleList> expected = new TreeMap<>();
        try (TempFolder temp = TempFolder.create()) {
            Path profile = Files.writeString(temp.path().resolve("profile"), "maxPatternLength=40\nchunkLength=16");
            Path place = temp.path().resolve("index");
            try (Engine one = Engine.openOrCreate(place, profile.toString());
                    Engine other = Engine.openOrCreate(place, profile.toString())) {
                Engine writer = random.nextBoolean() ? one : other;
                for (int step = 0; step < 40; step++) {
                    String name = "s" + random.nextInt(3);
                    double[] values =
                            Queries.pick(random, List.of(Shape.values())).make(random, 1 + random.nextInt(5));
                    int action = random.nextInt(12);
                    if (action == 0 && expected.remove(name) != null) {
                        writer.delete(name);
                    } else {
                        if (action == 1) {
                            expected.remove(name);
                            writer.add(Series.of(name, values));
                        } else {
                            writer.append(Series.of(name, values));
                        }
                        Arrays.stream(values)
                                .map(value -> value + 0.0)
                                .forEach(expected.computeIfAbsent(name, _ -> new DoubleArrayList())::add);
                    }
                    assertEquals(expected, contents(one));
                    assertEquals(expected, contents(other));
                }
                assertTrue(Maintenance.check(place).isSound());
                assertEquals(
                        expected.values().stream().mapToLong(List::size).sum(),
                        one.stats().size().points());
                Maintenance.reindex(place, null, LockOptions.USUAL, ProgressListener.NONE);
                assertEquals(List.of(), logs(place));
                assertEquals(expected, contents(one));
            }
        }
    }

    private static Map<String, List<Double>> contents(Engine index) {
        return index.series("*", null, 100).series().stream()
                .collect(Collectors.toMap(
                        SeriesInfo::name,
                        info -> index.points(info.name(), 0, 100_000).values()));
    }

    private static List<Path> logs(Path place) throws IOException {
        try (Stream<Path> files = Files.list(place)) {
            return files.filter(file -> LogPosition.isLog(file.getFileName().toString()))
                    .toList();
        }
    }

    /** Leaves 1 in a chunk, 2 in the log's committed part, and 3 and 4 in a record each. Returns the log's lengths after 2, 3 and 4. */
    private LongList crashAfterFour() throws IOException {
        LongList lengths = new LongArrayList();
        try (IndexFolder store = IndexFolder.open(folder, Profile::standard);
                Transaction change = store.begin(LockOptions.USUAL)) {
            change.logAppends();
            for (int value = 1; value <= 4; value++) {
                change.append(SeriesSource.of(Series.of("a", value)), _ -> {});
                change.commit();
                lengths.add(change.stored().fresh().logLength());
            }
        }
        return lengths.subList(1, 4);
    }

    private List<Double> stored() {
        try (Engine index = Engine.open(folder)) {
            return index.points("a", 0, 10).values();
        }
    }

    @Test
    void aRecordThatACrashCutShortIsDroppedAndWrittenOver() throws IOException {
        LongList lengths = crashAfterFour();
        Path log = logs(folder).getFirst();
        byte[] whole = Files.readAllBytes(log);
        for (long length = lengths.getLong(1); length < whole.length; length++) {
            Files.write(log, Arrays.copyOf(whole, (int) length));
            assertEquals(List.of(1.0, 2.0, 3.0), stored());
        }
        Files.write(log, Arrays.copyOf(Arrays.copyOf(whole, (int) lengths.getLong(1)), 2000));
        assertTrue(Maintenance.check(folder).isSound(), "sectors that never reached the disk are zeros");
        try (Engine index = Engine.open(folder)) {
            index.append(Series.of("a", 5));
            assertEquals(List.of(1.0, 2.0, 3.0, 5.0), stored());
        }
        assertEquals(List.of(), logs(folder), "closing folds");
    }

    @Test
    void aFlippedBitAnywhereInTheLogIsRefused() throws IOException {
        crashAfterFour();
        Path log = logs(folder).getFirst();
        byte[] whole = Files.readAllBytes(log);
        for (int at = 0; at < whole.length; at++) {
            byte[] damaged = whole.clone();
            damaged[at] ^= (byte) (1 << at % 8);
            Files.write(log, damaged);
            assertEquals(
                    ShapeseekException.Code.STORAGE,
                    assertThrows(ShapeseekException.class, this::stored).code());
        }
        assertEquals(
                Set.of(log.getFileName().toString()),
                Maintenance.check(folder).files().keySet());
    }

    @Test
    void salvageKeepsTheSoundStartOfADamagedLogAndSaysSo(@TempDir Path rescued) throws IOException {
        crashAfterFour();
        Path log = logs(folder).getFirst();
        byte[] bytes = Files.readAllBytes(log);
        bytes[bytes.length - 6] ^= 1;
        Files.write(log, bytes);
        assertFalse(Maintenance.salvage(folder, rescued, LockOptions.USUAL, ProgressListener.NONE)
                .isComplete());
        try (Engine index = Engine.open(rescued)) {
            assertEquals(List.of(1.0, 2.0, 3.0), index.points("a", 0, 10).values());
        }
        Files.delete(log);
        assertTrue(assertThrows(ShapeseekException.class, this::stored)
                .getMessage()
                .contains("missing"));
    }

    @Test
    void theLogsHalfOfAChangeWhoseCommitWasNotMadeDoesNotCount() throws IOException {
        LongList lengths = crashAfterFour();
        LogRecord deletion = new LogRecord(true, Set.of("a"), List.of());
        LogWriter.append(folder, logs(folder).getFirst().getFileName().toString(), lengths.getLong(2), deletion);
        assertEquals(List.of(1.0, 2.0, 3.0, 4.0), stored());
        try (Engine index = Engine.open(folder)) {
            index.add(Series.of("b", 1));
            assertEquals(List.of(1.0, 2.0, 3.0, 4.0), stored());
        }
    }

    @Test
    void manyFreshPointsAreFoldedWithoutBeingAskedFor() throws IOException {
        try (IndexFolder store = IndexFolder.open(folder, Profile::standard);
                GroupCommitter committer = new GroupCommitter(store, LockOptions.USUAL)) {
            for (int[] sizes : List.of(
                    new int[] {1, 1, 1, 1, 1, 1},
                    new int[] {4000, 4000, 4000, 4000, 300, 7},
                    new int[] {0, 0, 0, 0, 100, 0},
                    new int[] {0, 0, 0, 0, 0, 1})) {
                committer.submit(Set.of(), changes -> {
                    for (int i = 0; i < sizes.length; i++) {
                        changes.append(SeriesSource.of(Series.of("s" + i, new double[sizes[i]])), _ -> {});
                    }
                    return sizes;
                });
            }
            try (Snapshot snapshot = store.snapshot()) {
                assertEquals(400 + 8, snapshot.fresh().points(), "the long ones are folded");
                assertEquals(6 + 16_408, snapshot.windows(1));
            }
        }
    }

    @Test
    void anIndexOfFormatOneGetsNoLog() throws IOException {
        Fixtures.unpack(1, folder);
        try (Engine index = Engine.open(folder)) {
            index.append(Series.of("rows", 1));
            assertEquals(List.of(), logs(folder));
        }
    }
}
