package org.shapeseek.discovery.anomaly;

import it.unimi.dsi.fastutil.longs.LongComparators;
import it.unimi.dsi.fastutil.longs.LongHeapPriorityQueue;
import java.io.IOException;
import org.apache.lucene.util.FixedBitSet;
import org.shapeseek.discovery.compare.Job;

/**
 * Finds, among some windows, the one that is farthest from its nearest neighbour, and of equals the first. It refines
 * whichever has the greatest bound, until that one is settled. The windows are queued in groups, each under the greatest
 * bound that it had when it was last looked at, and a thread has a group to itself while it works on it.
 */
final class FarthestFirst {
    private static final int GROUP_WORDS = 4;
    private static final long NONE = -1;

    private final DistanceBounds bounds;
    private final FixedBitSet windows;
    private final LongHeapPriorityQueue queue = new LongHeapPriorityQueue(LongComparators.OPPOSITE_COMPARATOR);

    /** The key of the farthest settled window that has been seen in this round. */
    private long settled;

    /** Windows may be removed from the set between rounds. */
    FarthestFirst(DistanceBounds bounds, FixedBitSet windows) {
        this.bounds = bounds;
        this.windows = windows;
        for (int index = 0; index < windows.length(); index += GROUP_WORDS * Long.SIZE) {
            giveBack(greatestInGroupOf(index), false);
        }
    }

    /** Sorts by bound, and then the earlier window higher. */
    private long key(int index) {
        return (long) bounds.get(index) << Integer.SIZE | (Integer.MAX_VALUE - index);
    }

    private static int index(long key) {
        return Integer.MAX_VALUE - (int) key;
    }

    private static int bound(long key) {
        return (int) (key >> Integer.SIZE);
    }

    private long greatestInGroupOf(int index) {
        long[] words = windows.getBits();
        int first = index / Long.SIZE / GROUP_WORDS * GROUP_WORDS;
        long greatest = NONE;
        for (int word = first; word < Math.min(words.length, first + GROUP_WORDS); word++) {
            for (long left = words[word]; left != 0; left &= left - 1) {
                greatest = Math.max(greatest, key(word * Long.SIZE + Long.numberOfTrailingZeros(left)));
            }
        }
        return greatest;
    }

    /** The farthest window that is still in the set, or -1 if none is. */
    int next(Neighbours neighbours, Job job) throws IOException {
        settled = NONE;
        job.run(windows.length(), cancellation -> work(new NeighbourSearch(neighbours, bounds, cancellation)));
        return settled == NONE ? -1 : index(settled);
    }

    private void work(NeighbourSearch search) {
        for (long queued = take(); queued != NONE; queued = take()) {
            long key = greatestInGroupOf(index(queued));
            long rival = rival();
            while (key > rival && bounds.stages[index(key)] != DistanceBounds.SETTLED) {
                search.refine(index(key), bound(rival));
                key = greatestInGroupOf(index(key));
                rival = rival();
            }
            giveBack(key, key != NONE && bounds.stages[index(key)] == DistanceBounds.SETTLED);
        }
    }

    private synchronized long take() {
        return queue.isEmpty() || queue.firstLong() <= settled ? NONE : queue.dequeueLong();
    }

    private synchronized long rival() {
        return queue.isEmpty() ? settled : Math.max(settled, queue.firstLong());
    }

    private synchronized void giveBack(long key, boolean isSettled) {
        if (key != NONE) {
            queue.enqueue(key);
        }
        settled = isSettled ? Math.max(settled, key) : settled;
    }
}
