package org.shapeseek.index.read;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.IOException;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import org.shapeseek.index.format.MeansCodec;
import org.shapeseek.series.Time;
import org.shapeseek.series.TimeSpan;
import org.shapeseek.sweep.CodeReceiver;
import org.shapeseek.sweep.QuantizedValues;

/**
 * Consecutive chunks of a series as one block, for windows that are too long for a chunk. It has values and times, which
 * it decodes a chunk at a time as they are asked for, but no codes that compare across chunks. It belongs to one thread.
 */
public final class ChunkStretch implements SeriesBlock {
    private final ChunkLookup chunks;
    private final int chunkLength;
    private final int capacity;
    private final IntArrayList docs = new IntArrayList();
    private final BitSet valuesRead = new BitSet();
    private final BitSet timesRead = new BitSet();
    private boolean verified;
    private double[] values = {};
    private long[] times = {};
    private String series = "";
    private long start;
    private int points;
    private @Nullable TimeSpan span;

    /** @param capacity the most points that it will hold */
    public ChunkStretch(Snapshot snapshot, int capacity) {
        this.chunks = new ChunkLookup(snapshot);
        this.chunkLength = snapshot.profile().chunkLength();
        this.capacity = capacity;
    }

    /** Becomes up to so many points from the start of the chunk that is this document. */
    public ChunkStretch moveTo(int firstDoc, int wanted) throws IOException {
        series = chunks.at(firstDoc).series();
        start = chunks.at(firstDoc).start();
        docs.clear();
        valuesRead.clear();
        timesRead.clear();
        span = null;
        verified = false;
        points = 0;
        for (int doc = firstDoc; doc >= 0; doc = points < wanted ? chunks.next(doc) : -1) {
            docs.add(doc);
            points = Math.min(
                    wanted, points + Math.min(chunkLength, chunks.at(doc).points()));
        }
        return this;
    }

    /** Refuses the stretch if one of its chunks is damaged. */
    public void verify() throws IOException {
        for (int i = 0; !verified && i < docs.size(); i++) {
            chunk(i).verified();
        }
        verified = true;
    }

    @Override
    public String series() {
        return series;
    }

    @Override
    public long start() {
        return start;
    }

    @Override
    public int points() {
        return points;
    }

    @Override
    public double[] values(int from, int to) throws IOException {
        values = values.length == 0 ? new double[capacity] : values;
        for (int i = valuesRead.nextClearBit(from / chunkLength);
                i * chunkLength < to;
                i = valuesRead.nextClearBit(i)) {
            System.arraycopy(chunk(i).values(0, pointsOf(i)), 0, values, i * chunkLength, pointsOf(i));
            valuesRead.set(i);
        }
        return values;
    }

    @Override
    public void sendCodes(CodeReceiver receiver) throws IOException {
        for (int i = 0; i < docs.size(); i++) {
            chunk(i).sendCodes(i * chunkLength, pointsOf(i), receiver);
        }
    }

    @Override
    public boolean sendMeans(CodeReceiver receiver) throws IOException {
        int perChunk = chunkLength / CodeReceiver.MEAN_SIZE;
        int wanted = MeansCodec.means(points);
        boolean sent = chunkLength % CodeReceiver.MEAN_SIZE == 0 && wanted > 0;
        for (int i = 0; sent && i * perChunk < wanted; i++) {
            sent = chunk(i).sendMeans(i * perChunk, Math.min(perChunk, wanted - i * perChunk), receiver);
        }
        return sent;
    }

    @Override
    public long[] times(int from, int to) throws IOException {
        times = times.length == 0 ? new long[capacity] : times;
        for (int i = timesRead.nextClearBit(from / chunkLength); i * chunkLength < to; i = timesRead.nextClearBit(i)) {
            System.arraycopy(chunk(i).times(0, pointsOf(i)), 0, times, i * chunkLength, pointsOf(i));
            timesRead.set(i);
        }
        return times;
    }

    @Override
    public Time time(int index) throws IOException {
        return chunk(index / chunkLength).time(index % chunkLength);
    }

    @Override
    public TimeSpan span() throws IOException {
        TimeSpan all = span;
        for (int i = 0; span == null && i < docs.size(); i++) {
            TimeSpan own = chunk(i).span();
            all = all == null
                    ? own
                    : new TimeSpan(all.first(), own.last(), Math.max(all.longestStep(), own.longestStep()));
        }
        span = all;
        return requireNonNull(all);
    }

    private ChunkReader chunk(int i) throws IOException {
        return chunks.at(docs.getInt(i));
    }

    private int pointsOf(int i) {
        return Math.min(chunkLength, points - i * chunkLength);
    }

    @Override
    public short[] codes() {
        throw new UnsupportedOperationException("codes of different chunks cannot be compared");
    }

    @Override
    public QuantizedValues levels() {
        throw new UnsupportedOperationException("levels of different chunks cannot be compared");
    }
}
