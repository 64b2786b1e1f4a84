package org.shapeseek.sweep;

/** Takes a block's points as they are stored, a piece at a time, which is cheaper than decoding their values. */
public interface CodeReceiver {
    /** How many points a stored mean is of. Mean j is that of the points from {@code 4 * j + 3} on. */
    int MEAN_SIZE = 4;

    /** The points from {@code at} on are {@code lowest + code * step}, but for a few roundings of doubles. */
    void grid(short[] codes, int at, int count, double lowest, double step);

    /** The points from {@code at} on are {@code dictionary[code]}. The dictionary's first {@code distinct} values rise. */
    void dictionary(short[] codes, int at, int count, double[] dictionary, int distinct);

    /** All the points are these, for a block that has no codes yet. */
    void values(double[] values, int count);

    /** The means from {@code at} on are within half a step of {@code lowest + (code - Short.MIN_VALUE) * step}. */
    void means(short[] codes, int at, int count, double lowest, double step);

    /** The means from {@code at} on, after some that came as codes, are these plus {@code lowest}. None of their points is further from that than {@code reach}. */
    void laterMeans(double[] means, int at, int count, double lowest, double reach);
}
