package org.shapeseek.ingest.format;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteOrder;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.shapeseek.ingest.signal.ArrayReader;
import org.shapeseek.ingest.signal.BinaryInput;
import org.shapeseek.ingest.table.FileReadContext;
import org.shapeseek.ingest.table.TableReader;
import org.shapeseek.series.ShapeseekException;
import org.shapeseek.text.Text;

/** NumPy's arrays: of numbers, or structured, which is a table. */
final class NpyFormat implements FileFormat {
    private static final Pattern AXIS = Pattern.compile("\\d{1,10}");
    private static final Pattern FORTRAN_ORDER = Pattern.compile("(?s).*'fortran_order': *True.*");

    private static final Pattern TYPE = Pattern.compile("'descr': *'([<>|=])(f[248]|[iu][1248]|b1)'");
    private static final Pattern FIELDS = Pattern.compile("'descr': *\\[");
    private static final Pattern SHAPE = Pattern.compile("'shape': *\\(((?:\\d{1,10}+L?,? *){1,3})\\)");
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
        try (InputStream stream = source.input.bytes().open()) {
            BinaryInput in = new BinaryInput(stream);
            String header = header(in);
            Matcher type = TYPE.matcher(header);
            Matcher fields = FIELDS.matcher(header);
            Matcher shape = SHAPE.matcher(header);
            long[] axes = AXIS.matcher(shape.find() ? shape.group(1) : "")
                    .results()
                    .mapToLong(axis -> Long.parseLong(axis.group()))
                    .toArray();
            if (axes.length == 1 && fields.find()) {
                NpyRecordType record = new NpyRecordType(header.substring(fields.end()), context);
                TableReader.read(
                        NamedFieldTable.table(() -> new Records(source.input, record, axes[0]), record.names()),
                        context);
            } else if (axes.length > 0 && type.find()) {
                in.order(type.group(1).equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
                new ArrayReader(axes, FORTRAN_ORDER.matcher(header).matches(), context)
                        .read(in, NpyRecordType.sampleType(type.group(2)));
                expectEnd(in);
            } else {
                throw ShapeseekException.badInput(
                        "an array must be of plain numbers in 1 to 3 dimensions, or structured in 1, got "
                                + Text.quote(header.strip()));
            }
        }
    }

    private static String header(BinaryInput in) throws IOException {
        int version = in.bytes(8)[6];
        long length = version == 1 ? in.uint16() : in.uint32();
        if (length > MAX_HEADER) {
            throw ShapeseekException.badInput("an array's header has at most " + Text.count(MAX_HEADER, "byte"));
        }
        return new String(in.bytes((int) length), version < 3 ? ISO_8859_1 : UTF_8);
    }

    private static void expectEnd(BinaryInput in) throws IOException {
        if (!in.atEnd()) {
            throw ShapeseekException.badInput("it goes on after its array; save each array in a file of its own");
        }
    }

    private static final class Records implements NamedFieldTable.Reader {
        private final InputStream stream;
        private final BinaryInput in;
        private final NpyRecordType type;
        private final long count;
        private long done;

        Records(InputFile input, NpyRecordType type, long count) throws IOException {
            this.stream = input.bytes().open();
            this.in = new BinaryInput(stream);
            this.type = type;
            this.count = count;
        }

        @Override
        public boolean next(NamedFieldTable.Cells cells) throws IOException {
            if (done == count) {
                if (count > 0) {
                    expectEnd(in);
                }
                return false;
            }
            if (done++ == 0) {
                header(in);
            }
            type.read(in, cells);
            return true;
        }

        @Override
        public void close() throws IOException {
            stream.close();
        }
    }
}
