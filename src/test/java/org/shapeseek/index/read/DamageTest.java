package org.shapeseek.index.read;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.lucene.index.BinaryDocValues;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.ReaderUtil;
import org.apache.lucene.index.SegmentReader;
import org.apache.lucene.store.FSDirectory;
import org.apache.lucene.store.FilterDirectory;
import org.apache.lucene.store.Lock;
import org.apache.lucene.util.BytesRef;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.shapeseek.cli.CommandResult;
import org.shapeseek.engine.Engine;
import org.shapeseek.engine.Maintenance;
import org.shapeseek.index.format.Profile;
import org.shapeseek.index.format.Schema;
import org.shapeseek.index.write.GroupCommitter;
import org.shapeseek.index.write.IndexFolder;
import org.shapeseek.index.write.LockOptions;
import org.shapeseek.index.write.ProgressListener;
import org.shapeseek.index.write.Transaction;
import org.shapeseek.series.Series;
import org.shapeseek.series.SeriesSource;
import org.shapeseek.series.ShapeseekException;
import org.shapeseek.testing.ErrorLog;
import org.shapeseek.testing.Fixtures;
import org.shapeseek.testing.Shape;

/** A flipped bit is never copied, and never keeps the rest of the index from being used and repaired. */
class DamageTest {
    @TempDir
    Path folder;

    @TempDir
    Path elsewhere;

    @AutoClose
    final ErrorLog log = new ErrorLog();

    /** One segment with the series "bad" and "good". */
    private void build() throws IOException {
        try (IndexFolder store = IndexFolder.open(folder, Profile::standard);
                Transaction change = store.begin(LockOptions.USUAL)) {
            change.replace(
                    SeriesSource.of(Series.of("bad", Shape.NOISE.make(new Random(1), 30))
                            .withLabels(Map.of("k", "v"))),
                    _ -> {});
            change.replace(SeriesSource.of(Series.of("good", 5, 7, 6)), _ -> {});
            change.commit();
        }
    }

    /** Flips a bit in the file where a field of a series' last chunk lies: the lowest bit of the byte at this offset. */
    private void flip(String series, String field, int offset) throws IOException {
        String stored;
        Path file;
        try (IndexFolder store = IndexFolder.open(folder, Profile::standard);
                Snapshot snapshot = store.snapshot()) {
            int doc = snapshot.find(Schema.TAIL, new BytesRef(series));
            List<LeafReaderContext> leaves = snapshot.reader().leaves();
            LeafReaderContext leaf = leaves.get(ReaderUtil.subIndex(doc, leaves));
            BinaryDocValues values = DocValues.getBinary(leaf.reader(), field);
            assertTrue(values.advanceExact(doc - leaf.docBase));
            BytesRef bytes = values.binaryValue();
            stored = new String(bytes.bytes, bytes.offset, bytes.length, ISO_8859_1);
            file = folder.resolve(((SegmentReader) leaf.reader()).getSegmentName() + ".cfs");
        }
        byte[] bytes = Files.readAllBytes(file);
        int at = new String(bytes, ISO_8859_1).indexOf(stored);
        assertTrue(at >= 0);
        bytes[at + offset] ^= 1;
        Files.write(file, bytes);
    }

    private static void assertRefused(String series, Executable use) {
        ShapeseekException refusal = assertThrows(ShapeseekException.class, use);
        assertEquals(ShapeseekException.Code.STORAGE, refusal.code());
        assertTrue(refusal.getMessage().startsWith("series \"" + series + "\" is damaged"), refusal.getMessage());
    }

    private void assertNothingCopies(String series) throws IOException {
        Path more = Files.writeString(elsewhere.resolve("more.csv"), "1\n2\n");
        for (CommandResult run : List.of(
                CommandResult.on(folder, "export", series),
                CommandResult.on(folder, "export"),
                CommandResult.on(folder, "reindex"),
                CommandResult.on(folder, "index", more, "--append", "--name", series))) {
            assertTrue(run.status() == 1 && run.err().contains("\" is damaged: "), run.toString());
        }
        try (Engine index = Engine.open(folder);
                Engine other = Engine.openOrCreate(elsewhere.resolve("copy"))) {
            assertRefused(series, () -> index.append(Series.of(series, 1)));
            assertRefused(series, () -> index.points(series, 0, 1));
            assertTrue(assertThrows(ShapeseekException.class, () -> other.copy(index, ProgressListener.NONE))
                    .getMessage()
                    .contains("\" is damaged: "));
        }
    }

    /** Does what {@link DamageReport#REMEDY} says. */
    private void repair() {
        CommandResult check = CommandResult.on(folder, "check");
        assertTrue(check.status() == 1 && check.err().contains(DamageReport.REMEDY), check.toString());
        Maintenance.check(folder)
                .series()
                .keySet()
                .forEach(name -> CommandResult.on(folder, "delete", name).ok());
        CommandResult.on(folder, "reindex").ok();
        CommandResult.on(folder, "check").ok();
    }

    @ParameterizedTest
    @ValueSource(strings = {"codes 4", "values 20", "times 2", "summary 0", "summary 1", "summary 2", "span 25"})
    void aFlippedBitCostsOnlyItsOwnSeries(String place) throws IOException {
        build();
        String good = CommandResult.on(folder, "export", "good").ok();
        String[] parts = place.split(" ", -1);
        flip("bad", parts[0], Integer.parseInt(parts[1]));
        assertNothingCopies("bad");
        assertEquals(Set.of("bad"), Maintenance.check(folder).series().keySet());
        // The segment's own checksum is wrong, so this also shows that an append does not read it.
        try (Engine index = Engine.open(folder)) {
            index.append(Series.of("good", 8));
        }
        repair();
        assertEquals(good + "good,3,8,\n", CommandResult.on(folder, "export").ok());
    }

    @Test
    void chunksWithoutAChecksumAreVerifiedByTheirSegment() throws IOException {
        Fixtures.unpack(1, folder);
        flip("rows", Schema.CODES, 2);
        assertNothingCopies("rows");
        assertTrue(Maintenance.check(folder).series().containsKey("rows"));
        repair();
    }

    @Test
    void aSeriesWhoseSummaryCannotBeReadCanBeReplaced() throws IOException {
        build();
        flip("bad", Schema.SUMMARY, 13);
        try (Engine index = Engine.open(folder)) {
            assertFalse(index.add(Series.of("bad", 1, 2)).created());
        }
        repair();
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void writesGoOnWhenAMergeMeetsDamageAndTheLogNamesIt(boolean inBulk) throws IOException {
        build();
        flip("bad", Schema.CODES, 4);
        if (inBulk) {
            String rows = IntStream.range(0, 99).mapToObj(i -> i % 7 + "\n").collect(Collectors.joining());
            CommandResult.on(folder, "index", Files.writeString(elsewhere.resolve("f.csv"), rows))
                    .ok();
        } else {
            try (Engine index = Engine.open(folder)) {
                for (int i = 0; i < 30; i++) {
                    index.add(Series.of("s" + i, Shape.NOISE.make(new Random(i), 200)));
                }
            }
        }
        assertEquals(1, log.records.size());
        String message = log.records.getFirst().getMessage();
        assertTrue(message.endsWith("in the series \"bad\"; " + DamageReport.REMEDY), message);
        repair();
        try (Engine index = Engine.open(folder)) {
            assertEquals(inBulk ? 2 : 31, index.series("*", null, 0).total());
        }
    }

    @Test
    void aFailureAfterTheLastAcknowledgementIsLogged() throws IOException {
        IOException cause = new IOException("the disk has gone");
        try (IndexFolder store =
                IndexFolder.open(folder, Profile::standard, path -> new FilterDirectory(FSDirectory.open(path)) {
                    @Override
                    public Lock obtainLock(String name) throws IOException {
                        Lock lock = in.obtainLock(name);
                        return new Lock() {
                            @Override
                            public void ensureValid() {}

                            @Override
                            public void close() throws IOException {
                                lock.close();
                                throw cause;
                            }
                        };
                    }
                })) {
            try (GroupCommitter committer = new GroupCommitter(store, LockOptions.USUAL)) {
                committer.submit(Set.of("a"), changes -> changes.replace(SeriesSource.of(Series.of("a", 1)), _ -> {}));
            }
            assertEquals(
                    List.of(cause),
                    log.records.stream().map(record -> record.getThrown()).toList());
        }
    }
}
