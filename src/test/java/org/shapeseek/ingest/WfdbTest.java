package org.shapeseek.ingest;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.shapeseek.ingest.RecordingFiles.bytes;
import static org.shapeseek.ingest.RecordingFiles.wfdb;

import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.shapeseek.ingest.table.ReadOptions;
import org.shapeseek.testing.Queries;

class WfdbTest {
    /** Formats, each with its bits. */
    private static final List<int[]> FORMATS = List.of(
            new int[][] {{16, 16}, {24, 24}, {32, 32}, {61, 16}, {80, 8}, {160, 16}, {212, 12}, {310, 10}, {311, 10}});

    private static final String HEADER = "# made up\nr 1 2 3\nr.dat 16 10(1)/uV 16 0 11 63 0 lead II\n";
    private static final String SAMPLES = wfdb(16, 11, 21, 31);
    private static final String SERIES = "r/lead II: 0=1 0.5=2 1=3";

    private static IngestResult read(String header, String samples) throws IOException {
        return IngestResult.of("f.zip", BinaryFiles.zip(Map.of("r.hea", bytes(header), "r.dat", bytes(samples))));
    }

    @Property(tries = 150, seed = "1")
    void everyFormatGivesBackItsSamples(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        int[] format = Queries.pick(random, FORMATS);
        long lowest = -(1L << (format[1] - 1));
        long[] samples =
                random.longs(2 + random.nextInt(8), lowest + 1, -lowest).toArray();
        samples[random.nextInt(samples.length)] = lowest;
        String header = "r 1 1 " + samples.length + "\nr.dat " + format[0] + " 1 0 0 0 "
                + (short) Arrays.stream(samples).sum();
        assertEquals(
                IntStream.range(0, samples.length)
                        .filter(i -> samples[i] != lowest)
                        .mapToObj(i -> i + "=" + samples[i])
                        .collect(Collectors.joining(" ", "r/signal0: ", "")),
                read(header, wfdb(format[0], samples)).toString());
    }

    @Test
    void addsUpTheDifferencesOfEachSignal() throws IOException {
        assertEquals(
                "r/signal0: 0=100 1=-28; r/signal1: 0=501 1=503",
                read("r 2 1\nr.dat 8 1 8 0 100\nr.dat 8 1 8 0 500\n", wfdb(8, 0, 1, -128, 2))
                        .toString());
    }

    @Test
    void readsSeveralFilesWithFramesSkewAndOffsets() throws IOException {
        String header = """
                r 3 1/100(0) 3 10:00:00 01/02/2003
                a.dat 212x2 1 12 0 1 21 0 fast
                a.dat 212:1 1 12 10 70 240 0 late
                b.mat 16+24 0 16 0 200 1200 0 late
                """;
        IngestResult read = IngestResult.of(
                "f.zip",
                BinaryFiles.zip(Map.of(
                        "d/r.hea", bytes(header),
                        "d/a.dat.gz", BinaryFiles.compress("gz", bytes(wfdb(212, 1, 2, 70, 3, 4, 80, 5, 6, 90))),
                        "d/b.mat", bytes(RecordingFiles.mat4(ByteOrder.LITTLE_ENDIAN, "val", 1, 200, 400, 600)),
                        "d/RECORDS", bytes("100\n101\n"))));
        assertEquals(
                "d/r/fast: 0=1 0.5=2 1=3 1.5=4 2=5 2.5=6; d/r/late: 0=70 1=80; d/r/late_2: 0=1 1=2 2=3",
                read.toString());
        assertEquals(Map.of("sampling_rate", "2", "unit", "mV"), read.labels().get("d/r/fast"));
        assertTrue(read.notes().contains("not calibrated"));
        assertTrue(read.notes().contains("skipped 1 frame of \"late\""), read.notes());
    }

    @Test
    void notesSamplesThatTheHeaderDoesNotCount() throws IOException {
        IngestResult longer = read(HEADER, SAMPLES + wfdb(16, 41));
        assertEquals(SERIES, longer.toString());
        assertTrue(longer.notes().contains("skipped what follows the 3 frames"), longer.notes());
        assertEquals("", read("r 1 1 3\nr.dat 212 1\n", wfdb(212, 1, 2, 3, 0)).notes());
    }

    @Test
    void recordIsReadOnceHoweverItIsNamed(@TempDir Path folder) throws IOException {
        Path header = Files.write(folder.resolve("r.hea"), bytes(HEADER));
        Path samples = Files.write(folder.resolve("r.dat"), bytes(SAMPLES));
        for (Path given : List.of(folder, header, samples)) {
            assertEquals(SERIES, IngestResult.of(new Origin.File(given)).toString());
        }
        List<FileReport> reports =
                Ingest.run(List.of(new Origin.File(samples), new Origin.File(header)), ReadOptions.GUESS, _ -> {});
        assertEquals(
                List.of(3L),
                reports.stream().map(report -> report.tally().points()).toList());
    }

    @Test
    void headerReachesNoFileOutsideItsFolderOrUpload(@TempDir Path folder) throws IOException {
        Files.write(folder.resolve("r.dat"), bytes(SAMPLES));
        assertTrue(IngestResult.of(folder.resolve("r.hea").toString(), bytes(HEADER))
                .errors()
                .contains("is not beside it"));
        Path inner = Files.createDirectory(folder.resolve("inner"));
        Files.write(inner.resolve("r.hea"), bytes(HEADER.replace("r.dat", "../r.dat")));
        assertTrue(IngestResult.of(new Origin.File(inner)).errors().contains("is not beside it"));
    }

    @Test
    void changedOrMissingSampleIsRefused() throws IOException {
        for (int at = 0; at < SAMPLES.length(); at++) {
            assertTrue(read(HEADER, SAMPLES.substring(0, at)).errors().contains("\"r.dat\" ends too soon"));
            String changed = SAMPLES.substring(0, at) + 'x' + SAMPLES.substring(at + 1);
            assertTrue(read(HEADER, changed).errors().contains("checksum"));
        }
        IngestResult unchecked = read(HEADER.replace(" 63 ", " 0 "), SAMPLES);
        assertEquals(SERIES, unchecked.toString());
        assertTrue(unchecked.notes().contains("did not verify"));
    }

    @Test
    void namesWhatItDoesNotRead() throws IOException {
        assertTrue(read("r 1\nr.dat 516\n", "fLaC\0").notes().contains("FLAC"));
        assertTrue(read("r/2 1 250 9\ns1 4\ns2 5\n", "\0").notes().contains("segments"));
        assertTrue(read("r 1 125 0\n~ 0 100\n", "\0").notes().contains("names no signal file"));
    }
}
