package org.shapeseek.ingest.format;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.shapeseek.ingest.cell.FixableInputException.withAdvice;
import static org.shapeseek.ingest.cell.ReadOptionHint.option;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.shapeseek.ingest.spool.SeriesSink;
import org.shapeseek.ingest.table.FileReadContext;
import org.shapeseek.ingest.table.ReadOptions;
import org.shapeseek.series.ShapeseekException;
import org.shapeseek.series.TimeKind;
import org.shapeseek.text.Text;

/** NumPy's arrays of numbers. Time runs along the longer axis of two, and along the last of three. */
final class NpyFormat implements FileFormat {
    private static final Pattern AXIS = Pattern.compile("\\d{1,10}");
    private static final Pattern FORTRAN_ORDER = Pattern.compile("(?s).*'fortran_order': *True.*");

    private static final Pattern TYPE = Pattern.compile("'descr': *'([<>|=])(f[248]|[iu][1248]|b1)'");
    private static final Pattern SHAPE = Pattern.compile("'shape': *\\(((?:\\d{1,10}L?,? *){1,3})\\)");
    private static final int MAX_SERIES = 2_000_000;
    private static final int MAX_HEADER = 1 << 16;

    @Override
    public String name() {
        return "NumPy .npy";
    }

    @Override
    public boolean recognizes(SniffedInput source) {
        return source.startsWith("\u0093NUMPY");
    }

    @Override
    public void read(SniffedInput source, FileReadContext context) throws IOException {
        try (InputStream in = source.input.bytes().open()) {
            int lengthBytes = bytes(in, 8).get(6) == 1 ? 2 : 4;
            ByteBuffer size = bytes(in, lengthBytes).order(ByteOrder.LITTLE_ENDIAN);
            String header = new String(
                    bytes(in, Math.clamp(lengthBytes == 2 ? size.getChar() : size.getInt(), 0, MAX_HEADER))
                            .array(),
                    ISO_8859_1);
            java.util.regex.Matcher type = TYPE.matcher(header);
            java.util.regex.Matcher shape = SHAPE.matcher(header);
            if (!type.find() || !shape.find()) {
                throw ShapeseekException.badInput(
                        "an array must be of plain numbers, in 1 to 3 dimensions, got " + Text.quote(header.strip()));
            }
            long[] axes = AXIS.matcher(shape.group(1))
                    .results()
                    .mapToLong(axis -> Long.parseLong(axis.group()))
                    .toArray();
            readValues(
                    in,
                    type.group(2),
                    type.group(1).equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN,
                    axes,
                    FORTRAN_ORDER.matcher(header).matches(),
                    context);
            if (in.read() >= 0) {
                throw ShapeseekException.badInput("it goes on after its array; save each array in a file of its own");
            }
        }
    }

    private static void readValues(
            InputStream in, String type, ByteOrder order, long[] axes, boolean fortran, FileReadContext context)
            throws IOException {
        ReadOptions.Layout layout = context.options().layout();
        boolean down = axes.length == 2 && (layout == null ? axes[0] >= axes[1] : layout == ReadOptions.Layout.COLUMNS);
        long length = axes[down ? 0 : axes.length - 1];
        long dimensions = axes.length == 3 ? axes[1] : 1;
        double series = axes.length == 1 ? 1 : down ? axes[1] : axes[0] * (double) dimensions;
        if (series > MAX_SERIES) {
            throw withAdvice(
                    ShapeseekException.badInput("an array holds at most " + Text.count(MAX_SERIES, "series")),
                    "; is %s right?",
                    option("layout"));
        }
        if (axes.length == 2 && layout == null && series > 1) {
            context.note("read each " + (down ? "column" : "row") + " as a series; --layout "
                    + (down ? "rows" : "columns") + " overrides that");
        }
        int count = (int) series;
        List<SeriesSink.PointAppender> tracks = new ArrayList<>();
        boolean interleaved = down != fortran;
        int bytes = type.charAt(1) - '0';
        for (long at = 0, total = count * length; at < total; ) {
            for (ByteBuffer block = bytes(in, (int) Math.min(1 << 13, total - at) * bytes)
                            .order(order);
                    block.hasRemaining();
                    at++) {
                int index = (int) (interleaved ? at % count : at / length);
                if (index == tracks.size()) {
                    long row = fortran ? index % axes[0] : index / dimensions;
                    String name = count == 1
                            ? ""
                            : down
                                    ? "column" + (index + 1)
                                    : "row" + row
                                            + (axes.length == 3
                                                    ? "/dim" + (fortran ? index / axes[0] : index % dimensions)
                                                    : "");
                    tracks.add(context.open(() -> new SeriesSink.SeriesHeader(name, Map.of(), TimeKind.NUMBER, false)));
                }
                tracks.get(index).add(context.options().missing().filter(value(block, type)));
            }
        }
    }

    private static double value(ByteBuffer block, String type) {
        return switch (type) {
            case "f8" -> block.getDouble();
            case "f4" -> block.getFloat();
            case "f2" -> Float.float16ToFloat(block.getShort());
            case "i8" -> (double) block.getLong();
            case "i4" -> block.getInt();
            case "i2" -> block.getShort();
            case "i1" -> block.get();
            case "u8" -> Double.parseDouble(Long.toUnsignedString(block.getLong()));
            case "u4" -> (double) Integer.toUnsignedLong(block.getInt());
            case "u2" -> block.getChar();
            default -> Byte.toUnsignedInt(block.get());
        };
    }

    private static ByteBuffer bytes(InputStream in, int count) throws IOException {
        byte[] bytes = in.readNBytes(count);
        if (bytes.length < count) {
            throw new EOFException("it ends before its array does");
        }
        return ByteBuffer.wrap(bytes);
    }
}
