package org.shapeseek.index.read;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.shapeseek.index.format.ValueTable;
import org.shapeseek.series.Time;
import org.shapeseek.series.TimeKind;
import org.shapeseek.series.TimeSpan;
import org.shapeseek.sweep.CodeReceiver;
import org.shapeseek.sweep.QuantizedValues;

/** Points in arrays, as a block. It works out their codes only when a scorer asks for them. */
public final class MemoryBlock implements SeriesBlock {
    public final long[] times;
    public final double[] values;
    private final int capacity;
    private final ValueTable table;
    private String series = "";
    private TimeKind kind = TimeKind.NUMBER;
    private long start;
    private int points;
    private short[] codes = {};
    private boolean encoded;
    private @Nullable QuantizedValues levels;
    private @Nullable TimeSpan span;

    public MemoryBlock(int capacity) {
        this.capacity = capacity;
        this.times = new long[capacity];
        this.values = new double[capacity];
        this.table = new ValueTable(capacity);
    }

    /** Is told what its arrays hold now. */
    public void reset(String name, TimeKind timeKind, long first, int count) {
        series = name;
        kind = timeKind;
        start = first;
        points = count;
        encoded = false;
        levels = null;
        span = null;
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
    public double[] values(int from, int to) {
        return values;
    }

    @Override
    public long[] times(int from, int to) {
        return times;
    }

    @Override
    public Time time(int index) {
        return new Time(kind, times[index]);
    }

    @Override
    public TimeSpan span() {
        span = span == null ? TimeSpan.of(kind, times, points) : span;
        return span;
    }

    @Override
    public short[] codes() throws IOException {
        if (!encoded) {
            codes = codes.length == 0 ? new short[capacity] : codes;
            table.encode(values, points, codes);
            encoded = true;
        }
        return codes;
    }

    @Override
    public QuantizedValues levels() throws IOException {
        levels = levels == null ? table.levels(codes(), points) : levels;
        return levels;
    }

    @Override
    public void sendCodes(CodeReceiver receiver) {
        receiver.values(values, points);
    }
}
