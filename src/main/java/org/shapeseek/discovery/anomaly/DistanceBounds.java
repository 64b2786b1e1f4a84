package org.shapeseek.discovery.anomaly;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.apache.lucene.util.FixedBitSet;
import org.shapeseek.discovery.compare.WindowPair;

/**
 * For each window, a distance that its nearest neighbour is known to be within, and how far the search for a nearer one has
 * got. Any thread may lower a bound. Only the thread that is searching for a window's neighbours may change its stage.
 */
final class DistanceBounds {
    /** The stage of a window whose bound is its distance. */
    static final byte SETTLED = Byte.MAX_VALUE;

    private static final VarHandle BOUNDS = MethodHandles.arrayElementVarHandle(int[].class);

    final byte[] stages;
    private final int[] bounds;

    /** Only these windows need bounds. All others get 0, so that nothing is spent on them. */
    DistanceBounds(FixedBitSet windows) {
        stages = new byte[windows.length()];
        bounds = new int[windows.length()];
        for (int i = 0; i < bounds.length; i++) {
            bounds[i] = windows.get(i) ? WindowPair.FAR : 0;
        }
    }

    /** A bound that another thread has just lowered may still be seen as it was, which is only less tight. */
    int get(int window) {
        return bounds[window];
    }

    /** Returns whether the distance is below the window's bound so far. */
    boolean lower(int window, int distance) {
        int old = bounds[window];
        while (distance < old) {
            int seen = (int) BOUNDS.compareAndExchange(bounds, window, old, distance);
            if (seen == old) {
                return true;
            }
            old = seen;
        }
        return false;
    }
}
