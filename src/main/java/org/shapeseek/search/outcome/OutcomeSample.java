package org.shapeseek.search.outcome;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.doubles.DoubleList;
import it.unimi.dsi.fastutil.longs.LongList;
import java.io.IOException;
import java.util.List;
import org.shapeseek.pipeline.PointLookup;

/**
 * What came after some windows, which are evenly spaced by series and start among those that have a value a horizon later.
 *
 * @param population how many such windows there are
 * @param last the value of each sampled window from which its change counts
 * @param later the value a horizon after that
 */
public record OutcomeSample(long population, DoubleList last, DoubleList later) {
    public static final OutcomeSample NONE = new OutcomeSample(0, DoubleList.of(), DoubleList.of());

    public static final int MAX_SIZE = 10_000;

    /** A sample of the right size, for {@link #read} to fill in. */
    static OutcomeSample blank(long population) {
        int size = (int) Math.min(population, MAX_SIZE);
        return new OutcomeSample(
                population, DoubleArrayList.wrap(new double[size]), DoubleArrayList.wrap(new double[size]));
    }

    /** The number, from 0, of the window that is the i-th of the sample. Past the sample's end it is that of no window. */
    long place(int i) {
        return i < last.size() ? place(i, last.size(), population) : Long.MAX_VALUE;
    }

    /** The first of the sample whose {@link #place} is this one or later. */
    int firstFrom(long place) {
        return (int) Math.ceilDiv(place * last.size(), Math.max(1, population));
    }

    /** Fills in the sample from its {@code first}, with the changes from these ascending offsets. Threads may do so for different ones. */
    void read(int first, LongList anchors, PointLookup points, int horizon) throws IOException {
        for (int i = 0; i < anchors.size(); i++) {
            last.set(first + i, points.value(anchors.getLong(i)));
        }
        for (int i = 0; i < anchors.size(); i++) {
            later.set(first + i, points.value(anchors.getLong(i) + horizon));
        }
    }

    private static long place(int i, int size, long population) {
        return i * population / size;
    }

    /** One sample of the windows of several, to which each gives its share. */
    public static OutcomeSample merge(List<OutcomeSample> parts) {
        long population = parts.stream().mapToLong(OutcomeSample::population).sum();
        int size = (int) Math.min(population, MAX_SIZE);
        OutcomeSample merged = new OutcomeSample(population, new DoubleArrayList(size), new DoubleArrayList(size));
        long passed = 0;
        for (OutcomeSample part : parts) {
            passed += part.population;
            int share = population == 0
                    ? 0
                    : (int) Math.min(part.last.size(), passed * size / population - merged.last.size());
            for (int i = 0; i < share; i++) {
                merged.last.add(part.last.getDouble((int) place(i, share, part.last.size())));
                merged.later.add(part.later.getDouble((int) place(i, share, part.last.size())));
            }
        }
        return merged;
    }
}
