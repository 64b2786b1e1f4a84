package org.shapeseek.query;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.shapeseek.Internal;
import org.shapeseek.field.FieldValues;
import org.shapeseek.field.QueryField;
import org.shapeseek.field.RawValue;
import org.shapeseek.series.ShapeseekException;
import org.shapeseek.series.Time;
import org.shapeseek.series.TimeKind;
import org.shapeseek.text.Text;

/**
 * A search whose example has been looked up, as bytes for a shard. Its fields travel by name and as they were given, and
 * the shard reads them by the same declarations. So a new field needs nothing here, and an older shard refuses it.
 * Watches are stored in this form too, so what has been written must stay readable.
 */
@Internal
public final class QueryCodec {
    private static final int MAX_DEPTH = 4;

    private QueryCodec() {}

    public static void write(SearchSpec spec, DataOutputStream out) throws IOException {
        writeValue(spec.fields().raw(), out);
        Example.At source = spec.source();
        writeValue(
                source == null
                        ? RawValue.NULL
                        : Map.of("series", source.series(), "start", source.start(), "length", source.length()),
                out);
    }

    public static SearchSpec read(DataInputStream in) throws IOException {
        Map<String, Object> raw = readFields(in);
        Object source = readValue(in, 0);
        return known(
                raw,
                QueryFields.ALL,
                () -> new SearchSpec(new FieldValues(raw, QueryFields.ALL), readSource(source), Integer.MAX_VALUE));
    }

    /** Writes a request's fields as they are, unchecked. */
    public static void writeFields(Map<String, Object> raw, DataOutputStream out) throws IOException {
        writeValue(raw, out);
    }

    public static Map<String, Object> readFields(DataInputStream in) throws IOException {
        return in.readByte() == '{' ? readMap(in, 1) : Map.of();
    }

    public static void writeAnomalies(DiscoverySpec spec, DataOutputStream out) throws IOException {
        writeValue(spec.fields().raw(), out);
    }

    public static DiscoverySpec readAnomalies(DataInputStream in) throws IOException {
        Map<String, Object> raw = readFields(in);
        return known(raw, DiscoveryFields.OF_ANOMALIES, () -> DiscoverySpec.read(DiscoverySpec.Kind.ANOMALIES, raw));
    }

    private static <T> T known(Map<String, Object> raw, Map<String, QueryField<?>> declared, Supplier<T> reading)
            throws IOException {
        for (String name : raw.keySet()) {
            if (!declared.containsKey(name)) {
                throw new IOException("the plugin does not know the option " + Text.quote(name)
                        + "; upgrade the plugin on every node");
            }
        }
        try {
            return reading.get();
        } catch (ShapeseekException e) { // The client took this search, so it is of a later release.
            throw new IOException(
                    "the plugin does not know this kind of search (" + e.getMessage()
                            + "); upgrade the plugin on every node",
                    e);
        }
    }

    private static Example.@Nullable At readSource(Object raw) {
        return !raw.equals(RawValue.NULL) && QueryFields.LIKE.read(raw) instanceof Example.At place ? place : null;
    }

    private static void writeValue(Object value, DataOutputStream out) throws IOException {
        switch (value) {
            case Boolean flag -> out.writeByte(flag ? 't' : 'f');
            case Long whole -> {
                out.writeByte('l');
                out.writeLong(whole);
            }
            case Number number -> {
                out.writeByte('d');
                out.writeDouble(number.doubleValue());
            }
            case String text -> {
                out.writeByte('"');
                writeText(text, out);
            }
            case Time time -> {
                out.writeByte('T');
                writeText(time.kind().name(), out);
                out.writeLong(time.key());
            }
            case double[] numbers -> {
                out.writeByte('D');
                out.writeInt(numbers.length);
                for (double number : numbers) {
                    out.writeDouble(number);
                }
            }
            case List<?> items -> {
                out.writeByte('[');
                out.writeInt(items.size());
                for (Object item : items) {
                    writeValue(item, out);
                }
            }
            case Map<?, ?> members -> {
                out.writeByte('{');
                out.writeInt(members.size());
                for (Map.Entry<?, ?> member : members.entrySet()) {
                    writeText(member.getKey().toString(), out);
                    writeValue(member.getValue(), out);
                }
            }
            default -> out.writeByte('n');
        }
    }

    private static Object readValue(DataInputStream in, int depth) throws IOException {
        return switch (depth > MAX_DEPTH ? '?' : (char) in.readByte()) {
            case 'n' -> RawValue.NULL;
            case 't' -> true;
            case 'f' -> false;
            case 'd' -> Double.valueOf(in.readDouble());
            case 'l' -> Long.valueOf(in.readLong());
            case '"' -> readText(in);
            case 'T' -> new Time(TimeKind.valueOf(readText(in)), in.readLong());
            case 'D' -> {
                double[] numbers = new double[readSize(in)];
                for (int i = 0; i < numbers.length; i++) {
                    numbers[i] = in.readDouble();
                }
                yield numbers;
            }
            case '[' -> {
                List<Object> items = new ArrayList<>();
                for (int left = readSize(in); left > 0; left--) {
                    items.add(readValue(in, depth + 1));
                }
                yield items;
            }
            case '{' -> readMap(in, depth + 1);
            default ->
                throw new IOException(
                        "the plugin does not know a kind of value in this search; upgrade the plugin on every node");
        };
    }

    private static Map<String, Object> readMap(DataInputStream in, int depth) throws IOException {
        Map<String, Object> members = new LinkedHashMap<>();
        for (int left = readSize(in); left > 0; left--) {
            members.put(readText(in), readValue(in, depth));
        }
        return members;
    }

    private static void writeText(String text, DataOutputStream out) throws IOException {
        byte[] bytes = text.getBytes(UTF_8);
        out.writeInt(bytes.length);
        out.write(bytes);
    }

    private static String readText(DataInputStream in) throws IOException {
        return new String(in.readNBytes(readSize(in)), UTF_8);
    }

    /** A count of things that each take at least a byte of what is left. */
    private static int readSize(DataInputStream in) throws IOException {
        int size = in.readInt();
        if (size < 0 || size > in.available()) {
            throw new EOFException();
        }
        return size;
    }
}
