package org.shapeseek.ingest;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.DeflaterOutputStream;

/** Writes small WAV, EDF, WFDB and MATLAB files, as text with a character for each byte. */
final class RecordingFiles {
    private RecordingFiles() {}

    static byte[] bytes(String file) {
        return file.getBytes(ISO_8859_1);
    }

    /** Little-endian integers of this many bytes. */
    static String integers(int width, long... values) {
        StringBuilder text = new StringBuilder();
        for (long value : values) {
            IntStream.range(0, width).forEach(i -> text.append((char) ((value >> (8 * i)) & 0xFF)));
        }
        return text.toString();
    }

    static String doubles(double... values) {
        return integers(
                8, Arrays.stream(values).mapToLong(Double::doubleToLongBits).toArray());
    }

    /** Two frames a second, and a chunk of odd length before the samples. Code 1 is integers and 3 is floats. */
    static String wav(int code, boolean extensible, int channels, int width, String samples) {
        String format = integers(2, extensible ? 0xFFFE : code, channels)
                + integers(4, 2, 2L * channels * width)
                + integers(2, (long) channels * width, 8L * width)
                + (extensible
                        ? integers(2, 22, 8L * width) + integers(4, 0, code, 0x100000, 0xAA000080L, 0x719B3800)
                        : "");
        return chunk("RIFF", "WAVE" + chunk("fmt ", format) + chunk("LIST", "odd") + "\0" + chunk("data", samples));
    }

    private static String chunk(String name, String body) {
        return name + integers(4, body.length()) + body;
    }

    /** Two records of a second: two samples of 0.1 uV a step, annotations, and one sample of an inverted signal. */
    static String edf(String kind, int records, String secondOnset) {
        return padded(8, "0") + padded(80, "X", "X") + "04.03.2408.00.00" + padded(8, 1024) + padded(44, kind)
                + padded(8, records, 1) + padded(4, 3)
                + padded(16, "EEG", "EDF Annotations", "EEG") + padded(80, "", "", "") + padded(8, "uV", "", "")
                + padded(8, -100, -1, 10) + padded(8, 100, 1, 0)
                + padded(8, -1000, -32_768, 0) + padded(8, 1000, 32_767, 10)
                + padded(80, "", "", "") + padded(8, 2, 5, 1) + padded(32, "", "", "")
                + integers(2, 1, -23) + "+0\u0014\u0014\0\0\0\0\0\0" + integers(2, 3)
                + integers(2, 1000, 7) + (secondOnset + "\u0014\u0014" + "\0".repeat(10)).substring(0, 10)
                + integers(2, 4);
    }

    private static String padded(int width, Object... fields) {
        return Stream.of(fields)
                .map(field -> field + " ".repeat(width - field.toString().length()))
                .collect(Collectors.joining());
    }

    /** A WFDB signal file with no more bytes than its samples need. For format 8 they are the differences. */
    static String wfdb(int format, long... samples) {
        StringBuilder file = new StringBuilder();
        int group = format == 212 ? 2 : format > 300 ? 3 : 1;
        for (int at = 0; at < samples.length; at += group) {
            long[] three = Arrays.copyOfRange(samples, at, at + 3);
            long a = three[0];
            long b = three[1];
            long c = three[2];
            int count = Math.min(group, samples.length - at);
            file.append(
                    switch (format) {
                        case 80 -> integers(1, a + 128);
                        case 160 -> integers(2, a + 32_768);
                        case 61 -> integers(1, a >> 8, a);
                        case 212 ->
                            integers(1, a, ((a >> 8) & 15) | ((b >> 8) << 4), b).substring(0, count + 1);
                        case 310 ->
                            integers(2, ((a & 1023) << 1) | (c << 11), ((b & 1023) << 1) | ((c >> 5) << 11))
                                    .substring(0, count == 1 ? 2 : 4);
                        case 311 -> integers(count + 1, (a & 1023) | ((b & 1023) << 10) | ((c & 1023) << 20));
                        default -> integers(format / 8, a);
                    });
        }
        return file.toString();
    }

    /** One matrix of 16-bit integers in MATLAB's level 4. */
    static String mat4(ByteOrder order, String name, int rows, int... values) {
        ByteBuffer file = ByteBuffer.allocate(21 + name.length() + 2 * values.length)
                .order(order)
                .putInt(order.equals(ByteOrder.BIG_ENDIAN) ? 1030 : 30)
                .putInt(rows)
                .putInt(values.length / rows)
                .putInt(0)
                .putInt(name.length() + 1)
                .put(bytes(name + "\0"));
        Arrays.stream(values).forEach(value -> file.putShort((short) value));
        return new String(file.array(), ISO_8859_1);
    }

    static String mat5(String... variables) {
        return padded(124, "MATLAB 5.0 MAT-file") + "\0\1IM" + String.join("", variables);
    }

    static String matrix(String name, int rows, double... values) {
        return array(6, name, rows, values.length / rows, element(9, doubles(values)));
    }

    static String struct(String name, List<String> fields, String... values) {
        String names = fields.stream()
                .map(field -> field + "\0".repeat(8 - field.length()))
                .collect(Collectors.joining());
        return array(2, name, 1, 1, element(5, integers(4, 8)) + element(1, names) + String.join("", values));
    }

    static String array(int flags, String name, int rows, int columns, String body) {
        return element(
                14,
                element(6, integers(4, flags, 0)) + element(5, integers(4, rows, columns)) + element(1, name) + body);
    }

    static String element(int type, String body) {
        return body.isEmpty() || body.length() > 4
                ? integers(4, type, body.length()) + body + "\0".repeat(-body.length() & 7)
                : integers(2, type, body.length()) + body + "\0".repeat(4 - body.length());
    }

    static String compressed(String variable) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (DeflaterOutputStream out = new DeflaterOutputStream(packed)) {
            out.write(bytes(variable));
        }
        return integers(4, 15, packed.size()) + packed.toString(ISO_8859_1);
    }

    /** A structured NumPy array. */
    static String npy(String fields, int count, String records) {
        String header = "{'descr': [" + fields + "], 'fortran_order': False, 'shape': (" + count + ",), }\n";
        return "\u0093NUMPY\1\0" + integers(2, header.length()) + header + records;
    }

    /** Two of Shapeseek's packed series: one without times, and one with a label, whose last date is at this time. */
    static String packed(long micros) {
        return "\u0089Shapeseek packed 1\n" + integers(8, 2, 1) + "a" + integers(8, 0, 0, 3)
                + doubles(-999, Double.NaN, 2.5)
                + integers(8, 1) + "b" + integers(8, 1, 1) + "k" + integers(8, 1) + "v" + integers(8, 2, 2, 0)
                + doubles(7)
                + integers(8, micros) + doubles(8);
    }

    /** A file of each format that holds its own samples. Each ends with its last sample or checksum. */
    static List<String> samples() throws IOException {
        String nested =
                struct("s", List.of("Fs", "x"), matrix("", 1, 2), array(1, "", 1, 1, matrix("", 2, 1, 2, 3, 4)));
        return List.of(
                packed(86_400_000_000L),
                wav(1, false, 2, 2, integers(2, 1, 2, 3, 4)),
                wav(3, true, 1, 8, doubles(1, 2, 3)),
                edf("EDF+D", 2, "+5"),
                mat4(ByteOrder.LITTLE_ENDIAN, "val", 2, 1, 2, 3, 4, 5, 6),
                mat5(nested),
                mat5(compressed(nested)),
                npy(
                        "('t', '<M8[s]'), ('v', [('a', '<f8')], (1,))",
                        2,
                        integers(8, 0) + doubles(3) + integers(8, 9) + doubles(5)));
    }
}
