package org.shapeseek.index;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.OptionalInt;
import org.apache.lucene.document.BinaryDocValuesField;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.LongPoint;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.IndexableField;
import org.apache.lucene.util.BytesRef;
import org.shapeseek.series.Time;
import org.shapeseek.series.TimeKind;

/**
 * What a chunk's fields say about its times, so that a filter need not decode them.
 *
 * @param longestStep no step from one point to the next is longer: in microseconds, or as a difference of numbers
 */
public record TimeSpan(long first, long last, double longestStep) {
    private static final int BYTES = 3 * Long.BYTES;

    static TimeSpan of(TimeKind kind, long[] times, int points) {
        double longest = 0;
        for (int i = 1; i < points; i++) {
            double earlier = kind.isCalendar() ? 0 : Time.numberOf(times[i - 1]);
            double later = kind.isCalendar() ? (double) (times[i] - times[i - 1]) : Time.numberOf(times[i]);
            double size = Math.abs(earlier) + Math.abs(later);
            boolean exact = size < 0x1p53 && earlier == Math.rint(earlier) && later == Math.rint(later);
            double step = later - earlier + (exact ? 0 : 4 * Math.ulp(size));
            longest = step > longest ? step : longest;
        }
        return new TimeSpan(times[0], times[points - 1], longest);
    }

    /** Adds the fields of the span, and after it the {@link ChunkChecksum}. */
    void addTo(List<IndexableField> fields, TimeKind kind, int checksum) {
        fields.add(new StringField(
                Schema.CLOCK, Schema.clockTerm(kind.isCalendar()).bytes(), Field.Store.NO));
        fields.add(new LongPoint(Schema.FIRST_TIME, first));
        fields.add(new LongPoint(Schema.LAST_TIME, last));
        byte[] bytes = ByteBuffer.allocate(BYTES + Integer.BYTES)
                .putLong(first)
                .putLong(last)
                .putDouble(longestStep)
                .putInt(checksum)
                .array();
        fields.add(new BinaryDocValuesField(Schema.SPAN, new BytesRef(bytes)));
    }

    /** The checksum after a stored span, if its chunk has one. */
    static OptionalInt checksum(BytesRef bytes) {
        return bytes.length < BYTES + Integer.BYTES
                ? OptionalInt.empty()
                : OptionalInt.of(ByteBuffer.wrap(bytes.bytes).getInt(bytes.offset + BYTES));
    }

    static TimeSpan read(BytesRef bytes) {
        ByteBuffer in = ByteBuffer.wrap(bytes.bytes, bytes.offset, bytes.length);
        return new TimeSpan(in.getLong(), in.getLong(), in.getDouble());
    }
}
