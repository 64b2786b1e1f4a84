package org.shapeseek.ingest.signal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.shapeseek.series.ShapeseekException;

/** Walks a MATLAB file of level 4, which is a row of matrices, each after a header of five integers and a name. */
final class Mat4Parser {
    private static final int HEADER_BYTES = 20;
    private static final int MAX_NAME = 256;
    private static final Pattern NAME = Pattern.compile("[A-Za-z_][ -~]*\0+");
    private static final List<SampleType> TYPES = List.of(
            SampleType.FLOAT64,
            SampleType.FLOAT32,
            SampleType.INT32,
            SampleType.INT16,
            SampleType.UINT16,
            SampleType.UINT8);

    private record Header(
            ByteOrder order, SampleType type, boolean numeric, int rows, int columns, int parts, int nameBytes) {}

    private Mat4Parser() {}

    /** There is no signature, so the whole first header must make sense. */
    static boolean recognizes(byte[] head) {
        Header header = head.length < HEADER_BYTES ? null : header(head);
        return header != null
                && head.length >= HEADER_BYTES + header.nameBytes()
                && NAME.matcher(new String(head, HEADER_BYTES, header.nameBytes(), ISO_8859_1))
                        .matches();
    }

    static void walk(BinaryInput in, MatVisitor visitor) throws IOException {
        while (!in.atEnd()) {
            Header header = header(in.bytes(HEADER_BYTES));
            if (header == null) {
                throw ShapeseekException.badInput("the header of a matrix makes no sense; is it damaged?");
            }
            String name = in.order(header.order()).text(header.nameBytes()).trim();
            long end = in.position() + (long) header.rows() * header.columns() * header.parts() * header.type().bytes;
            if (header.numeric() && header.parts() == 1) {
                visitor.numbers(name, new long[] {header.rows(), header.columns()}, header.type(), in);
            } else {
                visitor.other(name);
            }
            in.skip(end - in.position());
        }
    }

    /** The first integer's decimal digits are the byte order, a zero, the type, and numeric, text or sparse. */
    private static @Nullable Header header(byte[] bytes) {
        boolean big = bytes[2] != 0;
        ByteBuffer fields = ByteBuffer.wrap(bytes).order(big ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
        int code = fields.getInt() - (big ? 1000 : 0);
        int rows = fields.getInt();
        int columns = fields.getInt();
        int imaginary = fields.getInt();
        int nameBytes = fields.getInt();
        boolean valid = code >= 0
                && code / 10 < TYPES.size()
                && code % 10 <= 2
                && rows >= 0
                && columns >= 0
                && (long) rows * columns < 1L << 50
                && (imaginary == 0 || imaginary == 1)
                && nameBytes > 0
                && nameBytes <= MAX_NAME;
        return valid
                ? new Header(
                        fields.order(), TYPES.get(code / 10), code % 10 == 0, rows, columns, 1 + imaginary, nameBytes)
                : null;
    }
}
