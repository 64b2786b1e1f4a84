package org.shapeseek.rank;

/**
 * The working arrays of a {@link SplitBound} for as many windows as fit the processor's fastest cache. An entry is a
 * vector of consecutive windows, and each window has a slot in the arrays.
 */
final class SplitBatch {
    private static final int BAND_SLOTS = 8192;

    /** How many slots there are. */
    final int capacity;

    /** The first start and the first slot of each entry that still has a window in the running. */
    final int[] starts;

    final int[] slots;
    int size;

    /** By slot, the highest code below the split. */
    final short[] splits;

    /** By slot, how many points lie below the split. */
    final short[] counts;

    /** At {@code band * capacity + slot}, the weights of the points below the split. It is 0 between splits. */
    final short[] weights;

    /** At the same place, the band's bound so far. */
    final short[] bounds;

    SplitBatch(SplitBound bound) {
        int bands = bound.ends.length;
        capacity = Math.ceilDiv(BAND_SLOTS, bands * Long.SIZE) * Long.SIZE;
        starts = new int[capacity];
        slots = new int[capacity];
        splits = new short[capacity];
        counts = new short[capacity];
        weights = new short[bands * capacity];
        bounds = new short[bands * capacity];
    }
}
