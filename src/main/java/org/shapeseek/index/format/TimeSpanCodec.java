package org.shapeseek.index.format;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.OptionalInt;
import org.apache.lucene.document.BinaryDocValuesField;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.LongPoint;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.IndexableField;
import org.apache.lucene.util.BytesRef;
import org.shapeseek.series.TimeKind;
import org.shapeseek.series.TimeSpan;

/** Stores a chunk's {@link TimeSpan}, and the fields by which Lucene filters chunks on time. */
public final class TimeSpanCodec {
    private static final int BYTES = 3 * Long.BYTES;

    private TimeSpanCodec() {}

    /** Adds the fields of the span, and after it the {@link ChunkChecksum}. */
    static void write(TimeSpan span, List<IndexableField> fields, TimeKind kind, int checksum) {
        fields.add(new StringField(
                Schema.CLOCK, Schema.clockTerm(kind.isCalendar()).bytes(), Field.Store.NO));
        fields.add(new LongPoint(Schema.FIRST_TIME, span.first()));
        fields.add(new LongPoint(Schema.LAST_TIME, span.last()));
        byte[] bytes = ByteBuffer.allocate(BYTES + Integer.BYTES)
                .putLong(span.first())
                .putLong(span.last())
                .putDouble(span.longestStep())
                .putInt(checksum)
                .array();
        fields.add(new BinaryDocValuesField(Schema.SPAN, new BytesRef(bytes)));
    }

    public static TimeSpan read(BytesRef bytes) {
        ByteBuffer in = ByteBuffer.wrap(bytes.bytes, bytes.offset, bytes.length);
        return new TimeSpan(in.getLong(), in.getLong(), in.getDouble());
    }

    /** The checksum after a stored span, if its chunk has one. */
    static OptionalInt checksum(BytesRef bytes) {
        return bytes.length < BYTES + Integer.BYTES
                ? OptionalInt.empty()
                : OptionalInt.of(ByteBuffer.wrap(bytes.bytes).getInt(bytes.offset + BYTES));
    }
}
