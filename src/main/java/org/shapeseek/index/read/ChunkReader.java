package org.shapeseek.index.read;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.apache.lucene.index.BinaryDocValues;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.NumericDocValues;
import org.apache.lucene.index.SortedDocValues;
import org.apache.lucene.store.ByteArrayDataInput;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;
import org.shapeseek.index.format.ChunkChecksum;
import org.shapeseek.index.format.Profile;
import org.shapeseek.index.format.Schema;
import org.shapeseek.index.format.TimeCodec;
import org.shapeseek.index.format.TimeSpanCodec;
import org.shapeseek.index.format.ValueTable;
import org.shapeseek.series.Time;
import org.shapeseek.series.TimeKind;
import org.shapeseek.series.TimeSpan;
import org.shapeseek.sweep.CodeReceiver;
import org.shapeseek.sweep.QuantizedValues;

/**
 * Reads the chunks of one segment, one at a time, into arrays that it reuses. Each field is decoded only when it is asked
 * for. Moving forwards is cheapest. A reader belongs to one thread.
 */
public final class ChunkReader implements SeriesBlock {
    private static final int STALE = -1;
    private static final int MANY_READS = 16;

    private final LeafReader segment;
    private final Profile profile;
    private final ByteArrayDataInput in = new ByteArrayDataInput();
    private final ValueTable table;

    private @Nullable SortedDocValues seriesField;
    private @Nullable NumericDocValues startField;
    private @Nullable NumericDocValues pointsField;
    private @Nullable BinaryDocValues codesField;
    private @Nullable BinaryDocValues valuesField;
    private @Nullable BinaryDocValues timesField;
    private @Nullable BinaryDocValues spanField;
    private int timesRead;
    private boolean allTimesDecoded;

    private @Nullable ChunkChecksum checksum;
    private int verifiedDoc = STALE;

    private int doc = STALE;
    private int points;
    private short[] codes = {};
    private int codesDoc = STALE;
    private int tableDoc = STALE;
    private @Nullable QuantizedValues levels;
    private double[] values = {};
    private int decodedFrom;
    private int decodedTo;
    private long[] times = {};
    private double[] timeScratch = {};
    private TimeKind kind = TimeKind.NUMBER;

    private int namedOrd = STALE;
    private String name = "";
    private String comparedName = "";
    private int comparedOrd = -1;

    public ChunkReader(LeafReader segment, Profile profile) {
        this.segment = segment;
        this.profile = profile;
        this.table = new ValueTable(profile.capacity());
    }

    /** Moves to a chunk, and returns this reader. */
    public ChunkReader moveTo(int target) throws IOException {
        if (target != doc) {
            if (target < doc) { // Doc values only iterate forwards.
                seriesField = null;
                startField = pointsField = null;
                codesField = valuesField = timesField = spanField = null;
            }
            doc = target;
            decodedFrom = decodedTo = timesRead = 0;
            allTimesDecoded = false;
            levels = null;
            pointsField = pointsField == null ? DocValues.getNumeric(segment, Schema.POINTS) : pointsField;
            require(pointsField.advanceExact(doc), Schema.POINTS);
            points = (int) pointsField.longValue();
        }
        return this;
    }

    /** Returns this reader, or refuses its chunk if that is damaged. Whatever shows a chunk's points must ask. */
    public ChunkReader verified() throws IOException {
        if (verifiedDoc != doc && !isIntact(series())) {
            throw DamageReport.of(series());
        }
        return this;
    }

    /** Whether this is an undamaged chunk of this series. */
    boolean isIntact(String series) throws IOException {
        checksum = checksum == null ? new ChunkChecksum(segment) : checksum;
        boolean intact = checksum.isIntact(doc, new BytesRef(series));
        verifiedDoc = intact ? doc : STALE;
        return intact;
    }

    /** How many points the chunk has, overlap included. */
    @Override
    public int points() {
        return points;
    }

    /** How many windows of this length start in the chunk. */
    public int windows(int length) {
        return profile.windows(points, length);
    }

    /** The offset in its series of the chunk's first point. */
    @Override
    public long start() throws IOException {
        startField = startField == null ? DocValues.getNumeric(segment, Schema.START) : startField;
        require(startField.advanceExact(doc), Schema.START);
        return startField.longValue();
    }

    /** The name of the chunk's series. */
    @Override
    public String series() throws IOException {
        SortedDocValues names = names();
        if (names.ordValue() != namedOrd) {
            name = names.lookupOrd(names.ordValue()).utf8ToString();
            namedOrd = names.ordValue();
        }
        return name;
    }

    /** Compares the chunk's series with another by name. It is quick when the other is the same as last time. */
    @Override
    public int compareSeries(String other) throws IOException {
        SortedDocValues names = names();
        if (!other.equals(comparedName)) {
            comparedName = other;
            comparedOrd = names.lookupTerm(new BytesRef(other));
        }
        int ord = names.ordValue();
        return comparedOrd >= 0 ? Integer.compare(ord, comparedOrd) : ord >= -1 - comparedOrd ? 1 : -1;
    }

    private SortedDocValues names() throws IOException {
        seriesField = seriesField == null ? DocValues.getSorted(segment, Schema.SERIES) : seriesField;
        require(seriesField.advanceExact(doc), Schema.SERIES);
        return seriesField;
    }

    @Override
    public short[] codes() throws IOException {
        if (codesDoc != doc) {
            codesField = codesField == null ? DocValues.getBinary(segment, Schema.CODES) : codesField;
            BytesRef bytes = bytes(codesField, Schema.CODES);
            codes = codes.length == 0 ? new short[profile.capacity()] : codes;
            ByteBuffer.wrap(bytes.bytes, bytes.offset, bytes.length)
                    .order(ByteOrder.LITTLE_ENDIAN)
                    .asShortBuffer()
                    .get(codes, 0, points);
            codesDoc = doc;
        }
        return codes;
    }

    @Override
    public QuantizedValues levels() throws IOException {
        levels = levels == null ? table().levels(codes(), points) : levels;
        return levels;
    }

    @Override
    public double[] values(int from, int to) throws IOException {
        if (from < decodedFrom || from > decodedTo) {
            decodedFrom = decodedTo = from;
        }
        if (to > decodedTo) {
            values = values.length < to ? Arrays.copyOf(values, room(values.length, to)) : values;
            table().decode(codes(), decodedTo, to, values);
            decodedTo = to;
        }
        return values;
    }

    @Override
    public void sendCodes(CodeReceiver receiver) throws IOException {
        sendCodes(0, points, receiver);
    }

    /** Hands over the first {@code count} points, as those from {@code at} on in a longer block. */
    void sendCodes(int at, int count, CodeReceiver receiver) throws IOException {
        table().send(codes(), at, count, receiver);
    }

    private ValueTable table() throws IOException {
        if (tableDoc != doc) {
            valuesField = valuesField == null ? DocValues.getBinary(segment, Schema.VALUES) : valuesField;
            table.read(input(bytes(valuesField, Schema.VALUES)));
            tableDoc = doc;
        }
        return table;
    }

    /** An array that holds the {@link Time#key keys} of the points' times, at least from {@code from} up to {@code to}. */
    @Override
    public long[] times(int from, int to) throws IOException {

        if (!allTimesDecoded) {
            // A hit or two needs only its own times. For many, decoding them all once is cheaper.
            allTimesDecoded = to - from == points || ++timesRead > MANY_READS;
            ByteArrayDataInput packed = input(packedTimes());
            boolean calendar = TimeCodec.isCalendar(packed);
            int needed = allTimesDecoded || !calendar ? points : Math.min(points, to + TimeCodec.MAX_EXTRA);
            times = times.length < needed ? Arrays.copyOf(times, room(times.length, needed)) : times;
            timeScratch = calendar || timeScratch.length >= needed ? timeScratch : new double[times.length];
            kind = TimeCodec.read(
                    packed, points, allTimesDecoded ? 0 : from, allTimesDecoded ? points : to, times, timeScratch);
        }
        return times;
    }

    /** Whether another chunk's times are packed into the same bytes, and so are the same. */
    boolean hasTimesOf(ChunkReader other) throws IOException {
        return points == other.points && packedTimes().bytesEquals(other.packedTimes());
    }

    private BytesRef packedTimes() throws IOException {
        timesField = timesField == null ? DocValues.getBinary(segment, Schema.TIMES) : timesField;
        return bytes(timesField, Schema.TIMES);
    }

    /** Arrays grow as they are needed, since clearing them at full size takes a third of a quick search's time. */
    private int room(int size, int needed) {
        return Math.min(profile.chunkPoints(), Math.max(2 * size, needed));
    }

    @Override
    public TimeSpan span() throws IOException {
        spanField = spanField == null ? DocValues.getBinary(segment, Schema.SPAN) : spanField;
        return TimeSpanCodec.read(bytes(spanField, Schema.SPAN));
    }

    /** The time of one point. */
    @Override
    public Time time(int offset) throws IOException {
        long key = times(offset, offset + 1)[offset];
        return new Time(kind, key);
    }

    private ByteArrayDataInput input(BytesRef bytes) {
        in.reset(bytes.bytes, bytes.offset, bytes.length);
        return in;
    }

    private BytesRef bytes(BinaryDocValues field, String fieldName) throws IOException {
        require(field.advanceExact(doc), fieldName);
        return field.binaryValue();
    }

    private void require(boolean present, String field) throws CorruptIndexException {
        if (!present) {
            throw new CorruptIndexException("chunk " + doc + " has no " + field, segment.toString());
        }
    }
}
