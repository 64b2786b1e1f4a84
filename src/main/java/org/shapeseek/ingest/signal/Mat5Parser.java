package org.shapeseek.ingest.signal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.InflaterInputStream;
import java.util.zip.ZipException;
import org.shapeseek.ingest.spool.DecompressionLimit;
import org.shapeseek.series.ShapeseekException;

/** Walks a MATLAB file of level 5, which {@code save -v6} and {@code -v7} write, as "MAT-File Format" describes it. */
final class Mat5Parser {
    private static final int HEADER_BYTES = 128;
    private static final int MAX_DEPTH = 32;
    private static final int MAX_AXES = 32;
    private static final int MAX_NAMES_BYTES = 1 << 20;

    // The types of elements.
    private static final int MATRIX = 14;
    private static final int COMPRESSED = 15;

    // The classes of arrays.
    private static final int CELL = 1;
    private static final int STRUCT = 2;
    private static final int FIRST_NUMERIC = 6;
    private static final int LAST_NUMERIC = 15;
    private static final int OPAQUE = 17;

    private static final int COMPLEX_FLAG = 0x800;

    /** An element's type and size in bytes, and the position after its padding. */
    private record Tag(int type, long size, long end) {}

    private final BinaryInput in;
    private final MatVisitor visitor;

    private Mat5Parser(BinaryInput in, MatVisitor visitor) {
        this.in = in;
        this.visitor = visitor;
    }

    static boolean recognizes(byte[] head) {
        String header = new String(head, 0, Math.min(head.length, HEADER_BYTES), ISO_8859_1);
        return header.length() < HEADER_BYTES
                ? header.startsWith("MATLAB 5.0") // Cut short, it would pass for a table.
                : header.endsWith("\0\1IM") || header.endsWith("\1\0MI");
    }

    static void walk(BinaryInput in, MatVisitor visitor) throws IOException {
        in.order(in.text(HEADER_BYTES).endsWith("IM") ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
        Mat5Parser file = new Mat5Parser(in, visitor);
        long unpacked = 0;
        while (!in.atEnd()) {
            Tag tag = file.tag();
            long end = in.position() + tag.size();
            if (tag.type() == COMPRESSED) {
                try (InputStream inflated = DecompressionLimit.limited(
                        new InflaterInputStream(in.upTo(end)), DecompressionLimit.limit(end) - unpacked)) {
                    BinaryInput variable = new BinaryInput(inflated).order(in.order());
                    Mat5Parser parser = new Mat5Parser(variable, visitor);
                    parser.array(parser.tag(), "", 0);
                    variable.skipToEnd();
                    unpacked += variable.position();
                } catch (ZipException e) {
                    throw damaged("a variable cannot be unpacked (" + e.getMessage() + ")");
                }
            } else {
                file.array(tag, "", 0);
            }
            file.skipTo(end);
        }
    }

    /** Reads as much of an array as is of use. At depth 0 it has its own name, and below that it is given one. */
    private void array(Tag tag, String path, int depth) throws IOException {
        if (tag.type() != MATRIX) {
            throw damaged("an array was expected");
        }
        if (depth > MAX_DEPTH) {
            throw ShapeseekException.badInput("structs and cells are nested at most " + MAX_DEPTH + " deep");
        }
        if (tag.size() == 0) {
            return;
        }
        long flags = integers()[0];
        long kind = flags & 0xFF;
        long[] axes = kind == OPAQUE ? new long[0] : integers();
        String ownName = text().trim();
        String name = depth == 0 ? ownName : path;
        double count = 1;
        for (long axis : axes) {
            count *= (double) axis;
        }
        if (name.isEmpty()) {
            return; // MATLAB's own storage for the file's objects.
        }
        if (kind == CELL) {
            for (long i = 0; i < (long) count; i++) {
                child(name + "/" + (i + 1), depth);
            }
        } else if (kind == STRUCT) {
            struct(name, (long) count, depth);
        } else if (kind >= FIRST_NUMERIC && kind <= LAST_NUMERIC && (flags & COMPLEX_FLAG) == 0) {
            Tag values = tag();
            SampleType type = sampleType(values.type());
            if (count * type.bytes != (double) values.size()) {
                throw damaged("an array's size does not fit its shape");
            }
            visitor.numbers(name, axes, type, in);
        } else {
            visitor.other(name);
        }
    }

    private void struct(String name, long count, int depth) throws IOException {
        long width = integers()[0];
        String names = text();
        List<String> fields = new ArrayList<>();
        for (long at = 0; width > 0 && at + width <= names.length(); at += width) {
            String field = names.substring((int) at, (int) (at + width)) + '\0';
            fields.add(field.substring(0, field.indexOf('\0')));
        }
        for (long i = 0; i < count && !fields.isEmpty(); i++) {
            for (String field : fields) {
                child(name + (count == 1 ? "" : "/" + (i + 1)) + "/" + field, depth);
            }
        }
    }

    private void child(String path, int parentDepth) throws IOException {
        Tag tag = tag();
        array(tag, path, parentDepth + 1);
        skipTo(tag.end());
    }

    /** An element of up to four bytes may have its size in the upper half of its type. */
    private Tag tag() throws IOException {
        long first = in.uint32();
        if (first >> 16 != 0) {
            return new Tag((int) (first & 0xFFFF), first >> 16, in.position() + 4);
        }
        long size = in.uint32();
        return new Tag((int) first, size, in.position() + Math.ceilDiv(size, 8) * 8);
    }

    private long[] integers() throws IOException {
        Tag tag = tag();
        if (tag.size() < 4 || tag.size() > 4 * MAX_AXES) {
            throw damaged("an array's header makes no sense");
        }
        long[] integers = new long[(int) tag.size() / 4];
        for (int i = 0; i < integers.length; i++) {
            integers[i] = in.uint32();
        }
        skipTo(tag.end());
        return integers;
    }

    private String text() throws IOException {
        Tag tag = tag();
        if (tag.size() > MAX_NAMES_BYTES) {
            throw damaged("an array's names take over 1 MB");
        }
        String text = in.text((int) tag.size());
        skipTo(tag.end());
        return text;
    }

    private void skipTo(long position) throws IOException {
        if (position < in.position()) {
            throw damaged("an element is longer than its tag says");
        }
        in.skip(position - in.position());
    }

    private static SampleType sampleType(int code) {
        return switch (code) {
            case 1 -> SampleType.INT8;
            case 2 -> SampleType.UINT8;
            case 3 -> SampleType.INT16;
            case 4 -> SampleType.UINT16;
            case 5 -> SampleType.INT32;
            case 6 -> SampleType.UINT32;
            case 7 -> SampleType.FLOAT32;
            case 9 -> SampleType.FLOAT64;
            case 12 -> SampleType.INT64;
            case 13 -> SampleType.UINT64;
            default -> throw damaged("an array has numbers of the unknown type " + code);
        };
    }

    private static ShapeseekException damaged(String cause) {
        return ShapeseekException.badInput(cause + "; is it damaged?");
    }
}
