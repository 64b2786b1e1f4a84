package org.shapeseek.sweep;

import java.io.IOException;

/** Consecutive points of one series, in the forms that a scorer reads. Each form may be decoded on first use. */
public interface PointBlock {
    /** The highest code or level. Any difference of two, and any one plus 1, fits a {@code short}. */
    int MAX_CODE = Short.MAX_VALUE - 1;

    /** How long an array of codes or levels must be, for kernels read whole vectors and slide past the last point. */
    static int padded(int points, int maxPatternLength) {
        return points + maxPatternLength + 4 * Long.SIZE;
    }

    int points();

    /** One code a point, from 0 up, ordered and equal as the values are. */
    short[] codes() throws IOException;

    /** The values on an even grid. */
    QuantizedValues levels() throws IOException;

    /** An array that holds the points' values, at least from offset {@code from} up to {@code to}. */
    double[] values(int from, int to) throws IOException;

    /** Hands over all the points as they are stored, in order. */
    void sendCodes(CodeReceiver receiver) throws IOException;

    /** Hands over the stored means, in order. Returns false if the block lacks any of them. */
    default boolean sendMeans(CodeReceiver receiver) throws IOException {
        return false;
    }
}
