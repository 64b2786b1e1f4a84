package org.shapeseek.ingest.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.CharacterCodingException;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.shapeseek.ingest.signal.BinaryInput;
import org.shapeseek.ingest.spool.SeriesSink;
import org.shapeseek.ingest.table.FileReadContext;
import org.shapeseek.series.Names;
import org.shapeseek.series.ShapeseekException;
import org.shapeseek.series.Time;
import org.shapeseek.series.TimeKind;
import org.shapeseek.text.Text;

/**
 * Series as a program holds them in memory, for clients that send many points. Nothing in it is parsed or guessed at.
 * {@code docs/http.md} gives the layout.
 */
final class PackedSeriesFormat implements FileFormat {
    private static final String FAMILY = "\u0089Shapeseek packed";
    private static final String MAGIC = FAMILY + " 1\n";
    private static final int BLOCK_ROWS = 4096;
    private static final int MAX_TEXT_BYTES = 4 * Names.MAX_LENGTH;
    private static final int MAX_SERIES = 20_000_000;

    /** The kinds of time by their codes, of which 0 is for rows without times. */
    private static final List<TimeKind> KINDS =
            List.of(TimeKind.NUMBER, TimeKind.NUMBER, TimeKind.DATE, TimeKind.LOCAL, TimeKind.UTC);

    private static final long FIRST_KEY = Time.of(LocalDate.of(0, 1, 1)).key();
    private static final long END_KEY = Time.of(LocalDate.of(9999, 12, 31)).key() + Time.DAY;

    @Override
    public String name() {
        return "Shapeseek's packed series";
    }

    @Override
    public boolean recognizes(SniffedInput source) {
        // A cut or unknown first line must be refused here, or it would be read as text.
        return source.head.length > 0
                && source.startsWith(FAMILY.substring(0, Math.min(FAMILY.length(), source.head.length)));
    }

    @Override
    public void read(SniffedInput source, FileReadContext context) throws IOException {
        try (InputStream stream = source.input.bytes().open()) {
            BinaryInput in = new BinaryInput(stream).order(ByteOrder.LITTLE_ENDIAN);
            in.skip(MAGIC.length());
            if (!source.startsWith(MAGIC)) {
                throw ShapeseekException.badInput(
                        "its first line must be \"Shapeseek packed 1\" and a line feed; is it from a newer release?");
            }
            for (long left = count(in, "the number of series", MAX_SERIES); left > 0; left--) {
                SeriesSink.SeriesHeader header = header(in);
                readRows(in, header, context.openAsNamed(() -> header));
            }
            if (!in.atEnd()) {
                throw ShapeseekException.badInput("it goes on after its last series");
            }
        }
    }

    private static SeriesSink.SeriesHeader header(BinaryInput in) throws IOException {
        String name = Names.check(text(in));
        Map<String, String> labels = new HashMap<>();
        for (long left = count(in, "the number of labels", Names.MAX_LABELS); left > 0; left--) {
            String key = text(in);
            if (labels.put(key, text(in)) != null) {
                throw ShapeseekException.badInput(Text.quote(name) + " has the label " + Text.quote(key) + " twice");
            }
        }
        int code = (int) count(in, "the kind of time", KINDS.size() - 1);
        return new SeriesSink.SeriesHeader(name, Names.checkLabels(labels), KINDS.get(code), code > 0);
    }

    private static void readRows(BinaryInput in, SeriesSink.SeriesHeader header, SeriesSink.PointAppender points)
            throws IOException {
        int rowBytes = header.timed() ? 2 * Long.BYTES : Long.BYTES;
        for (long left = count(in, "the number of rows", Long.MAX_VALUE); left > 0; left -= BLOCK_ROWS) {
            ByteBuffer rows = ByteBuffer.wrap(in.bytes(rowBytes * (int) Math.min(left, BLOCK_ROWS)))
                    .order(ByteOrder.LITTLE_ENDIAN);
            while (rows.hasRemaining()) {
                if (header.timed()) {
                    points.add(timeKey(rows.getLong(), header), rows.getDouble());
                } else {
                    points.add(rows.getDouble());
                }
            }
        }
    }

    private static long timeKey(long bits, SeriesSink.SeriesHeader header) {
        if (!header.kind().isCalendar()) {
            return Time.of(Double.longBitsToDouble(bits)).key();
        }
        if (bits < FIRST_KEY || bits >= END_KEY || (header.kind() == TimeKind.DATE && bits % Time.DAY != 0)) {
            throw ShapeseekException.badInput("the times of " + Text.quote(header.name())
                    + " must be in the years 0 to 9999, and dates at midnight, got " + bits
                    + " microseconds since 1970");
        }
        return bits;
    }

    private static String text(BinaryInput in) throws IOException {
        byte[] bytes = in.bytes((int) count(in, "the length of a name or label", MAX_TEXT_BYTES));
        try {
            return UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
        } catch (CharacterCodingException e) {
            throw ShapeseekException.badInput(
                    "a name or label must be UTF-8, got " + Text.quote(new String(bytes, UTF_8)));
        }
    }

    private static long count(BinaryInput in, String what, long most) throws IOException {
        long count = in.int64();
        if (count < 0 || count > most) {
            throw ShapeseekException.badInput(what + " must be from 0 to " + Text.grouped(most) + ", got " + count);
        }
        return count;
    }
}
