package org.shapeseek.testing;

import java.util.Arrays;
import java.util.Random;

/** Cuts series so that an index has their ends as fresh points. */
public final class Feeds {
    private Feeds() {}

    /** How many points to store before the rest are appended. Half of all series keep none back, and the others part of their last chunk. */
    public static int foldedPoints(double[] values, int chunkLength) {
        Random random = new Random(Arrays.hashCode(values));
        int inLastChunk = (values.length - 1) % chunkLength + 1;
        return random.nextBoolean() ? values.length : values.length - random.nextInt(inLastChunk);
    }
}
