package org.shapeseek.sweep;

/** Takes a block's points as they are stored, a piece at a time, which is cheaper than decoding their values. */
public interface CodeReceiver {
    /** The points from {@code at} on are {@code lowest + code * step}, but for a few roundings of doubles. */
    void grid(short[] codes, int at, int count, double lowest, double step);

    /** The points from {@code at} on are {@code dictionary[code]}. The dictionary's first {@code distinct} values rise. */
    void dictionary(short[] codes, int at, int count, double[] dictionary, int distinct);

    /** All the points are these, for a block that has no codes yet. */
    void values(double[] values, int count);
}
