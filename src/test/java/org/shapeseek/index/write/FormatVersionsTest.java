package org.shapeseek.index.write;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.SegmentInfos;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.apache.lucene.util.Version;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.shapeseek.cli.CommandResult;
import org.shapeseek.engine.Engine;
import org.shapeseek.index.format.CommitData;
import org.shapeseek.index.format.FormatRange;
import org.shapeseek.index.format.Profile;
import org.shapeseek.index.format.Schema;
import org.shapeseek.index.maintenance.Reindexer;
import org.shapeseek.index.read.Snapshot;
import org.shapeseek.query.Query;
import org.shapeseek.series.Series;
import org.shapeseek.series.SeriesSource;
import org.shapeseek.series.ShapeseekException;
import org.shapeseek.series.Time;
import org.shapeseek.testing.Fixtures;
import org.shapeseek.testing.Oracle;
import org.shapeseek.testing.Queries;
import org.shapeseek.testing.Shape;

/** An index of any release opens in every later one. */
class FormatVersionsTest {
    @TempDir
    Path folder;

    /** Release eac84f9 kept format 1, and gave each chunk a checksum. */
    static Stream<Arguments> fixtures() {
        return Stream.concat(
                IntStream.rangeClosed(1, Schema.FORMAT).mapToObj(format -> Arguments.of("format-" + format, format)),
                Stream.of(Arguments.of("release-eac84f9", 1)));
    }

    /** Every fixture holds the series of the first. That of eac84f9 adds one of two chunks, an append and a deletion. */
    @ParameterizedTest
    @MethodSource("fixtures")
    void everyReleasedFormatOpensTakesChangesAndIsUpgradedByReindex(String fixture, int format) throws IOException {
        assertEquals(
                Fixtures.unpack(fixture, folder),
                CommandResult.on(folder, "export").ok());
        searchAndAppend(format, 100);
        String export = CommandResult.on(folder, "export").ok();
        CommandResult.on(folder, "reindex").ok();
        assertEquals(export, CommandResult.on(folder, "export").ok());
        searchAndAppend(Schema.FORMAT, 101);
    }

    private void searchAndAppend(int format, int nextRow) {
        try (Engine index = Engine.open(folder)) {
            Query query = Queries.query(
                    Queries.json(
                            "{'contour': 'U', 'labels': {'kind': 'old'}, 'from': '2024-01-02', 'maxGap': '1d', 'strategy': 'postings'}"));
            assertEquals(
                    List.of(new Oracle.Found("dates", 1, 0)),
                    Oracle.Answer.of(index.search(query)).hits());
            assertEquals(
                    Time.of(nextRow),
                    index.append(Series.of("rows", 1)).series().to());
            assertEquals(format, index.stats().format());
        }
        CommandResult.on(folder, "check").ok();
    }

    @Test
    void aLaterReleaseKeepsAnOldFormatUntilItReindexes() throws IOException {
        Fixtures.unpack(1, folder);
        FormatRange later = new FormatRange(1, Schema.FORMAT + 1);
        try (IndexFolder store = IndexFolder.open(folder, Profile::standard, FSDirectory::open, later)) {
            try (Transaction change = store.begin(LockOptions.USUAL)) {
                change.replace(SeriesSource.of(Series.of("new", 1, 2)), _ -> {});
                change.commit();
                assertEquals(1, change.stored().format());
            }
            CommandResult.on(folder, "check").ok();
            Reindexer.run(store, null, LockOptions.USUAL, ProgressListener.NONE);
            try (Snapshot snapshot = store.snapshot()) {
                assertEquals(later.current(), snapshot.format());
                assertTrue(snapshot.contains("new") && snapshot.contains("dates"));
            }
        }
        CommandResult.on(folder, "series").refused("has format " + later.current() + " from a newer release");
    }

    @Test
    void aFormatThatNoReleaseWroteIsNotCalledNewer() {
        for (String format : List.of("0", "-1", "one", "")) {
            String message = assertThrows(
                            ShapeseekException.class,
                            () -> CommitData.parse(Map.of("shapeseek.format", format), FormatRange.SUPPORTED, "here"))
                    .getMessage();
            assertTrue(message.contains("unknown format") && !message.contains("upgrade"), message);
        }
    }

    @Test
    void anIndexOfThePreviousLuceneTakesBulkLoadsAndIsUpgradedByReindex() throws IOException {
        int previous = Version.LATEST.major - 1;
        try (Directory directory = FSDirectory.open(folder)) {
            try (IndexWriter writer =
                    new IndexWriter(directory, new IndexWriterConfig(null).setIndexCreatedVersionMajor(previous))) {
                writer.setLiveCommitData(
                        new CommitData(1, Profile.standard()).toMap().entrySet());
            }
            try (Engine index = Engine.open(folder)) {
                index.add(Series.of("a", Shape.CENTS.make(new Random(1), 40_000)));
                assertEquals(previous, SegmentInfos.readLatestCommit(directory).getIndexCreatedVersionMajor());
                String export = CommandResult.on(folder, "export").ok();
                CommandResult.on(folder, "reindex").ok();
                assertEquals(
                        Version.LATEST.major,
                        SegmentInfos.readLatestCommit(directory).getIndexCreatedVersionMajor());
                assertEquals(export, CommandResult.on(folder, "export").ok());
                index.add(Series.of("b", Shape.CENTS.make(new Random(2), 40_000)));
            }
        }
        assertEquals(
                "the index is sound: 2 series, 80,000 points\n",
                CommandResult.on(folder, "check").ok());
    }
}
