package org.shapeseek.ingest;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.apache.commons.compress.archivers.tar.TarConstants;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FormatsTest {
    private static final byte[] TABLE = "v\n1\n2\n".getBytes(UTF_8);

    @Test
    void unpacksByContentWhateverTheName() throws IOException {
        for (String method : List.of("gz", "bzip2", "zstd")) {
            assertEquals(
                    "x/v: 0=1 1=2",
                    IngestResult.of("x", BinaryFiles.compress(method, TABLE)).toString());
        }
        byte[] inner =
                BinaryFiles.compress("gz", BinaryFiles.tar("./d/a.csv.zst", BinaryFiles.compress("zstd", TABLE)));
        assertEquals(
                "in/d/a/v: 0=1 1=2",
                IngestResult.of("x.zip", BinaryFiles.zip(Map.of("in.tar.gz", inner)))
                        .toString());
    }

    @Test
    void refusesWhatIsDamagedOrPastALimit() throws IOException {
        byte[] packed = BinaryFiles.compress("gz", "1\n2\n".repeat(50_000).getBytes(UTF_8));
        assertTrue(IngestResult.of("x.gz", Arrays.copyOf(packed, packed.length - 9))
                .errors()
                .contains("damaged or cut short"));
        byte[] nested = TABLE;
        for (int i = 0; i < 6; i++) {
            nested = BinaryFiles.compress("gz", nested);
        }
        assertTrue(IngestResult.of("x.gz", nested).errors().contains("nested at most 5 deep"));
        assertTrue(IngestResult.of("x.zip", BinaryFiles.zip(Map.of("a.csv", new byte[101_000_000])))
                .errors()
                .contains("unpacks to over 100 MB"));
        assertTrue(IngestResult.text("[".repeat(100)).errors().contains("nested at most 64 deep"));
        assertTrue(IngestResult.text("1\n" + "2".repeat(17_000_000)).errors().contains("line 2: a line has at most"));
        assertTrue(IngestResult.text("1,".repeat(1_000_001)).errors().contains("at most 1,000,000 columns"));
    }

    @Test
    void aBadFileStopsNoOtherAndAStrayIsOnlyNoted(@TempDir Path folder) throws IOException {
        Files.write(folder.resolve("good.csv"), TABLE);
        Files.writeString(folder.resolve("bad.csv"), "v\n1\nx\n3\n");
        Files.writeString(folder.resolve("README.md"), "1. Download\n2. Unpack\n");
        Files.writeString(folder.resolve("about.txt"), "These prices were gathered in 2024 by a script of ours.\n");
        Files.write(folder.resolve("logo.png"), "\u0089PNG\r\n\u001A\n\0\0\0\rIHDR".getBytes(ISO_8859_1));
        Files.write(folder.resolve(".DS_Store"), new byte[9]);
        IngestResult read = IngestResult.of(new Origin.File(folder));
        assertEquals(Set.of("good/v"), read.series().keySet());
        assertEquals(1, read.errors().lines().count(), read.errors());
        assertEquals(
                3,
                read.notes().lines().filter(note -> note.startsWith("skipped")).count(),
                read.notes());
    }

    @Test
    void namesSheetsOnlyWhereSeveralHoldSeries() throws IOException {
        String prices = BinaryFiles.row(1, "Prices")
                + BinaryFiles.row(3, "day", "v")
                + BinaryFiles.row(4, LocalDate.of(2024, 2, 29), 1.234);
        String about = BinaryFiles.row(1, "About");
        assertEquals(
                "f/v: 2024-02-29=1.234",
                IngestResult.of("f.xlsx", BinaryFiles.workbook(about, prices)).toString());
        byte[] both = BinaryFiles.workbook(prices, BinaryFiles.row(1, 7));
        assertEquals(
                "f/S1/v: 2024-02-29=1.234; f/S2: 0=7",
                IngestResult.of("f.xlsx", both).toString());
        assertEquals("f: 0=7", IngestResult.of("f.xlsx", both, "sheet=S2").toString());
    }

    @Test
    void readsArraysInEitherOrder() throws IOException {
        assertEquals(
                "f: 0=1 1=-2",
                IngestResult.of("f.npy", BinaryFiles.npy("2,", false, 1, -2)).toString());
        String columns = "f/column1: 0=1 1=3 2=5; f/column2: 0=2 1=4 2=6";
        assertEquals(
                columns,
                IngestResult.of("f.npy", BinaryFiles.npy("3, 2", false, 1, 2, 3, 4, 5, 6))
                        .toString());
        assertEquals(
                columns,
                IngestResult.of("f.npy", BinaryFiles.npy("3, 2", true, 1, 3, 5, 2, 4, 6))
                        .toString());
        String rows = "f/row0: 0=1 1=2 2=3; f/row1: 0=4 1=5 2=6";
        assertEquals(
                rows,
                IngestResult.of("f.npy", BinaryFiles.npy("2, 3", false, 1, 2, 3, 4, 5, 6))
                        .toString());
        assertEquals(
                rows,
                IngestResult.of("f.npy", BinaryFiles.npy("2, 3", true, 1, 4, 2, 5, 3, 6))
                        .toString());
        assertEquals(
                IngestResult.of("f.npy", BinaryFiles.npy("2, 2, 2", false, 1, 2, 3, 4, 5, 6, 7, 8))
                        .series(),
                IngestResult.of("f.npy", BinaryFiles.npy("2, 2, 2", true, 1, 5, 3, 7, 2, 6, 4, 8))
                        .series());
    }

    @Test
    void takesTheTopNoteAndNoDrums() throws Exception {
        byte[] tune = BinaryFiles.midi(
                new int[] {0, 0, 60, 90},
                new int[] {0, 0, 67, 90},
                new int[] {0, 9, 35, 90},
                new int[] {48, 0, 80, 0},
                new int[] {96, 0, 62, 90},
                new int[] {96, 2, 40, 90});
        assertEquals(
                "f/track0/channel0: 0=67 96=62; f/track0/channel2: 96=40",
                IngestResult.of("f.mid", tune).toString());
        assertEquals(
                "kept the highest of notes that start together\nskipped the drums, which have no pitch",
                IngestResult.of("f.mid", tune).notes());
        assertTrue(IngestResult.of("f.mid", Arrays.copyOf(tune, tune.length - 5))
                .errors()
                .contains("cut short"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"snappy", "zstd"})
    void readsParquet(String codec) throws IOException {
        try (InputStream in = FormatsTest.class.getResourceAsStream(codec + ".parquet")) {
            assertEquals(
                    "f/a/n: 2024-01-01T00:00:00Z=1 2024-01-02T00:00:00Z=3; f/a/v: 2024-01-01T00:00:00Z=1.234; "
                            + "f/b/n: 2024-01-01T00:00:00Z=2 2024-01-02T00:00:00Z=4; f/b/v: 2024-01-01T00:00:00Z=2.5 2024-01-02T00:00:00Z=4.5",
                    IngestResult.of("f", in.readAllBytes()).toString());
        }
    }

    /** PyArrow wrote the file, with Brotli pages. */
    @Test
    void readsParquetByLogicalTypeAtAnyDepth() throws IOException {
        try (InputStream in = FormatsTest.class.getResourceAsStream("types.parquet")) {
            IngestResult read = IngestResult.of("f", in.readAllBytes());
            assertEquals("", read.errors());
            Map<String, Double> last = read.series().entrySet().stream()
                    .collect(Collectors.toMap(
                            series -> series.getKey().substring(2),
                            series -> Double.valueOf(series.getValue().replaceAll(".*=", ""))));
            assertEquals(
                    Map.of(
                            "u8",
                            255.0,
                            "u16",
                            65_535.0,
                            "u32",
                            4e9,
                            "u64",
                            1.8e19,
                            "decimal",
                            -1.234,
                            "half",
                            1.5,
                            "struct.u",
                            4e9,
                            "list.0.u",
                            1.8e19,
                            "map.k",
                            4e9),
                    last);
        }
    }

    /** PyArrow wrote the file. Neither key is valid UTF-8. */
    @Test
    void keepsBinaryKeysOfParquetApart() throws IOException {
        try (InputStream in = FormatsTest.class.getResourceAsStream("binary-keys.parquet")) {
            assertEquals(
                    "f/0xfeff/v: 1=9 2=8; f/0xfffe/v: 1=1.5 2=2.5",
                    IngestResult.of("f", in.readAllBytes()).toString());
        }
    }

    /** XlsxWriter saves formulas so. */
    @Test
    void notesFormulasThatAreAllSavedAsZero() throws IOException {
        String zero = "'><f>A2*2</f><v>0</v>";
        IngestResult read = IngestResult.of(
                "f.xlsx",
                BinaryFiles.workbook(BinaryFiles.row(1, "t", "computed", "waiting")
                        + BinaryFiles.row(2, 1, zero, zero)
                        + BinaryFiles.row(3, 2, "'><f>A3*2</f><v>4</v>", zero)));
        assertTrue(read.notes().contains("the formulas of \"waiting\" are all saved as 0"), read.notes());
    }

    @Test
    void readsIsoDatesAndStrictWorkbooks() throws IOException {
        String sheet = BinaryFiles.row(1, "day", "v")
                + BinaryFiles.row(2, "' s='1' t='d'><v>2024-02-28T00:00:00</v>", 5)
                + BinaryFiles.row(3, "' s='1' t='d'><v>2024-02-29</v>", 3);
        for (byte[] book : List.of(
                BinaryFiles.workbook(sheet),
                BinaryFiles.workbookIn("http://purl.oclc.org/ooxml/officeDocument/relationships", sheet))) {
            assertEquals(
                    "f/v: 2024-02-28=5 2024-02-29=3",
                    IngestResult.of("f.xlsx", book).toString());
        }
    }

    @Test
    void readsElapsedTimeInItsUnitAndNotesFormulasWithNoValue() throws IOException {
        String unsaved = "'><f>B2*2</f><v/>";
        IngestResult read = IngestResult.of(
                "f.xlsx",
                BinaryFiles.workbook(BinaryFiles.row(1, "t", "worked", "total", "double")
                        + BinaryFiles.row(2, 1, "' s='2'><v>0.3333333333333333</v>", "' s='3'><v>0.5</v>", unsaved)
                        + BinaryFiles.row(3, 2, "' s='2'><v>1.3125</v>", "' s='3'><v>2</v>", unsaved)));
        assertEquals("f/total: 1=12 2=48; f/worked: 1=8 2=31.5", read.toString());
        assertTrue(read.notes().contains("the formulas of \"double\" have no saved values"), read.notes());
    }

    @Test
    void stopwatchTimesTheRowsAlsoPastADay() throws IOException {
        for (int hours : new int[] {18, 36}) {
            byte[] book = BinaryFiles.workbook(BinaryFiles.row(1, "elapsed", "v")
                    + BinaryFiles.row(2, "' s='3'><v>0.25</v>", 5)
                    + BinaryFiles.row(3, "' s='3'><v>0.5</v>", 3)
                    + BinaryFiles.row(4, "' s='3'><v>" + hours / 24.0 + "</v>", 4));
            assertEquals(
                    "f/v: 21600=5 43200=3 " + hours * 3600 + "=4",
                    IngestResult.of("f.xlsx", book).toString());
        }
    }

    @Test
    void readsStructuredArraysAsTables() throws IOException {
        String fields = "('t', '<M8[D]'), ('symbol', '<U1'), ('', '|V2'), ('p', [('x', '>u2')]), ('v', '<f8', (1,))";
        String records = RecordingFiles.integers(8, 19_723) + "A\0\0\0..\1\0" + RecordingFiles.doubles(1.234)
                + RecordingFiles.integers(8, 19_724) + "A\0\0\0..\0\7" + RecordingFiles.doubles(Double.NaN);
        assertEquals(
                "f/p.x: 2024-01-01=256 2024-01-02=7; f/v.0: 2024-01-01=1.234",
                IngestResult.of("f.npy", RecordingFiles.bytes(RecordingFiles.npy(fields, 2, records)))
                        .toString());
    }

    @Test
    void readsMidiOfFormat2() throws Exception {
        byte[] tune = BinaryFiles.midi(new int[] {0, 0, 60, 90}, new int[] {96, 0, 62, 90});
        tune[9] = 2;
        assertEquals(
                "f/track0/channel0: 0=60 96=62", IngestResult.of("f.mid", tune).toString());
    }

    @Test
    void readsHardLinksAndNotesOthers() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (TarArchiveOutputStream tar = new TarArchiveOutputStream(bytes)) {
            for (byte type : new byte[] {TarConstants.LF_NORMAL, TarConstants.LF_LINK, TarConstants.LF_SYMLINK}) {
                TarArchiveEntry entry = new TarArchiveEntry("f" + (char) type + ".csv", type);
                byte[] content = type == TarConstants.LF_NORMAL ? TABLE : new byte[0];
                entry.setLinkName(content.length > 0 ? "" : "./f0.csv");
                entry.setSize(content.length);
                tar.putArchiveEntry(entry);
                tar.write(content);
                tar.closeArchiveEntry();
            }
        }
        IngestResult read = IngestResult.of("f.tar", bytes.toByteArray());
        assertEquals("f0/v: 0=1 1=2; f1/v: 0=1 1=2", read.toString());
        assertEquals("skipped: it is a link to \"./f0.csv\"", read.notes());
    }

    @Test
    void namesFormatsThatItDoesNotRead() throws IOException {
        String hdf5 = "\u0089HDF\r\n\u001A\n\0";
        Map<String, String> starts = Map.of(
                "(.xls)", "\u00D0\u00CF\u0011\u00E0\0",
                "an HDF5", hdf5,
                "MATLAB 7.3", "%-124s\0\2IM%384s".formatted("MATLAB 7.3 MAT-file", "") + hdf5,
                "NetCDF", "CDF\1\0",
                "Feather", "ARROW1\0\0",
                "SQLite", "SQLite format 3\0",
                "MusicXML", "<?xml version='1.0'?>\n<score-partwise version='4.0'>",
                "kern", "!!!OTL: Tune\n**dynam\t**kern\n.\t4c\n",
                "ABC", "X:1\r\nT:Tune\r\nK:G\r\nGAB|\r\n");
        for (Map.Entry<String, String> format : starts.entrySet()) {
            String error =
                    IngestResult.of("f", format.getValue().getBytes(ISO_8859_1)).errors();
            assertTrue(error.contains(format.getKey()) && error.contains("FILE") && !error.contains("damaged"), error);
        }
        assertTrue(IngestResult.of("f.xls", "<html><table>".getBytes(ISO_8859_1))
                .errors()
                .contains("HTML"));
        assertTrue(
                IngestResult.of("f", "GDF 2.51\0".getBytes(ISO_8859_1)).errors().contains("save2gdf"));
        assertTrue(IngestResult.of("f", ".snd\0".getBytes(ISO_8859_1)).errors().contains("ffmpeg"));
        assertEquals("f/ORC: 0=5 1=3", IngestResult.text("ORC\n5\n3\n").toString());
    }

    /** Whatever lies beyond the first rows has the same say as they do. */
    @Test
    void evidenceCountsWhereverItIs() throws IOException {
        String counting = IntStream.range(0, 2000)
                .mapToObj(i -> "A," + i + "," + (5 + i % 3) + ",\n")
                .collect(Collectors.joining());
        IngestResult read =
                IngestResult.text("place,time,v,late\n" + counting + "B,0,-999,7\nB,1,\"0,5\",8\nB,2,1,9\n");
        assertEquals(Set.of("f/A/v", "f/B/v", "f/B/late"), read.series().keySet(), read.errors());
        assertEquals("1=0.5 2=1", read.series().get("f/B/v"));
        String hours = IntStream.range(0, 13 * 1440)
                .mapToObj(i -> "%02d/01/2024 %d:%02d,1\n".formatted(1 + i / 1440, i / 60 % 24, i % 60))
                .collect(Collectors.joining());
        assertTrue(IngestResult.text(hours).toString().endsWith("2024-01-13T23:59:00=1"));
    }
}
