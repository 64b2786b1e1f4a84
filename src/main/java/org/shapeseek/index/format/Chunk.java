package org.shapeseek.index.format;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.lucene.document.BinaryDocValuesField;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.NumericDocValuesField;
import org.apache.lucene.document.SortedDocValuesField;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.IndexableField;
import org.apache.lucene.store.ByteArrayDataInput;
import org.apache.lucene.store.ByteBuffersDataOutput;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;
import org.shapeseek.series.PointReader;
import org.shapeseek.series.SeriesSource;
import org.shapeseek.series.TimeKind;
import org.shapeseek.series.TimeSpan;

/** One chunk's points on their way into an index. */
public final class Chunk {
    private final SeriesSource series;
    private final long start;
    private final long[] times;
    private final double[] values;
    private final int points;
    private final @Nullable SeriesSummary summary;

    /** The summary is given with a series' last chunk, and with no other. */
    Chunk(SeriesSource series, long start, long[] times, double[] values, int points, @Nullable SeriesSummary summary) {
        this.series = series;
        this.start = start;
        this.times = times;
        this.values = values;
        this.points = points;
        this.summary = summary;
    }

    /** How many of the points belong to no later chunk. */
    public int ownPoints(Profile profile) {
        return Math.min(points, profile.chunkLength());
    }

    /** Its place among its series' chunks, from 0. */
    public long number(Profile profile) {
        return start / profile.chunkLength();
    }

    /** The chunk for a journey to a shard, packed as the index packs it. */
    public byte[] toBytes() throws IOException {
        ByteBuffersDataOutput out = new ByteBuffersDataOutput();
        out.writeString(series.name());
        out.writeMapOfStrings(series.labels());
        out.writeVLong(start);
        out.writeVInt(points);
        TimeCodec.write(series.kind(), times, points, out);
        short[] codes = new short[points];
        ValueCodec.write(values, points, codes, out);
        for (int i = 0; i < points; i++) {
            out.writeZInt(codes[i] - (i == 0 ? 0 : codes[i - 1]));
        }
        if (summary != null) {
            summary.write(out);
        }
        return out.toArrayCopy();
    }

    public static Chunk fromBytes(byte[] bytes) throws IOException {
        ByteArrayDataInput in = new ByteArrayDataInput(bytes);
        String name = in.readString();
        Map<String, String> labels = in.readMapOfStrings();
        long start = in.readVLong();
        int points = Math.min(in.readVInt(), bytes.length);
        long[] times = new long[points];
        double[] values = new double[points];
        TimeKind kind = TimeCodec.read(in, points, 0, points, times, values);
        ValueTable table = new ValueTable(points);
        table.read(in);
        short[] codes = new short[points];
        for (int i = 0; i < points; i++) {
            codes[i] = (short) (in.readZInt() + (i == 0 ? 0 : codes[i - 1]));
        }
        table.decode(codes, 0, points, values);
        SeriesSummary summary = in.eof()
                ? null
                : SeriesSummary.read(name, new BytesRef(bytes, in.getPosition(), bytes.length - in.getPosition()));
        SeriesSource series =
                new SeriesSource(name, labels, kind, true, points, points, () -> PointReader.of(times, values, points));
        return new Chunk(series, start, times, values, points, summary);
    }

    public int points() {
        return points;
    }

    /** Encodes the chunk as the {@link Schema} says, with its field of grams filled or empty. Any thread may do it. */
    public List<IndexableField> fields(Profile profile, int format, boolean withGrams) throws IOException {
        BytesRef name = new BytesRef(series.name());
        List<IndexableField> fields = new ArrayList<>();
        fields.add(new StringField(Schema.SERIES, name, Field.Store.NO));
        fields.add(new SortedDocValuesField(Schema.SERIES, name));
        fields.add(new StringField(Schema.CHUNK, Schema.chunkTerm(series.name(), number(profile)), Field.Store.NO));
        fields.add(new NumericDocValuesField(Schema.START, start));
        fields.add(new NumericDocValuesField(Schema.POINTS, points));
        series.labels()
                .forEach((key, value) -> fields.add(new StringField(
                        Schema.LABEL, Schema.labelTerm(key, value).bytes(), Field.Store.NO)));

        ByteBuffersDataOutput out = new ByteBuffersDataOutput();
        short[] codes = new short[points];
        ValueCodec.write(values, points, codes, out);
        BytesRef valueBytes = addBinary(fields, Schema.VALUES, out);
        TimeCodec.write(series.kind(), times, points, out);
        BytesRef timeBytes = addBinary(fields, Schema.TIMES, out);
        BytesRef summaryBytes = new BytesRef();
        if (summary != null) {
            summary.write(out);
            summaryBytes = addBinary(fields, Schema.SUMMARY, out);
            fields.add(new StringField(Schema.TAIL, name, Field.Store.NO));
        }

        ByteBuffer bytes = ByteBuffer.allocate(points * Short.BYTES).order(ByteOrder.LITTLE_ENDIAN);
        bytes.asShortBuffer().put(codes);
        BytesRef codeBytes = new BytesRef(bytes.array());
        fields.add(new BinaryDocValuesField(Schema.CODES, codeBytes));
        BytesRef means = format >= 2 ? MeansCodec.write(values, points, profile) : null;
        if (means != null) {
            fields.add(new BinaryDocValuesField(Schema.MEANS, means));
        }
        int checksum = ChunkChecksum.of(name, start, points, List.of(valueBytes, timeBytes, codeBytes, summaryBytes));
        TimeSpanCodec.write(TimeSpan.of(series.kind(), times, points), fields, series.kind(), checksum);
        GramTokenStream grams =
                withGrams ? new GramTokenStream(profile, codes, points) : new GramTokenStream(profile, new short[0], 0);
        fields.add(new Field(Schema.GRAMS, grams, GramTokenStream.FIELD_TYPE));
        return fields;
    }

    private static BytesRef addBinary(List<IndexableField> fields, String field, ByteBuffersDataOutput out) {
        BytesRef bytes = new BytesRef(out.toArrayCopy());
        out.reset();
        fields.add(new BinaryDocValuesField(field, bytes));
        return bytes;
    }
}
