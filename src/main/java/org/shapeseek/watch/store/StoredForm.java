package org.shapeseek.watch.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.CRC32C;
import org.apache.lucene.util.IOFunction;
import org.jspecify.annotations.Nullable;
import org.shapeseek.series.ShapeseekException;

/** How one kind of value is kept in a document: a byte for the format, the value, and a checksum of both. */
public record StoredForm<T>(Encoder<T> encoder, IOFunction<DataInputStream, T> decoder) {
    /** Every earlier format must stay readable. */
    private static final byte FORMAT = 1;

    /** Writes a value. */
    @FunctionalInterface
    public interface Encoder<T> {
        void write(T value, DataOutputStream out) throws IOException;
    }

    /** A document whose checksum is wrong, or that is missing. */
    public static final class DamagedException extends IOException {
        public DamagedException(String location) {
            super(location + " is damaged; restore it from a backup, or run \"shapeseek salvage\"");
        }
    }

    public byte[] seal(T value) throws IOException {
        byte[] body = encode(value);
        ByteBuffer sealed =
                ByteBuffer.allocate(1 + body.length + Integer.BYTES).put(FORMAT).put(body);
        return sealed.putInt(checksum(sealed.array(), 1 + body.length)).array();
    }

    public T unseal(byte[] bytes, String location) throws IOException {
        int end = bytes.length - Integer.BYTES;
        if (end < 1 || ByteBuffer.wrap(bytes).getInt(end) != checksum(bytes, end)) {
            throw new DamagedException(location);
        }
        if (bytes[0] != FORMAT) {
            throw ShapeseekException.badInput(
                    location + " was written by a newer release; upgrade Shapeseek to read it");
        }
        return decode(Arrays.copyOfRange(bytes, 1, end));
    }

    /** The value in a document, or null if there is no such document. */
    public @Nullable T read(DocumentStore store, String key) throws IOException {
        DocumentStore.Document found = store.get(key);
        return found == null ? null : unseal(found.bytes(), store.location(key));
    }

    /** The value alone, as a part of another. */
    public byte[] encode(T value) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        DataOutputStream out = new DataOutputStream(bytes);
        encoder.write(value, out);
        return bytes.toByteArray();
    }

    public T decode(byte[] bytes) throws IOException {
        return decoder.apply(new DataInputStream(new ByteArrayInputStream(bytes)));
    }

    private static int checksum(byte[] bytes, int length) {
        CRC32C sum = new CRC32C();
        sum.update(bytes, 0, length);
        return (int) sum.getValue();
    }

    /** The form of a list of these values. */
    public StoredForm<List<T>> list() {
        return new StoredForm<>(
                (items, out) -> {
                    out.writeInt(items.size());
                    for (T item : items) {
                        encoder.write(item, out);
                    }
                },
                in -> {
                    List<T> items = new ArrayList<>();
                    for (int left = in.readInt(); left > 0; left--) {
                        items.add(decoder.apply(in));
                    }
                    return List.copyOf(items);
                });
    }

    /** The form of a map from these values to others. */
    public <V> StoredForm<Map<T, V>> mapTo(StoredForm<V> values) {
        return new StoredForm<>(
                (map, out) -> {
                    out.writeInt(map.size());
                    for (Map.Entry<T, V> entry : map.entrySet()) {
                        write(entry.getKey(), out);
                        values.write(entry.getValue(), out);
                    }
                },
                in -> {
                    Map<T, V> map = new LinkedHashMap<>();
                    for (int left = in.readInt(); left > 0; left--) {
                        map.put(read(in), values.read(in));
                    }
                    return map;
                });
    }

    public void write(T value, DataOutputStream out) throws IOException {
        encoder.write(value, out);
    }

    public T read(DataInputStream in) throws IOException {
        return decoder.apply(in);
    }

    public void writeOptional(@Nullable T value, DataOutputStream out) throws IOException {
        out.writeBoolean(value != null);
        if (value != null) {
            write(value, out);
        }
    }

    public @Nullable T readOptional(DataInputStream in) throws IOException {
        return in.readBoolean() ? read(in) : null;
    }

    public static final StoredForm<Long> LONG =
            new StoredForm<>((value, out) -> out.writeLong(value), DataInputStream::readLong);
    public static final StoredForm<Double> DOUBLE =
            new StoredForm<>((value, out) -> out.writeDouble(value), DataInputStream::readDouble);
    public static final StoredForm<byte[]> BYTES = new StoredForm<>(
            (bytes, out) -> {
                out.writeInt(bytes.length);
                out.write(bytes);
            },
            in -> in.readNBytes(in.readInt()));
    public static final StoredForm<String> TEXT = new StoredForm<>(
            (text, out) -> BYTES.write(text.getBytes(UTF_8), out), in -> new String(BYTES.read(in), UTF_8));
    public static final StoredForm<Instant> INSTANT = new StoredForm<>(
            (time, out) -> out.writeLong(time.toEpochMilli()), in -> Instant.ofEpochMilli(in.readLong()));
}
