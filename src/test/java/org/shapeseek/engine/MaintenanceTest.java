package org.shapeseek.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.SegmentInfos;
import org.apache.lucene.index.Term;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.apache.lucene.util.IOConsumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.shapeseek.cli.CommandResult;
import org.shapeseek.index.format.Schema;
import org.shapeseek.series.Series;
import org.shapeseek.series.Time;
import org.shapeseek.testing.Shape;

class MaintenanceTest {
    @TempDir
    Path folder;

    private Map<String, Long> files() throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.collect(Collectors.toMap(
                    file -> file.getFileName().toString(),
                    file -> file.toFile().length() + file.toFile().lastModified()));
        }
    }

    private void addTwo() {
        try (Engine index = Engine.openOrCreate(folder)) {
            index.add(Series.of("a", Shape.CENTS.make(new Random(1), 20_000)).withLabels(Map.of("k", "v")));
            index.append(Series.of("a", 1, Double.NaN));
            index.add(Series.of("b", Shape.NOISE.make(new Random(2), 20_000)));
        }
    }

    @Test
    void reindexingKeepsEverythingAndGivesBackRoom() {
        addTwo();
        CommandResult.on(folder, "reindex").ok();
        try (Engine index = Engine.open(folder)) {
            index.delete("b");
            long before = index.stats().bytes();
            String export = CommandResult.on(folder, "export").ok();
            assertTrue(
                    CommandResult.on(folder, "reindex", "--config", "nr4").ok().contains("encoding=nr"));
            assertEquals(export, CommandResult.on(folder, "export").ok());
            assertTrue(index.stats().bytes() < before / 2);
            assertEquals(
                    Time.of(20_002), index.append(Series.of("a", 1)).series().to());
        }
        assertEquals(
                "the index is sound: 1 series, 20,002 points\n",
                CommandResult.on(folder, "check").ok());
    }

    @Test
    void aFlippedBitInAnyFileIsNamedAndNeverCopied(@TempDir Path copies) throws IOException {
        addTwo();
        CommandResult.on(folder, "reindex").ok();
        String export = CommandResult.on(folder, "export").ok();
        for (String name : files().keySet().stream()
                .filter(file -> !file.startsWith("write."))
                .toList()) {
            byte[] bytes = Files.readAllBytes(folder.resolve(name));
            bytes[bytes.length / 2] ^= 1;
            Files.write(folder.resolve(name), bytes);
            CommandResult check = CommandResult.on(folder, "check");
            assertTrue(check.status() == 1 && check.out().startsWith("damaged file " + name), name + ": " + check);
            assertTrue(!name.endsWith(".dvd") || check.out().contains("damaged series b"), check.out());
            Path copy = Files.createTempDirectory(copies, "index");
            for (String file : files().keySet()) {
                Files.copy(folder.resolve(file), copy.resolve(file));
            }
            // Postings can be made again from the values, so either command may succeed, but only with the true points.
            for (String command : List.of("export", "reindex")) {
                if (CommandResult.on(copy, command).status() == 0) {
                    assertEquals(export, CommandResult.on(copy, "export").ok(), name);
                    assertTrue(
                            command.equals("export") || Maintenance.check(copy).isSound(), name);
                }
            }
            bytes[bytes.length / 2] ^= 1;
            Files.write(folder.resolve(name), bytes);
        }
        CommandResult.on(folder, "check").ok();
    }

    private void tamper(IOConsumer<IndexWriter> change) throws IOException {
        try (Directory directory = FSDirectory.open(folder);
                IndexWriter writer = new IndexWriter(directory, new IndexWriterConfig(null))) {
            change.accept(writer);
        }
    }

    @Test
    void aMissingChunkIsNamed() throws IOException {
        addTwo();
        tamper(writer -> writer.deleteDocuments(new Term("chunk", "b\0\0\0\0\2")));
        assertEquals(Set.of("b"), Maintenance.check(folder).series().keySet());
    }

    @Test
    void anIndexThatHasLostItsCommitIsNeverWrittenOver() throws IOException {
        addTwo();
        Files.delete(folder.resolve(SegmentInfos.getLastCommitSegmentsFileName(FSDirectory.listAll(folder))));
        Map<String, Long> before = files();
        for (String command : List.of("check", "index README.md", "serve --port 0")) {
            CommandResult run = CommandResult.on(folder, (Object[]) command.split(" ", -1));
            assertTrue(run.status() == 1 && run.err().contains("segments_N file is missing"), run.toString());
        }
        assertEquals(before, files());
    }

    @Test
    void aNewerFormatIsRefusedUntouched() throws IOException {
        addTwo();
        tamper(writer -> writer.setLiveCommitData(
                Map.of("shapeseek.format", "" + (Schema.FORMAT + 1)).entrySet()));
        Map<String, Long> before = files();
        for (String command : List.of("check", "reindex", "series", "delete a", "index README.md", "serve --port 0")) {
            CommandResult.on(folder, (Object[]) command.split(" ", -1)).refused("from a newer release");
        }
        assertEquals(before, files());
    }
}
