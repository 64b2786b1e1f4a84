package org.shapeseek.ingest;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.shapeseek.ingest.BinaryFiles.compress;
import static org.shapeseek.ingest.BinaryFiles.row;
import static org.shapeseek.ingest.BinaryFiles.tar;
import static org.shapeseek.ingest.BinaryFiles.zip;

import com.github.luben.zstd.ZstdOutputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.zip.Deflater;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** A damaged container gives the right values or an error, and never other values. */
class DamagedContainersTest {
    private static final byte[] FIRST = "t,v\n1,10\n2,20\n3,30\n".getBytes(UTF_8);
    private static final byte[] SECOND = "4,40\n5,50\n6,60\n".getBytes(UTF_8);
    private static final int TRIES = Integer.getInteger("damage.tries", 100);

    @SuppressWarnings("ArrayRecordComponent") // Samples are never compared.
    record Sample(String name, byte[] bytes) {
        @Override
        public String toString() {
            return name;
        }
    }

    static List<Sample> samples() throws IOException {
        byte[] tar = tar("a.csv", FIRST);
        byte[] npy = BinaryFiles.npy("6,", false, 1, 2, 3, 4, 5, 6);
        byte[] zip = uncompressed(zip(Map.of("a.csv", FIRST, "b.csv", FIRST, "README", SECOND)));
        return List.of(
                new Sample("members.csv.gz", join(gzip(FIRST), compress("gz", SECOND))),
                new Sample("members.csv.bz2", join(compress("bzip2", FIRST), compress("bzip2", SECOND))),
                new Sample("frames.csv.zst", join(zstd(FIRST), zstd(SECOND))),
                new Sample("f.npy.gz", gzip(npy)),
                new Sample("f.tar.gz", compress("gz", tar)),
                new Sample("f.tar.bz2", compress("bzip2", tar)),
                new Sample("f.tar.zst", zstd(tar)),
                new Sample("f.zip", zip),
                new Sample("f.zip.gz", gzip(zip)),
                new Sample("nested.zip", zip(Map.of("a.tgz", compress("gz", tar), "b.zip", zip))),
                new Sample("f.npz", uncompressed(zip(Map.of("a.npy", npy)))),
                new Sample("deflate64.zip", deflate64()),
                new Sample("f.xlsx", workbook()));
    }

    @ParameterizedTest
    @MethodSource("samples")
    void flippedBitGivesTheRightValuesOrAnError(Sample sample) throws IOException {
        IngestResult sound = IngestResult.of(sample.name(), sample.bytes());
        assertEquals("", sound.errors());
        assertFalse(sound.series().isEmpty());
        Random random = new Random(1);
        for (int i = 0; i < TRIES; i++) {
            int bit = random.nextInt(8 * sample.bytes().length);
            IngestResult read = IngestResult.of(sample.name(), flip(sample.bytes(), bit));
            if (read.errors().isEmpty()) {
                assertEquals(sound.series(), read.series(), "bit " + bit);
            } else if (sample.name().endsWith(".zip")) {
                assertTrue(sound.series().entrySet().containsAll(read.series().entrySet()), "bit " + bit);
            } else {
                assertRefused(sample.name(), read);
            }
        }
    }

    @ParameterizedTest
    @MethodSource("samples")
    void fileThatIsCutShortIsRefused(Sample sample) throws IOException {
        for (int cut = 1; cut < 24; cut++) {
            assertRefused(
                    sample.name(),
                    IngestResult.of(sample.name(), Arrays.copyOf(sample.bytes(), sample.bytes().length - cut)));
        }
    }

    @Test
    void checksumIsVerifiedWhereTheReaderStopsEarly() throws IOException {
        byte[] padding = new byte[200_000];
        byte[] tar = gzip(join(tar("a.csv", FIRST), padding));
        assertRefused("f.tar.gz", IngestResult.of("f.tar.gz", replace(tar, "2,20", "2,21")));
        byte[] npy = gzip(BinaryFiles.npy("100000,", false, new int[100_000]));
        assertRefused("f.npy.gz", IngestResult.of("f.npy.gz", flip(npy, 8 * 100_000)));
    }

    @Test
    void changedCellOfAWorkbookIsRefused() throws IOException {
        assertRefused("f.xlsx", IngestResult.of("f.xlsx", replace(workbook(), "<v>20", "<v>21")));
    }

    @Test
    void skippedMembersOfAZipAreVerified() throws IOException {
        for (String name : List.of("README", ".hidden")) {
            byte[] zip = uncompressed(zip(Map.of("a.csv", FIRST, name, join(SECOND, new byte[1000]))));
            assertTrue(
                    IngestResult.of("f.zip", replace(zip, "5,50", "5,51"))
                            .errors()
                            .contains("checksum"),
                    name);
        }
    }

    @Test
    void gzipMayBePaddedWithZerosOnly() throws IOException {
        byte[] padded = join(gzip(FIRST), new byte[100]);
        assertEquals(
                IngestResult.text(new String(FIRST, UTF_8)).toString(),
                IngestResult.of("f.csv.gz", padded).toString());
        assertRefused("f.csv.gz", IngestResult.of("f.csv.gz", join(padded, gzip(SECOND))));
    }

    @Test
    void everyTarHeaderIsVerified() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (TarArchiveOutputStream out = new TarArchiveOutputStream(bytes)) {
            out.setLongFileMode(TarArchiveOutputStream.LONGFILE_GNU);
            for (String name : List.of("a.csv", "b".repeat(120) + ".csv")) {
                TarArchiveEntry entry = new TarArchiveEntry(name);
                entry.setSize(FIRST.length);
                out.putArchiveEntry(entry);
                out.write(FIRST);
                out.closeArchiveEntry();
            }
        }
        byte[] tar = bytes.toByteArray();
        assertEquals(2, IngestResult.of("f.tar", tar).series().size());
        Random random = new Random(1);
        for (int header : new int[] {0, 1024, 2048}) {
            for (int i = 0; i < 20; i++) {
                int at = random.nextInt(504);
                at += at < 148 ? 0 : 8; // The checksum's own field has more than one spelling.
                assertRefused("f.tar", IngestResult.of("f.tar", flip(tar, 8 * (header + at) + random.nextInt(8))));
            }
        }
        assertRefused("f.tar", IngestResult.of("f.tar", Arrays.copyOf(tar, 1100)));
        Arrays.fill(tar, 1024, 1536, (byte) 0);
        assertRefused("f.tar", IngestResult.of("f.tar", tar));
    }

    /** PyArrow wrote the files. Each range is the body of a data page or a dictionary page. */
    @ParameterizedTest
    @CsvSource({
        "checksums.parquet, 29, 59",
        "checksums.parquet, 213, 237",
        "checksums.parquet, 262, 272",
        "gzip.parquet, 23, 65"
    })
    void flippedBitInAParquetPageGivesTheRightValuesOrAnError(String name, int from, int to) throws IOException {
        byte[] bytes;
        try (InputStream in = getClass().getResourceAsStream(name)) {
            bytes = in.readAllBytes();
        }
        String right = "f/v: 1=10.5 2=20.5 3=30.5 4=10.5 5=50.5 6=60.5";
        assertEquals(right, IngestResult.of("f.parquet", bytes).toString());
        Random random = new Random(1);
        for (int at = from; at < to; at++) {
            IngestResult read = IngestResult.of("f.parquet", flip(bytes, 8 * at + random.nextInt(8)));
            if (!read.toString().equals(right)) {
                assertRefused("f.parquet", read);
            }
        }
    }

    /** GNU tar wrote the file. Its first member has so many holes that their list runs on past the header. */
    @Test
    void sparseMemberIsNotTakenForDamage() throws IOException {
        try (InputStream in = getClass().getResourceAsStream("sparse.tar.gz")) {
            assertEquals(
                    "a/v: 1=2 2=3 3=5",
                    IngestResult.of("f.tar.gz", in.readAllBytes()).toString());
        }
    }

    @Test
    void damagedSignatureInAFolderIsAnError(@TempDir Path folder) throws IOException {
        Files.write(folder.resolve("f.csv.gz"), flip(gzip(FIRST), 0));
        assertRefused("f.csv.gz", IngestResult.of(new Origin.File(folder)));
    }

    private static void assertRefused(String name, IngestResult read) {
        assertEquals(Map.of(), read.series());
        assertTrue(
                read.reports().stream()
                        .anyMatch(report ->
                                report.error() != null && report.path().contains(name)),
                read.reports().toString());
    }

    /** Blocks without compression are the same in Deflate and Deflate64, so only the method's number changes. */
    private static byte[] deflate64() throws IOException {
        byte[] zip = uncompressed(zip(Map.of("a.csv", FIRST, "b.csv", FIRST)));
        return replace(zip, "\24\0\10\10\10\0", "\25\0\10\10\11\0");
    }

    @Test
    void readsDeflate64WhichTheJdkRejects(@TempDir Path folder) throws IOException {
        Path zip = Files.write(folder.resolve("f.zip"), deflate64());
        assertThrows(ZipException.class, () -> new ZipFile(zip.toFile()).close());
        assertEquals(
                "a/v: 1=10 2=20 3=30; b/v: 1=10 2=20 3=30",
                IngestResult.of(new Origin.File(zip)).toString());
    }

    private static byte[] workbook() throws IOException {
        return uncompressed(BinaryFiles.workbook(row(1, "t", "v") + row(2, 1, 10) + row(3, 2, 20) + row(4, 3, 30)));
    }

    /** Does not compress, so that a flipped bit changes one value and only the checksum can tell. */
    private static byte[] gzip(byte[] plain) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(bytes) {
            {
                def.setLevel(Deflater.NO_COMPRESSION);
            }
        }) {
            out.write(plain);
        }
        return bytes.toByteArray();
    }

    /** The same zip file without compression, for the same reason. */
    private static byte[] uncompressed(byte[] zip) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipInputStream in = new ZipInputStream(new ByteArrayInputStream(zip));
                ZipOutputStream out = new ZipOutputStream(bytes)) {
            out.setLevel(Deflater.NO_COMPRESSION);
            for (ZipEntry entry; (entry = in.getNextEntry()) != null; ) {
                out.putNextEntry(new ZipEntry(entry.getName()));
                in.transferTo(out);
            }
        }
        return bytes.toByteArray();
    }

    private static byte[] zstd(byte[] plain) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZstdOutputStream out = new ZstdOutputStream(bytes)) {
            out.setChecksum(true);
            out.write(plain);
        }
        return bytes.toByteArray();
    }

    private static byte[] join(byte[] first, byte[] second) {
        byte[] both = Arrays.copyOf(first, first.length + second.length);
        System.arraycopy(second, 0, both, first.length, second.length);
        return both;
    }

    private static byte[] flip(byte[] bytes, int bit) {
        byte[] copy = bytes.clone();
        copy[bit / 8] ^= (byte) (1 << (bit % 8));
        return copy;
    }

    private static byte[] replace(byte[] bytes, String from, String to) {
        return new String(bytes, ISO_8859_1).replace(from, to).getBytes(ISO_8859_1);
    }
}
