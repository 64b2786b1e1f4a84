package org.shapeseek.pipeline;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.shapeseek.collect.Candidate;
import org.shapeseek.collect.Excerpt;
import org.shapeseek.collect.ValueRange;
import org.shapeseek.series.SeriesPoints;
import org.shapeseek.series.Time;

/** Consecutive points of a block that match. One object stands for each of a thread's windows in turn. */
final class Window implements Candidate {
    private @Nullable SeriesPoints block;
    private long blockStart;
    private int from;
    private int length;
    private double distance;
    private boolean flipped;

    /** Gets ready for the windows of this length in a block. */
    void moveTo(SeriesPoints points, int windowLength, boolean upsideDown) throws IOException {
        block = points;
        blockStart = points.start();
        length = windowLength;
        flipped = upsideDown;
    }

    /** Becomes the window at this index of the block. */
    Window at(int index, double found) {
        from = index;
        distance = found;
        return this;
    }

    /** The offset in the series of an index of the block. */
    long offsetOf(int index) {
        return blockStart + index;
    }

    @Override
    public long start() {
        return offsetOf(from);
    }

    @Override
    public long length() {
        return length;
    }

    @Override
    public double distance() {
        return distance;
    }

    @Override
    public boolean flipped() {
        return flipped;
    }

    @Override
    public int compared() {
        return length;
    }

    @Override
    public double firstValue() throws IOException {
        return values()[from];
    }

    double lastValue() throws IOException {
        return values()[from + length - 1];
    }

    @Override
    public ValueRange range() throws IOException {
        return ValueRange.of(values(), from, from + length);
    }

    @Override
    public long firstTime() throws IOException {
        return requireNonNull(block).times(from, from + 1)[from];
    }

    @Override
    public long lastTime() throws IOException {
        return requireNonNull(block).times(from + length - 1, from + length)[from + length - 1];
    }

    @Override
    public Time knownTime() throws IOException {
        return requireNonNull(block).time(from + length - 1);
    }

    @Override
    public Excerpt excerpt() throws IOException {
        SeriesPoints points = requireNonNull(block);
        Time first = points.time(from);
        Time last = knownTime();
        return points.shareValues()
                ? new Excerpt(values(), from, length, first, last, last, List.of())
                : new Excerpt(Arrays.copyOfRange(values(), from, from + length), first, last, last);
    }

    private double[] values() throws IOException {
        return requireNonNull(block).values(from, from + length);
    }
}
