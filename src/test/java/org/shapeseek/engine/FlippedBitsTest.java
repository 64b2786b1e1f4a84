package org.shapeseek.engine;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.SegmentInfos;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.shapeseek.cli.CommandResult;
import org.shapeseek.concurrent.Cancellation;
import org.shapeseek.field.Amount;
import org.shapeseek.index.maintenance.IndexCheck;
import org.shapeseek.index.maintenance.Salvage;
import org.shapeseek.index.read.DamageReport;
import org.shapeseek.index.read.Overview;
import org.shapeseek.index.write.LockOptions;
import org.shapeseek.index.write.ProgressListener;
import org.shapeseek.query.Hit;
import org.shapeseek.query.Mode;
import org.shapeseek.query.Query;
import org.shapeseek.query.Strategy;
import org.shapeseek.series.Series;
import org.shapeseek.series.SeriesInfo;
import org.shapeseek.series.ShapeseekException;
import org.shapeseek.series.Time;
import org.shapeseek.testing.ErrorLog;
import org.shapeseek.testing.Seeds;
import org.shapeseek.testing.Shape;
import org.shapeseek.view.View;

/** Whichever file is damaged, no reply holds what was not stored, no write bends a sound series, and the advice works. */
class FlippedBitsTest {
    private static final List<String> NAMES = List.of("alpha", "bravo", "charlie", "delta", "echo");

    @TempDir
    static Path scratch;

    private static final Map<String, byte[]> FILES = new TreeMap<>();
    private static final Map<String, double[]> STORED = new TreeMap<>();

    @AutoClose
    final ErrorLog log = new ErrorLog();

    /** A segment of separate files with deletions, as a large one is, and a small compound one. */
    @BeforeAll
    static void build() throws IOException {
        Path folder = scratch.resolve("sound");
        Path profile = Files.writeString(scratch.resolve("small.properties"), "chunkLength=64\nmaxPatternLength=16\n");
        Random random = new Random(1);
        try (Engine index = Engine.openOrCreate(folder, profile.toString())) {
            for (String name : NAMES) {
                STORED.put(name, (name.length() == 5 ? Shape.CENTS : Shape.NOISE).make(random, 150));
                index.add(Series.of(name, stored(name)).withLabels(Map.of("k", name)));
            }
            index.add(Series.of("gone", 1, 2, 3));
        }
        try (Directory directory = FSDirectory.open(folder);
                IndexWriter writer = new IndexWriter(directory, new IndexWriterConfig(null))) {
            writer.getConfig().getMergePolicy().setNoCFSRatio(0);
            writer.forceMerge(1);
        }
        try (Engine index = Engine.open(folder)) {
            index.delete("gone");
            append(index, "echo", STORED);
        }
        for (String file : FSDirectory.listAll(folder)) {
            if (!file.startsWith("write.")) {
                FILES.put(file, Files.readAllBytes(folder.resolve(file)));
            }
        }
        for (String kind : List.of(".dvd", ".tim", ".cfs", ".liv", ".si")) {
            assertTrue(FILES.keySet().stream().anyMatch(file -> file.endsWith(kind)), kind);
        }
    }

    private static double[] stored(String name) {
        return Objects.requireNonNull(STORED.get(name), name);
    }

    private static String file(String suffix) {
        return FILES.keySet().stream()
                .filter(name -> name.endsWith(suffix))
                .findFirst()
                .orElseThrow();
    }

    private static byte[] bytes(String file) {
        return Objects.requireNonNull(FILES.get(file));
    }

    /** A copy of the index in which these bits of one file are flipped. */
    private static Path damaged(String file, int... bits) throws IOException {
        Path folder = Files.createTempDirectory(scratch, "index");
        for (String name : FILES.keySet()) {
            byte[] bytes = bytes(name).clone();
            for (int bit : name.equals(file) ? bits : new int[0]) {
                bytes[bit / 8] ^= (byte) (1 << bit % 8);
            }
            Files.write(folder.resolve(name), bytes);
        }
        return folder;
    }

    @Test
    void aBentNameCostsNothing() throws IOException {
        String terms = new String(bytes(file(".tim")), ISO_8859_1);
        Path folder = damaged(file(".tim"), 8 * terms.lastIndexOf("bravo") + 32);
        Map<String, double[]> expected = new TreeMap<>(STORED);
        try (Engine index = Engine.open(folder)) {
            assertEquals(
                    NAMES,
                    index.series("*", null, 9).series().stream()
                            .map(SeriesInfo::name)
                            .toList());
            append(index, "bravo", expected);
        }
        CommandResult.on(folder, "delete", "bravn").refused("bravn");
        CommandResult.on(folder, "reindex").ok();
        assertHolds(folder, expected);
    }

    @Test
    void aSegmentIsSalvagedWithoutItsInfoFile() throws IOException {
        Path folder = damaged(file(".si"));
        Files.write(folder.resolve(file(".si")), new byte[0]);
        assertTrue(CommandResult.on(folder, "check").err().contains("shapeseek salvage"));
        Path target = scratch.resolve("rescued");
        assertTrue(CommandResult.on(folder, "salvage", target).ok().endsWith("nothing was lost\n"));
        assertHolds(target, STORED);
        CommandResult.on(folder, "salvage", target).refused("new or empty folder");
    }

    @Test
    void aBentVersionIsNotTakenForANewerRelease() throws IOException {
        String commit =
                SegmentInfos.getLastCommitSegmentsFileName(FILES.keySet().toArray(String[]::new));
        for (String file : List.of(commit, file(".cfs"), file(".dvd"))) {
            // A header has a magic number, a name with its length, and then the version.
            Path folder = damaged(file, 8 * (Integer.BYTES + 1 + bytes(file)[Integer.BYTES]));
            assertFalse(unlessRefused(() -> Engine.open(folder).close()), file);
            assertEquals(DamageReport.SALVAGE, Maintenance.check(folder).remedy());
        }
    }

    @Test
    void aSalvageNamesWhatIsLost() throws IOException {
        Path folder = damaged(file(".cfs"));
        Files.delete(folder.resolve(file(".cfs")));
        CommandResult run = CommandResult.on(folder, "salvage", scratch.resolve("most"));
        assertTrue(run.status() == 1 && run.out().startsWith("lost series echo: "), run.toString());
        Map<String, double[]> rest = new TreeMap<>(STORED);
        rest.remove("echo");
        assertHolds(scratch.resolve("most"), rest);
    }

    @Test
    void aWalkGoesOnPastADamagedSummary() throws IOException {
        String values = new String(bytes(file(".dvd")), ISO_8859_1);
        List<String> visited = new ArrayList<>();
        try (Engine index = Engine.open(damaged(file(".dvd"), 8 * values.indexOf("\1k\5bravo") + 24))) {
            index.forEach("*", (info, _) -> visited.add(info.name()), (name, _) -> visited.add("not " + name));
        }
        assertEquals(List.of("alpha", "not bravo", "charlie", "delta", "echo"), visited);
    }

    @Test
    void flipsAmongTheValuesAreNeverShown() throws IOException {
        Random random = Seeds.random(1);
        for (int i = 0; i < 40; i++) {
            Path folder = damaged(file(".dvd"), random.nextInt(8 * bytes(file(".dvd")).length));
            unlessRefused(() -> read(folder));
        }
    }

    @Test
    @Tag("slow")
    void flipsInEverySortOfFile() throws IOException {
        Random random = Seeds.random(2);
        int rounds = Integer.getInteger("flips", 2);
        for (String file : FILES.keySet()) {
            int size = 8 * bytes(file).length;
            for (int i = 0; i < (file.matches(".*(dvd|tim|cfs)") ? 8 : 1) * rounds; i++) {
                // Names lie at the end of the terms. A salvage puts one bit right, so every other case has two.
                int bit = file.endsWith(".tim") ? size - 1 - random.nextInt(8 * 400) : random.nextInt(size);
                int[] bits = i % 2 == 0 || file.startsWith("segments") ? new int[] {bit} : new int[] {bit, bit ^ 1};
                try {
                    survive(file, bits);
                } catch (AssertionError | RuntimeException e) {
                    throw new AssertionError(file + ", bits " + Arrays.toString(bits), e);
                }
            }
        }
    }

    private static void survive(String file, int[] bits) throws IOException {
        Path folder = damaged(file, bits);
        unlessRefused(() -> read(folder));
        IndexCheck before = Maintenance.check(folder);
        assertEquals(Set.of(file), before.files().keySet());
        Map<String, double[]> expected = new TreeMap<>(STORED);
        unlessRefused(() -> write(folder, expected));

        Path target = folder.resolveSibling(folder.getFileName() + "-rescued");
        Salvage salvage = Maintenance.salvage(folder, target, LockOptions.USUAL, ProgressListener.NONE);
        assertTrue(bits.length > 1 || salvage.isComplete(), salvage.toString());
        Map<String, double[]> rescued = new TreeMap<>(expected);
        rescued.keySet().removeAll(salvage.lost().keySet());
        if (!salvage.unnamed().isEmpty()) {
            try (Engine index = Engine.open(target)) {
                rescued.keySet().removeIf(name -> index.series(name, null, 0).total() == 0);
            }
        }
        assertHolds(target, rescued);

        IndexCheck check = Maintenance.check(folder);
        if (!check.isSound() && check.remedy().equals(DamageReport.REMEDY)) {
            assertTrue(before.series().keySet().containsAll(check.series().keySet()), check.toString());
            try (Engine index = Engine.open(folder)) {
                check.series().keySet().forEach(index::delete);
            }
            expected.keySet().removeAll(check.series().keySet());
            Maintenance.reindex(folder, null, LockOptions.USUAL, ProgressListener.NONE);
            assertHolds(folder, expected);
        }
    }

    /** Returns false if the use was refused as damage, which is the one failure that is allowed. */
    private static boolean unlessRefused(Runnable use) {
        try {
            use.run();
            return true;
        } catch (ShapeseekException e) {
            if (e.code() != ShapeseekException.Code.STORAGE) {
                throw e;
            }
            return false;
        }
    }

    private static void read(Path folder) {
        try (Engine index = Engine.open(folder)) {
            unlessRefused(() -> assertEquals(
                    NAMES.stream()
                            .map(name -> name + stored(name).length + Map.of("k", name))
                            .toList(),
                    index.series("*", null, 9).series().stream()
                            .map(info -> info.name() + info.points() + info.labels())
                            .toList()));
            for (String name : NAMES) {
                double[] values = stored(name);
                unlessRefused(
                        () -> assertStored(name, 0, index.points(name, 0, 999).values()));
                unlessRefused(() -> {
                    Overview overview = index.overview(name, 0, 999, 50);
                    for (int i = 0; i < overview.values().size(); i++) {
                        assertEquals(
                                values[(int) overview.offsets().getLong(i)],
                                overview.values().getDouble(i),
                                0);
                    }
                });
                unlessRefused(() -> index.turns(name, 0, 999, new Amount(0, false), View.STORED, Cancellation.NONE)
                        .forEach(turn -> assertEquals(values[(int) turn.offset()], turn.value(), 0)));
                search(index, Query.builder().like(name, 60, 9).series(name));
            }
            search(index, Query.builder().contour("UD").horizon(20));
            search(index, Query.builder().contour("UDUD").strategy(Strategy.POSTINGS));
            search(index, Query.builder().contour("U").runs(true).endsWithin(90));
            search(index, Query.builder().contour("UD").swing(0));
            search(
                    index,
                    Query.builder().pattern(Arrays.copyOf(stored("alpha"), 70)).mode(Mode.CORRELATION));
            unlessRefused(() -> index.searchAll(Query.builder().contour("DU").build(), hit -> {
                assertStored(hit);
                return true;
            }));
        }
    }

    private static void search(Engine index, Query.Builder query) {
        unlessRefused(() -> index.search(query.limit(999).build()).hits().forEach(FlippedBitsTest::assertStored));
    }

    private static void assertStored(Hit hit) {
        assertEquals(Time.of((double) hit.start()), hit.from());
        List<Long> turns = hit.turns();
        if (turns == null) {
            assertStored(hit.series(), hit.start(), hit.values());
        } else {
            assertEquals(
                    turns.stream()
                            .map(at -> stored(hit.series())[at.intValue()] + 0.0)
                            .toList(),
                    hit.values());
        }
        if (hit.next() != null) {
            assertStored(hit.series(), hit.start() + hit.length(), hit.next());
        }
    }

    private static void assertStored(String name, long start, List<Double> values) {
        for (int i = 0; i < values.size(); i++) {
            assertEquals(stored(name)[(int) start + i], values.get(i), 0);
        }
    }

    private static void write(Path folder, Map<String, double[]> expected) {
        try (Engine index = Engine.open(folder)) {
            unlessRefused(() -> append(index, "alpha", expected));
            unlessRefused(() -> {
                index.delete("charlie");
                expected.remove("charlie");
            });
            unlessRefused(() -> {
                assertFalse(index.add(Series.of("delta", 4, 5)).created());
                expected.put("delta", new double[] {4, 5});
            });
        }
    }

    private static void append(Engine index, String name, Map<String, double[]> expected) {
        assertFalse(index.append(Series.of(name, 7)).created());
        double[] longer = Arrays.copyOf(stored(name), stored(name).length + 1);
        longer[longer.length - 1] = 7;
        expected.put(name, longer);
    }

    private static void assertHolds(Path folder, Map<String, double[]> expected) {
        IndexCheck check = Maintenance.check(folder);
        assertTrue(check.isSound(), check.toString());
        assertEquals(expected.size(), check.seriesCount());
        try (Engine index = Engine.open(folder)) {
            expected.forEach((name, values) -> assertEquals(
                    Arrays.stream(values).map(value -> value + 0.0).boxed().toList(),
                    index.points(name, 0, 999).values(),
                    name));
        }
    }
}
