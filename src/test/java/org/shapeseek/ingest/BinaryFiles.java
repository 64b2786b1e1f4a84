package org.shapeseek.ingest;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import javax.sound.midi.InvalidMidiDataException;
import javax.sound.midi.MidiEvent;
import javax.sound.midi.MidiSystem;
import javax.sound.midi.Sequence;
import javax.sound.midi.ShortMessage;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.apache.commons.compress.compressors.CompressorStreamFactory;

/** Writes small files in the binary formats. */
public final class BinaryFiles {
    private BinaryFiles() {}

    static byte[] zip(Map<String, byte[]> members) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (Map.Entry<String, byte[]> member : new TreeMap<>(members).entrySet()) {
                zip.putNextEntry(new ZipEntry(member.getKey()));
                zip.write(member.getValue());
            }
        }
        return bytes.toByteArray();
    }

    static byte[] tar(String name, byte[] member) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (TarArchiveOutputStream tar = new TarArchiveOutputStream(bytes)) {
            TarArchiveEntry entry = new TarArchiveEntry(name);
            entry.setSize(member.length);
            tar.putArchiveEntry(entry);
            tar.write(member);
            tar.closeArchiveEntry();
        }
        return bytes.toByteArray();
    }

    /** Takes {@code gz}, {@code bzip2} or {@code zstd}. */
    static byte[] compress(String method, byte[] plain) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (OutputStream out = new CompressorStreamFactory().createCompressorOutputStream(method, bytes)) {
            out.write(plain);
        }
        return bytes.toByteArray();
    }

    /** A sheet's rows are given as XML. Style 1 is a date, 2 is {@code [h]:mm}, 3 is {@code [h]:mm:ss}, and 4 is {@code h:mm}. */
    static byte[] workbook(String... sheets) throws IOException {
        return workbookIn("http://schemas.openxmlformats.org/officeDocument/2006/relationships", sheets);
    }

    /** The same with this namespace for relationships. */
    static byte[] workbookIn(String relations, String... sheets) throws IOException {
        Map<String, String> parts = new HashMap<>();
        String types = "application/vnd.openxmlformats-officedocument.spreadsheetml.";
        StringBuilder listed = new StringBuilder();
        StringBuilder related = new StringBuilder();
        for (int i = 1; i <= sheets.length; i++) {
            listed.append("<sheet name='S%d' sheetId='%d' r:id='r%d'/>".formatted(i, i, i));
            related.append("<Relationship Id='r%d' Type='%s/worksheet' Target='s%d.xml'/>".formatted(i, relations, i));
            parts.put("xl/s" + i + ".xml", "<worksheet><sheetData>" + sheets[i - 1] + "</sheetData></worksheet>");
        }
        parts.put(
                "[Content_Types].xml",
                "<Types><Override PartName='/xl/workbook.xml' ContentType='" + types
                        + "sheet.main+xml'/><Override PartName='/xl/styles.xml' ContentType='" + types
                        + "styles+xml'/></Types>");
        parts.put(
                "xl/workbook.xml",
                "<workbook xmlns:r='" + relations + "'><sheets>" + listed
                        + "</sheets><calcPr fullCalcOnLoad='1'/></workbook>");
        parts.put("xl/_rels/workbook.xml.rels", "<Relationships>" + related + "</Relationships>");
        parts.put(
                "xl/styles.xml",
                "<styleSheet><numFmts><numFmt numFmtId='164' formatCode='[h]:mm'/></numFmts><cellXfs><xf numFmtId='0'/>"
                        + "<xf numFmtId='14'/><xf numFmtId='164'/><xf numFmtId='46'/><xf numFmtId='20'/></cellXfs></styleSheet>");
        return zip(parts.entrySet().stream()
                .collect(Collectors.toMap(
                        Map.Entry::getKey, part -> part.getValue().getBytes(UTF_8))));
    }

    /** A sheet's row of texts, numbers and dates. A text that starts with an apostrophe is the rest of a cell's XML. */
    static String row(int number, Object... cells) {
        StringBuilder xml = new StringBuilder("<row r='" + number + "'>");
        for (int i = 0; i < cells.length; i++) {
            xml.append("<c r='")
                    .append((char) ('A' + i))
                    .append(number)
                    .append(
                            switch (cells[i]) {
                                case LocalDate date -> "' s='1'><v>" + (date.toEpochDay() + 25_569) + "</v></c>";
                                case Number value -> "'><v>" + value + "</v></c>";
                                case String raw when raw.startsWith("'") -> raw + "</c>";
                                default -> "' t='inlineStr'><is><t>" + cells[i] + "</t></is></c>";
                            });
        }
        return xml + "</row>";
    }

    /** An array of big-endian 16-bit integers, in the file's own order. */
    static byte[] npy(String shape, boolean fortran, int... values) {
        byte[] header = ("{'descr': '>i2', 'fortran_order': " + (fortran ? "True" : "False") + ", 'shape': (" + shape
                        + "), }\n")
                .getBytes(UTF_8);
        ByteBuffer bytes = ByteBuffer.allocate(10 + header.length + 2 * values.length)
                .put("\u0093NUMPY\1\0".getBytes(ISO_8859_1))
                .put((byte) header.length)
                .put((byte) 0)
                .put(header);
        Arrays.stream(values).forEach(value -> bytes.putShort((short) value));
        return bytes.array();
    }

    /** One track. A note is its tick, channel, pitch and velocity. */
    public static byte[] midi(int[]... notes) throws IOException, InvalidMidiDataException {
        Sequence sequence = new Sequence(Sequence.PPQ, 96);
        javax.sound.midi.Track track = sequence.createTrack();
        for (int[] note : notes) {
            track.add(new MidiEvent(new ShortMessage(ShortMessage.NOTE_ON, note[1], note[2], note[3]), note[0]));
        }
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        MidiSystem.write(sequence, 0, bytes);
        return bytes.toByteArray();
    }
}
