package org.shapeseek.index.format;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.WeakHashMap;
import java.util.zip.CRC32C;
import org.apache.lucene.index.BinaryDocValues;
import org.apache.lucene.index.CodecReader;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.FilterCodecReader;
import org.apache.lucene.index.FilterLeafReader;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.NumericDocValues;
import org.apache.lucene.index.SortedDocValues;
import org.apache.lucene.store.AlreadyClosedException;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;
import org.shapeseek.series.TimeSpan;

/**
 * Tells whether a chunk is still as it was written. Lucene has one checksum a file, which is too much to read for each
 * append, so a chunk has its own over all that a series is rebuilt from. It follows the chunk's {@link TimeSpan}, where
 * readers that do not know it never look, and where a cluster needs no new field for it.
 *
 * <p>Format 1 also allows chunks without one. For those, the segment's doc values are verified, once while it is open.
 */
public final class ChunkChecksum {
    /** By the key of a segment's core, whether its doc values passed Lucene's checksum. */
    private static final Map<Object, Boolean> SEGMENTS = Collections.synchronizedMap(new WeakHashMap<>());

    private final LeafReader segment;
    private final Map<String, BinaryDocValues> binaries = new HashMap<>();
    private final Map<String, NumericDocValues> numbers = new HashMap<>();
    private int lastDoc;

    /** Verifies chunks of one segment, on one thread. Moving forwards is cheapest. */
    public ChunkChecksum(LeafReader segment) {
        this.segment = segment;
    }

    /** The checksum of a chunk with these values, times, codes and summary, of which the last may be empty. */
    static int of(BytesRef series, long start, long points, List<BytesRef> contents) {
        CRC32C sum = new CRC32C();
        sum.update(series.bytes, series.offset, series.length);
        sum.update(ByteBuffer.allocate(2 * Long.BYTES)
                .putLong(start)
                .putLong(points)
                .array());
        for (BytesRef bytes : contents) {
            sum.update(ByteBuffer.allocate(Integer.BYTES).putInt(bytes.length).array());
            sum.update(bytes.bytes, bytes.offset, bytes.length);
        }
        return (int) sum.getValue();
    }

    /** Whether this document is an undamaged chunk of this series. */
    public static boolean isIntact(LeafReader segment, int doc, BytesRef series) throws IOException {
        return new ChunkChecksum(segment).isIntact(doc, series);
    }

    /** Whether this document of the segment is an undamaged chunk of this series. */
    public boolean isIntact(int doc, BytesRef series) throws IOException {
        if (doc < lastDoc) { // Doc values only iterate forwards.
            binaries.clear();
            numbers.clear();
        }
        lastDoc = doc;
        try {
            OptionalInt stored = TimeSpanCodec.checksum(bytes(doc, Schema.SPAN));
            if (stored.isEmpty()) {
                SortedDocValues names = DocValues.getSorted(segment, Schema.SERIES);
                return hasIntactDocValues(segment)
                        && names.advanceExact(doc)
                        && names.lookupOrd(names.ordValue()).equals(series);
            }
            List<BytesRef> contents = new ArrayList<>();
            for (String field : List.of(Schema.VALUES, Schema.TIMES, Schema.CODES, Schema.SUMMARY)) {
                contents.add(bytes(doc, field));
            }
            return stored.getAsInt() == of(series, number(doc, Schema.START), number(doc, Schema.POINTS), contents);
        } catch (AlreadyClosedException e) {
            throw e;
        } catch (CorruptIndexException | EOFException | RuntimeException | AssertionError _) {
            lastDoc = Integer.MAX_VALUE;
            return false; // A damaged length or address leads outside the file or the buffer.
        }
    }

    private BytesRef bytes(int doc, String field) throws IOException {
        BinaryDocValues values = binaries.get(field);
        if (values == null) {
            values = DocValues.getBinary(segment, field);
            binaries.put(field, values);
        }
        return values.advanceExact(doc) ? values.binaryValue() : new BytesRef();
    }

    private long number(int doc, String field) throws IOException {
        NumericDocValues values = numbers.get(field);
        if (values == null) {
            values = DocValues.getNumeric(segment, field);
            numbers.put(field, values);
        }
        return values.advanceExact(doc) ? values.longValue() : -1;
    }

    private static boolean hasIntactDocValues(LeafReader segment) throws IOException {
        CodecReader core = FilterCodecReader.unwrap((CodecReader) FilterLeafReader.unwrap(segment));
        IndexReader.@Nullable CacheHelper cache = core.getCoreCacheHelper();
        Object key = cache == null ? core : cache.getKey();
        synchronized (key) { // Threads that meet one segment together verify it once.
            Boolean intact = SEGMENTS.get(key);
            if (intact == null) {
                try {
                    core.getDocValuesReader().checkIntegrity();
                    intact = true;
                } catch (CorruptIndexException _) {
                    intact = false;
                }
                SEGMENTS.put(key, intact);
            }
            return intact;
        }
    }
}
