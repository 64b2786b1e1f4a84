package org.shapeseek.discovery.motif;

import java.util.concurrent.atomic.AtomicLong;
import org.shapeseek.discovery.compare.WindowPair;

/** The closest two windows so far, and of equally close pairs the one that starts first. All threads share it. */
final class ClosestPair {
    private static final int NONE = Integer.MAX_VALUE;

    /** The distance in the high half, and the index of the earlier window in the low one. */
    private final AtomicLong best;

    /** Only a pair within this distance counts. */
    ClosestPair(int maxDistance) {
        best = new AtomicLong(key(maxDistance, NONE));
    }

    private static long key(int distance, int first) {
        return (long) distance << Integer.SIZE | first;
    }

    int distance() {
        return (int) (best.get() >> Integer.SIZE);
    }

    /** The earlier of the two, or -1 if there is no pair. */
    int first() {
        return (int) best.get() == NONE ? -1 : (int) best.get();
    }

    /** Whether no pair whose earlier window is at this index, or after it, can come first any more. */
    boolean isFinalFrom(int index) {
        return best.get() <= key(0, index);
    }

    /** Takes two windows that may be paired, of which the first is the earlier. */
    void offer(WindowPair pair) {
        if (key(pair.lowest(), pair.first()) < best.get()) {
            best.accumulateAndGet(key(pair.distance(), pair.first()), Math::min);
        }
    }
}
