package org.shapeseek.index.read;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMaps;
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
import org.shapeseek.index.format.MeansCodec;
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
 * for. A chunk that ends a series is read with the series' fresh points. Moving forwards is cheapest. A reader belongs to
 * one thread.
 */
public final class ChunkReader implements SeriesBlock {
    private static final int STALE = -1;
    private static final int MANY_READS = 16;
    private static final double[] NO_VALUES = {};

    private final LeafReader segment;
    private final Profile profile;
    private final Int2ObjectMap<FreshSeries> grown;
    private final ByteArrayDataInput in = new ByteArrayDataInput();
    private final ValueTable table;

    private @Nullable SortedDocValues seriesField;
    private @Nullable NumericDocValues startField;
    private @Nullable NumericDocValues pointsField;
    private @Nullable BinaryDocValues codesField;
    private @Nullable BinaryDocValues valuesField;
    private @Nullable BinaryDocValues timesField;
    private @Nullable BinaryDocValues spanField;
    private @Nullable BinaryDocValues meansField;
    private final MeansCodec means = new MeansCodec();
    private int timesRead;
    private boolean allTimesDecoded;

    private @Nullable ChunkChecksum checksum;
    private int verifiedDoc = STALE;

    private int doc = STALE;
    private int points;

    /** How many of the points are in the document. The others are the first of {@link #fresh}. */
    private int folded;

    private @Nullable FreshSeries fresh;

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

    /** Reads the documents alone. */
    public ChunkReader(LeafReader segment, Profile profile) {
        this(segment, profile, Int2ObjectMaps.emptyMap());
    }

    ChunkReader(LeafReader segment, Profile profile, Int2ObjectMap<FreshSeries> grown) {
        this.grown = grown;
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
                codesField = valuesField = timesField = spanField = meansField = null;
            }
            doc = target;
            codesDoc = STALE;
            decodedFrom = decodedTo = timesRead = 0;
            allTimesDecoded = false;
            levels = null;
            pointsField = pointsField == null ? DocValues.getNumeric(segment, Schema.POINTS) : pointsField;
            require(pointsField.advanceExact(doc), Schema.POINTS);
            folded = (int) pointsField.longValue();
            fresh = grown.get(doc);
            points = fresh == null ? folded : Math.min(profile.chunkPoints(), folded + fresh.count());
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

    /** How many of its points are in its document, and so have their grams in the postings. */
    public int foldedPoints() {
        return folded;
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
                    .get(codes, 0, folded);
            if (fresh != null) {
                readTable();
                table.extend(codes, folded, fresh.values, points - folded);
            }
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

    @Override
    public boolean sendMeans(CodeReceiver receiver) throws IOException {
        return sendMeans(0, MeansCodec.means(points), receiver);
    }

    /** The same for its first {@code count} means, as those from {@code at} on in a longer block. */
    boolean sendMeans(int at, int count, CodeReceiver receiver) throws IOException {
        BytesRef stored = count > MeansCodec.means(points) ? null : storedMeans();
        if (stored != null) {
            means.read(stored);
            means.send(at, count, folded, fresh == null ? NO_VALUES : fresh.values, receiver);
        }
        return stored != null;
    }

    /** What its document has in {@link Schema#MEANS}, if anything. */
    public @Nullable BytesRef storedMeans() throws IOException {
        meansField = meansField == null ? DocValues.getBinary(segment, Schema.MEANS) : meansField;
        return meansField.advanceExact(doc) ? meansField.binaryValue() : null;
    }

    private ValueTable table() throws IOException {
        if (fresh != null) {
            codes(); // Fresh points change the codes and the table together.
        } else if (tableDoc != doc) {
            readTable();
        }
        return table;
    }

    private void readTable() throws IOException {
        valuesField = valuesField == null ? DocValues.getBinary(segment, Schema.VALUES) : valuesField;
        table.read(input(bytes(valuesField, Schema.VALUES)));
        tableDoc = doc;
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
            int first = allTimesDecoded ? 0 : from;
            int end = allTimesDecoded ? points : to;
            kind = TimeCodec.read(
                    packed, folded, Math.min(first, folded - 1), Math.min(end, folded), times, timeScratch);
            if (fresh != null && end > folded) {
                first = Math.max(first, folded);
                System.arraycopy(fresh.times, first - folded, times, first, end - first);
            }
        }
        return times;
    }

    /** Whether another chunk's times are packed into the same bytes, and so are the same. */
    boolean hasTimesOf(ChunkReader other) throws IOException {
        return points == other.points
                && folded == other.folded
                && packedTimes().bytesEquals(other.packedTimes())
                && (fresh == null
                        || Arrays.equals(
                                fresh.times,
                                0,
                                points - folded,
                                requireNonNull(other.fresh).times,
                                0,
                                points - folded));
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
        TimeSpan span = TimeSpanCodec.read(bytes(spanField, Schema.SPAN));
        return fresh == null ? span : span.plus(TimeCodec.readKind(input(packedTimes())), fresh.times, points - folded);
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
