package org.shapeseek.search.outcome;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * What came after some windows, which are evenly spaced by series and start among those that have a value a horizon later.
 *
 * @param population how many such windows there are
 */
public record OutcomeSample(long population, List<Change> changes) {
    public static final OutcomeSample NONE = new OutcomeSample(0, List.of());

    public static final int MAX_SIZE = 10_000;

    /**
     * The move from one value to the one a horizon later.
     *
     * @param from with {@code to}, the keys of their times, or 0 where those were not asked for
     */
    public record Change(double last, double later, long from, long to) {}

    /** A sample of the right size, for a {@link ChangeReader} to fill in. */
    static OutcomeSample blank(long population) {
        return new OutcomeSample(population, Arrays.asList(new Change[(int) Math.min(population, MAX_SIZE)]));
    }

    /** The number, from 0, of the window that is the i-th of the sample. Past the sample's end it is that of no window. */
    long place(int i) {
        return i < changes.size() ? place(i, changes.size(), population) : Long.MAX_VALUE;
    }

    /** The first of the sample whose {@link #place} is this one or later. */
    int firstFrom(long place) {
        return (int) Math.ceilDiv(place * changes.size(), Math.max(1, population));
    }

    private static long place(int i, int size, long population) {
        return i * population / size;
    }

    /** One sample of the windows of several, to which each gives its share. */
    static OutcomeSample merge(List<OutcomeSample> parts) {
        long population = parts.stream().mapToLong(OutcomeSample::population).sum();
        int size = (int) Math.min(population, MAX_SIZE);
        List<Change> merged = new ArrayList<>(size);
        long passed = 0;
        for (OutcomeSample part : parts) {
            passed += part.population;
            int share = population == 0
                    ? 0
                    : (int) Math.min(part.changes.size(), passed * size / population - merged.size());
            for (int i = 0; i < share; i++) {
                merged.add(part.changes.get((int) place(i, share, part.changes.size())));
            }
        }
        return new OutcomeSample(population, merged);
    }
}
