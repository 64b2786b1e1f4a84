package org.shapeseek.index.format;

import java.io.IOException;
import java.util.List;
import org.apache.lucene.store.ByteArrayDataInput;
import org.apache.lucene.store.DataOutput;
import org.shapeseek.series.TimeKeys;
import org.shapeseek.series.TimeKind;

/** Packs a chunk's times: their kind, and then the microseconds or the numbers. */
public final class TimeCodec {
    /** A kind's place in this list is its byte in the index. */
    private static final List<TimeKind> KINDS = List.of(TimeKind.NUMBER, TimeKind.DATE, TimeKind.LOCAL, TimeKind.UTC);

    /** Decoding calendar times may fill in up to this many after those that were asked for. */
    public static final int MAX_EXTRA = LongCodec.RUN;

    private TimeCodec() {}

    /** Whether the times that come next are calendar times, which need no scratch array. It consumes nothing. */
    public static boolean isCalendar(ByteArrayDataInput in) {
        boolean calendar = readKind(in).isCalendar();
        in.setPosition(in.getPosition() - 1);
        return calendar;
    }

    static void writeKind(TimeKind kind, DataOutput out) throws IOException {
        out.writeByte((byte) KINDS.indexOf(kind));
    }

    public static TimeKind readKind(ByteArrayDataInput in) {
        return KINDS.get(in.readByte());
    }

    static void write(TimeKind kind, long[] keys, int count, DataOutput out) throws IOException {
        writeKind(kind, out);
        if (kind.isCalendar()) {
            LongCodec.write(keys, count, out);
        } else {
            double[] numbers = new double[count];
            for (int i = 0; i < count; i++) {
                numbers[i] = TimeKeys.numberOf(keys[i]);
            }
            DoubleCodec.write(numbers, count, out);
        }
    }

    /** Of {@code count} times, decodes those from {@code from} up to {@code to}, each into its own place. */
    public static TimeKind read(ByteArrayDataInput in, int count, int from, int to, long[] keys, double[] scratch)
            throws IOException {
        TimeKind kind = readKind(in);
        if (kind.isCalendar()) {
            LongCodec.read(in, count, from, to, keys);
        } else {
            DoubleCodec.read(in, count, from, to, keys, scratch);
            for (int i = from; i < to; i++) {
                keys[i] = TimeKeys.keyOf(scratch[i]);
            }
        }
        return kind;
    }
}
