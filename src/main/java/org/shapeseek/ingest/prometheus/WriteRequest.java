package org.shapeseek.ingest.prometheus;

import com.google.protobuf.CodedInputStream;
import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.WireFormat;
import java.io.IOException;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.LongConsumer;
import org.apache.lucene.util.IOConsumer;
import org.shapeseek.series.Names;
import org.shapeseek.series.ShapeseekException;
import org.shapeseek.text.Text;
import org.xerial.snappy.Snappy;

/**
 * Reads a request of remote write 1: a protobuf message in one Snappy block. Metadata, exemplars and native histograms are
 * skipped, and so are samples that are not finite, such as stale markers.
 */
public final class WriteRequest {
    /** A tag is a field's number, and three bits for its type. */
    private static final int SERIES = 1 << 3 | WireFormat.WIRETYPE_LENGTH_DELIMITED;

    private static final int VERSION_2_SYMBOL = 4 << 3 | WireFormat.WIRETYPE_LENGTH_DELIMITED;
    private static final int LABEL = 1 << 3 | WireFormat.WIRETYPE_LENGTH_DELIMITED;
    private static final int SAMPLE = 2 << 3 | WireFormat.WIRETYPE_LENGTH_DELIMITED;
    private static final int LABEL_NAME = 1 << 3 | WireFormat.WIRETYPE_LENGTH_DELIMITED;
    private static final int LABEL_VALUE = 2 << 3 | WireFormat.WIRETYPE_LENGTH_DELIMITED;
    private static final int SAMPLE_VALUE = 1 << 3 | WireFormat.WIRETYPE_FIXED64;
    private static final int SAMPLE_TIME = 2 << 3 | WireFormat.WIRETYPE_VARINT;

    private static final long FIRST_MILLIS =
            Instant.parse("0000-01-01T00:00:00Z").toEpochMilli();
    private static final long LAST_MILLIS =
            Instant.parse("9999-12-31T23:59:59.999Z").toEpochMilli();

    /** Estimates of the heap that each takes until it is stored. */
    private static final int SERIES_BYTES = 1000;

    private static final int LABEL_BYTES = 200;
    private static final int SAMPLE_BYTES = 100;
    private static final int BYTES_PER_LABEL_BYTE = 10;

    private final Map<String, Samples> series = new LinkedHashMap<>();
    private final Rejections rejections;
    private final LongConsumer memory;
    private long heap;

    private WriteRequest(Rejections rejections, LongConsumer memory) {
        this.rejections = rejections;
        this.memory = memory;
    }

    /**
     * The series that have samples. A bad series or sample goes to the rejections, and a body that cannot be read is refused.
     *
     * @param maxBytes the most that the body may unpack to
     * @param memory is told of all the heap that is needed, before more is taken
     */
    public static List<Samples> read(byte[] body, long maxBytes, LongConsumer memory, Rejections rejections) {
        WriteRequest request = new WriteRequest(rejections, memory);
        try {
            request.readAll(CodedInputStream.newInstance(request.unpack(body, maxBytes)));
        } catch (IOException e) {
            throw ShapeseekException.badInput(
                    "the body must be a WriteRequest of remote write 1, packed as one Snappy block: " + e.getMessage());
        }
        return request.series.values().stream()
                .filter(samples -> !samples.byTime().isEmpty())
                .toList();
    }

    private void reserve(long bytes) {
        heap += bytes;
        memory.accept(heap);
    }

    private byte[] unpack(byte[] body, long maxBytes) throws IOException {
        if (body.length == 0) {
            return body;
        }
        long size = Integer.toUnsignedLong(Snappy.uncompressedLength(body));
        if (size > maxBytes) {
            throw new ShapeseekException(
                    ShapeseekException.Code.TOO_LARGE,
                    null,
                    "the body must unpack to at most " + Text.count(maxBytes, "byte") + ", got " + Text.grouped(size)
                            + "; lower max_samples_per_send, or raise the server's --max-body");
        }
        reserve(body.length + 2 * size); // Each series is copied out of it.
        return Snappy.uncompress(body);
    }

    private void readAll(CodedInputStream in) throws IOException {
        for (int tag; (tag = in.readTag()) != 0; ) {
            switch (tag) {
                case SERIES -> readSeries(in.readByteArray());
                case VERSION_2_SYMBOL -> throw new InvalidProtocolBufferException("it is one of version 2");
                default -> in.skipField(tag);
            }
        }
    }

    /** It reads the message twice, since protobuf lets the samples come before the labels. */
    private void readSeries(byte[] message) throws IOException {
        try {
            SortedMap<String, String> labels = new TreeMap<>(Names.ORDER);
            forEachField(message, LABEL, in -> readLabel(in, labels));
            if (labels.isEmpty()) {
                throw new InvalidProtocolBufferException("it has no labels");
            }
            reserve(SERIES_BYTES);
            Samples samples = series.computeIfAbsent(
                    MetricNames.nameOf(labels), name -> new Samples(name, MetricNames.labelsOf(labels)));
            forEachField(message, SAMPLE, in -> readSample(in, samples));
        } catch (InvalidProtocolBufferException e) {
            rejections.add("a series cannot be read: " + e.getMessage());
        }
    }

    private static void forEachField(byte[] message, int wanted, IOConsumer<CodedInputStream> reader)
            throws IOException {
        CodedInputStream in = CodedInputStream.newInstance(message);
        for (int tag; (tag = in.readTag()) != 0; ) {
            if (tag == wanted) {
                int outer = in.pushLimit(in.readRawVarint32());
                reader.accept(in);
                in.popLimit(outer);
            } else {
                in.skipField(tag);
            }
        }
    }

    private void readLabel(CodedInputStream in, Map<String, String> labels) throws IOException {
        reserve(LABEL_BYTES + (long) BYTES_PER_LABEL_BYTE * in.getBytesUntilLimit());
        String name = "";
        String value = "";
        for (int tag; (tag = in.readTag()) != 0; ) {
            switch (tag) {
                case LABEL_NAME -> name = in.readStringRequireUtf8();
                case LABEL_VALUE -> value = in.readStringRequireUtf8();
                default -> in.skipField(tag);
            }
        }
        if (name.isEmpty()) {
            throw new InvalidProtocolBufferException("one of its labels has no name");
        }
        if (labels.put(name, value) != null) {
            throw new InvalidProtocolBufferException("it has the label " + Text.quote(name) + " twice");
        }
    }

    private void readSample(CodedInputStream in, Samples samples) throws IOException {
        double value = 0;
        long millis = 0;
        for (int tag; (tag = in.readTag()) != 0; ) {
            switch (tag) {
                case SAMPLE_VALUE -> value = in.readDouble();
                case SAMPLE_TIME -> millis = in.readInt64();
                default -> in.skipField(tag);
            }
        }
        if (!Double.isFinite(value)) {
            return;
        }
        reserve(SAMPLE_BYTES);
        if (millis < FIRST_MILLIS || millis > LAST_MILLIS) {
            rejections.add("a time of " + Text.quote(samples.name) + " must be in the years 0 to 9999, got " + millis
                    + " ms since 1970");
        } else if (!samples.add(millis * 1000, value)) {
            rejections.add(Text.quote(samples.name) + " is given two values at " + Instant.ofEpochMilli(millis));
        }
    }
}
