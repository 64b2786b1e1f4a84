package org.shapeseek.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.apache.lucene.index.BinaryDocValues;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.MultiDocValues;
import org.apache.lucene.index.MultiTerms;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.apache.lucene.util.BytesRef;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.shapeseek.index.format.Schema;

/** A part of an export never passes for the whole. */
class ExportTest {
    private static final String EXPORT = """
            series,time,value,labels
            a,0,1008.25,
            a,1,17.5,
            b,0,3,"{""k"":""v""}"
            b,1,4.123456789,
            c,0,5,
            """;

    @TempDir
    Path index;

    @TempDir
    Path backups;

    private static CommandResult restore(String text, Path folder) {
        return CommandResult.of(text, List.of("index", "-", "--index", folder.toString()));
    }

    @BeforeEach
    void build() {
        restore(EXPORT, index).ok();
    }

    private static List<Path> list(Path folder) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.toList();
        }
    }

    /** Flips a bit in the first or the last byte of one of the fields of series b. */
    private void damage(String field, boolean first) throws IOException {
        String stored;
        try (Directory directory = FSDirectory.open(index);
                DirectoryReader reader = DirectoryReader.open(directory)) {
            BinaryDocValues values = MultiDocValues.getBinaryValues(reader, field);
            assertTrue(values.advanceExact(MultiTerms.getTermPostingsEnum(reader, Schema.SERIES, new BytesRef("b"))
                    .nextDoc()));
            BytesRef bytes = values.binaryValue();
            stored = new String(bytes.bytes, bytes.offset, bytes.length, ISO_8859_1);
        }
        for (Path file : list(index)) {
            byte[] bytes = Files.readAllBytes(file);
            int at = new String(bytes, ISO_8859_1).indexOf(stored);
            if (at >= 0) {
                bytes[first ? at : at + stored.length() - 1] ^= 1;
                Files.write(file, bytes);
            }
        }
    }

    @Test
    void aFileIsReplacedThroughItsLinkAndKeepsItsMode() throws IOException {
        Path file = Files.writeString(backups.resolve("monday.csv"), "old");
        Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-------"));
        Path link = Files.createSymbolicLink(backups.resolve("latest.csv"), file);
        assertEquals("", CommandResult.on(index, "export", "--output", link).ok());
        assertEquals(EXPORT, Files.readString(file));
        assertEquals("rw-------", PosixFilePermissions.toString(Files.getPosixFilePermissions(file)));
        CommandResult.on(index, "export", "--output", backups).refused("must be a regular file");
        CommandResult.on(index, "export", "--output", backups.resolve("no/b.csv"))
                .refused("folder that exists");
        CommandResult.on(index, "export", "--output", backups.resolve("b.zst")).refused("end in .gz");
    }

    @Test
    void aFailedOrEmptyExportKeepsTheLastBackup() throws IOException {
        Path file = backups.resolve("backup.csv.gz");
        CommandResult.on(index, "export", "--output", file).ok();
        try (InputStream in = new GZIPInputStream(Files.newInputStream(file))) {
            assertEquals(EXPORT, new String(in.readAllBytes(), UTF_8));
        }
        byte[] good = Files.readAllBytes(file);
        assertEquals(
                2, CommandResult.on(index, "export", "z*", "--output", file).status());
        damage("values", true);
        assertEquals(1, CommandResult.on(index, "export", "--output", file).status());
        assertArrayEquals(good, Files.readAllBytes(file));
        assertEquals(List.of(file), list(backups));
    }

    @ParameterizedTest
    @CsvSource({"values,true", "summary,true", "summary,false"})
    void aFailedExportHasTheSoundSeriesAndIsNotRestored(String field, boolean first) throws IOException {
        damage(field, first);
        CommandResult failed = CommandResult.on(index, "export");
        assertEquals(1, failed.status());
        assertTrue(failed.err().contains("series \"b\" is damaged"), failed.err());
        String sound = EXPORT.replaceAll("(?m)^b,.*\n", "");
        assertTrue(failed.out().startsWith(sound + "\"INCOMPLETE EXPORT: "), failed.out());
        restore(failed.out(), backups).refused("the export that wrote this file failed");
    }

    @Test
    void aRowThatWasCutAnywhereIsRefusedAndNothingIsStored() {
        String changed = EXPORT.replace("1008", "2008");
        for (int end = changed.indexOf('\n') + 2; end < changed.length(); end++) {
            if (changed.charAt(end - 1) != '\n') {
                restore(changed.substring(0, end), index).refused("cut short");
            }
        }
        restore(changed.substring(0, changed.indexOf("7.5")) + "\n", index).refused("cut short");
        assertEquals(EXPORT, CommandResult.on(index, "export").ok());
        restore("series,time,value,labels\r\nd,0,1\r\nd,1,2\r\n", index).ok();
    }
}
