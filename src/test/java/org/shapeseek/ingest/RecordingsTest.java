package org.shapeseek.ingest;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.shapeseek.ingest.RecordingFiles.array;
import static org.shapeseek.ingest.RecordingFiles.bytes;
import static org.shapeseek.ingest.RecordingFiles.compressed;
import static org.shapeseek.ingest.RecordingFiles.doubles;
import static org.shapeseek.ingest.RecordingFiles.edf;
import static org.shapeseek.ingest.RecordingFiles.element;
import static org.shapeseek.ingest.RecordingFiles.integers;
import static org.shapeseek.ingest.RecordingFiles.mat4;
import static org.shapeseek.ingest.RecordingFiles.mat5;
import static org.shapeseek.ingest.RecordingFiles.matrix;
import static org.shapeseek.ingest.RecordingFiles.struct;
import static org.shapeseek.ingest.RecordingFiles.wav;

import java.io.IOException;
import java.nio.ByteOrder;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** WAV, EDF and MATLAB files. */
class RecordingsTest {
    private static IngestResult read(String name, String file) throws IOException {
        return IngestResult.of(name, bytes(file));
    }

    @Test
    void readsWavOfEveryWidth() throws IOException {
        for (boolean extensible : new boolean[] {false, true}) {
            for (int width = 1; width <= 4; width++) {
                long lowest = -(1L << (8 * width - 1));
                long silence = width == 1 ? 128 : 0;
                String samples = integers(width, silence + lowest, silence + 1, silence - 2, silence + 100);
                IngestResult read = read("f.wav", wav(1, extensible, 2, width, samples));
                assertEquals("f/channel0: 0=" + lowest + " 0.5=-2; f/channel1: 0=1 0.5=100", read.toString());
                assertEquals(Map.of("sampling_rate", "2"), read.labels().get("f/channel0"));
            }
            String floats = integers(4, Float.floatToIntBits(0.25f), Float.floatToIntBits(-1));
            assertEquals(
                    "f: 0=0.25 0.5=-1",
                    read("f.wav", wav(3, extensible, 1, 4, floats)).toString());
        }
        assertTrue(read("f.wav", wav(7, false, 1, 1, "ab")).errors().contains("ffmpeg"));
    }

    @Test
    void readsWavFromAPipeToItsEnd() throws IOException {
        String piped = wav(1, false, 1, 2, integers(2, 5, 6)).replace("data\4\0\0\0", "data" + integers(4, -1));
        assertEquals("f: 0=5 0.5=6", read("f.wav", piped).toString());
    }

    /** SoX rounds its placeholder down to whole frames, and pads the samples to an even length. */
    @Test
    void readsWavThatSoxPipes() throws IOException {
        String piped = wav(1, false, 1, 3, integers(3, 5, 6, 7))
                .replace("data" + integers(4, 9), "data" + integers(4, 0x7FFF_EFFF));
        assertEquals("f: 0=5 0.5=6 1=7", read("f.wav", piped + "\0").toString());
    }

    @Test
    void readsBigEndianWavWithItsCodeInEitherHalfOfTheGuid() throws IOException {
        for (String code : List.of("00010000", "00000001")) {
            String hex =
                    "52494658 00000040 57415645 666d7420 00000028 fffe 0001 00000002 00000004 0002 0010 0016 0010 00000000"
                            + code + "00001000 800000aa 00389b71 64617461 00000004 0100 fffe";
            assertEquals(
                    "f: 0=256 0.5=-2",
                    IngestResult.of("f.wav", HexFormat.of().parseHex(hex.replace(" ", "")))
                            .toString());
        }
    }

    @Test
    void notesSamplesPastTheLengthOfAWav() throws IOException {
        String whole = wav(1, false, 1, 2, integers(2, 5, 6));
        assertEquals("", read("f.wav", whole).notes());
        assertTrue(read("f.wav", whole + integers(2, 7, 8)).notes().contains("--ignore-length"));
    }

    @Test
    void readsEdfInPhysicalUnitsAndKeepsGaps() throws IOException {
        for (int records : new int[] {2, -1}) {
            IngestResult read = read("f.edf", edf("EDF+C", records, "+1"));
            assertEquals("f/EEG: 0=0.1 0.5=-2.3 1=100 1.5=0.7; f/EEG_2: 0=7 1=6", read.toString());
            assertEquals(
                    Map.of("sampling_rate", "2", "unit", "uV"), read.labels().get("f/EEG"));
            assertEquals("skipped its annotations", read.notes());
        }
        assertEquals(
                "f/EEG: 0=0.1 0.5=-2.3 60.25=100 60.75=0.7; f/EEG_2: 0=7 60.25=6",
                read("f.edf", edf("EDF+D", 2, "+60.25")).toString());
        assertTrue(read("f.edf", edf("EDF+D", 2, "x")).errors().contains("record 2 does not say when it starts"));
        assertTrue(read("f.edf", edf("", 1, "+1")).notes().contains("skipped what follows the 1 record"));
    }

    @Test
    void readsMatlab4InEitherByteOrder() throws IOException {
        for (ByteOrder order : List.of(ByteOrder.LITTLE_ENDIAN, ByteOrder.BIG_ENDIAN)) {
            assertEquals(
                    "f/val/row0: 0=1 1=3 2=5; f/val/row1: 0=-2 1=4 2=6; f/x: 0=7 1=8",
                    read("f.mat", mat4(order, "val", 2, 1, -2, 3, 4, 5, 6) + mat4(order, "x", 1, 7, 8))
                            .toString());
        }
    }

    @Test
    void readsMatlab5WithItsTimesAndSaysWhatItSkips() throws IOException {
        IngestResult read = read(
                "f.mat",
                mat5(
                        compressed(matrix("x", 3, 5, 6, 4)),
                        array(4, "title", 1, 2, element(16, "ab")),
                        array(0x806, "z", 1, 2, element(9, doubles(1, 2)) + element(9, doubles(3, 4))),
                        compressed(struct("s", List.of("y", "Fs"), matrix("", 1, 7, 8), matrix("", 1, 4))),
                        array(1, "c", 1, 1, array(6, "", 1, 2, element(2, "\1\u00FF"))),
                        matrix("t", 1, 10, 20, 40)));
        assertEquals("f/c/1: 0=1 1=255; f/s/y: 0=7 0.25=8; f/x: 10=5 20=6 40=4", read.toString());
        assertTrue(read.notes().endsWith("\"title\", \"z\""), read.notes());
        assertEquals("f/t: 0=1 1=2", read("f.mat", mat5(matrix("t", 1, 1, 2))).toString());
    }

    @Test
    void timeVectorSaysWhichWayAMatlabArrayRuns() throws IOException {
        assertEquals(
                "f/x/column1: 10=1 20=2; f/x/column2: 10=3 20=4; f/x/column3: 10=5 20=6; f/y: 1=9 2=8 4=7 8=6",
                read(
                                "f.mat",
                                mat5(
                                        matrix("t", 1, 10, 20),
                                        matrix("x", 2, 1, 2, 3, 4, 5, 6),
                                        matrix("time", 1, 1, 2, 4, 8),
                                        matrix("y", 1, 9, 8, 7, 6)))
                        .toString());
    }

    /** EEG is often saved as channels by samples by trials. */
    @Test
    void timeRunsAlongTheLongestOfThreeMatlabAxes() throws IOException {
        String values = element(9, doubles(1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12));
        IngestResult read = read(
                "f.mat",
                mat5(element(
                        14,
                        element(6, integers(4, 6, 0)) + element(5, integers(4, 2, 3, 2)) + element(1, "x") + values)));
        assertEquals(
                "f/x/row0/dim0: 0=1 1=3 2=5; f/x/row0/dim1: 0=7 1=9 2=11; f/x/row1/dim0: 0=2 1=4 2=6; f/x/row1/dim1: 0=8 1=10 2=12",
                read.toString());
        assertTrue(read.notes().contains("took axis 2 of 3"), read.notes());
    }

    @Test
    void risingTemperatureIsNotTakenForTheTime() throws IOException {
        String time = matrix("t", 1, 1, 2);
        String temperature = matrix("T", 1, 290, 300);
        assertEquals("f/T: 1=290 2=300", read("f.mat", mat5(temperature, time)).toString());
        assertEquals("f/T: 1=290 2=300", read("f.mat", mat5(time, temperature)).toString());
    }

    @Test
    void matrixInTextKeepsItsName() throws IOException {
        assertEquals("f.mat: 0=5 1=3", read("f.mat", "5\n3\n").toString());
    }

    @Test
    void refusesWhatIsPastALimit() throws IOException {
        assertTrue(read("f.wav", wav(1, false, 5000, 1, "")).errors().contains("at most 4,096 signals"));
        String wide = edf("", 2, "+1").replace("2       5       1   ", "9999999 5       1   ");
        assertTrue(read("f.edf", wide).errors().contains("at most 16 MB"));
        String nested = matrix("", 1, 1, 2);
        for (int i = 0; i < 33; i++) {
            nested = array(1, "c", 1, 1, nested);
        }
        assertTrue(read("f.mat", mat5(nested)).errors().contains("nested at most 32 deep"));
    }

    @Test
    void fileThatIsCutAnywhereIsRefused() throws IOException {
        for (String sample : RecordingFiles.samples()) {
            assertFalse(read("f", sample).series().isEmpty());
            for (int length = 20; length < sample.length(); length += length < sample.length() - 30 ? 7 : 1) {
                IngestResult read = read("f.edf", sample.substring(0, length));
                assertEquals(Map.of(), read.series(), sample.substring(0, length));
                assertFalse(read.errors().isEmpty());
            }
        }
    }

    @Test
    void readsPackedSeriesAsTheyAre() throws IOException {
        IngestResult read = read("f", RecordingFiles.packed(86_400_000_000L));
        assertEquals("a: 0=-999 2=2.5; b: 1970-01-01=7 1970-01-02=8", read.toString());
        assertEquals(Map.of("k", "v"), read.labels().get("b"));
        assertTrue(read("f", RecordingFiles.packed(1)).errors().contains("dates at midnight, got 1 microseconds"));
    }

    @Test
    void refusesPackedSeriesThatAreCutOrNotUtf8() throws IOException {
        String whole = RecordingFiles.packed(0);
        for (int end = 1; end < whole.length(); end++) {
            String errors = read("f", whole.substring(0, end)).errors();
            assertTrue(errors.contains("ends before"), end + " bytes: " + errors);
        }
        for (String text : new String[] {"a", "k", "v"}) {
            String bent = whole.replace(integers(8, 1) + text, integers(8, 4) + "caf\u00e9");
            assertTrue(read("f", bent).errors().contains("must be UTF-8"), text);
        }
        assertTrue(read("f", whole.replace("packed 1", "packed 2")).errors().contains("its first line must be"));
        String label = integers(8, 1) + "k" + integers(8, 1) + "v";
        String twice = whole.replace(integers(8, 1) + label, integers(8, 2) + label + label);
        assertTrue(read("f", twice).errors().contains("twice"));
    }
}
