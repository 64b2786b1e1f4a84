package org.shapeseek.rank;

import org.shapeseek.sweep.Kernels;
import org.shapeseek.sweep.WindowSet;

/** Drops windows by a {@link SplitBound}, and splits those that are left again for as long as that pays. It belongs to one thread. */
final class SplitFilter {
    /** Where each split lies, as {@link SplitKernels#chooseSplits} takes it. */
    private static final int[] EIGHTHS = {0, -4, 4, -2, 2, -7, 7};

    /** Once in so many blocks every split is tried, since the data and a search's ceiling both change. */
    private static final int BLOCKS_PER_TRIAL = 16;

    /** Costs are measured against sliding over one entry of a long range. Short ranges cost this much an entry. */
    private static final double SCATTERED_COST = 2;

    private final SplitKernels kernels;
    private final int lanes;
    private final int greatestDistance;
    private final SplitBound bound;
    private final SplitBatch batch;
    private final double splitCost;
    private final double windowCost;
    private final long[] entriesLeft = new long[EIGHTHS.length + 1];
    private final long[] windowsLeft = new long[EIGHTHS.length + 1];
    private int worthRunning = EIGHTHS.length;
    private int blocks;

    SplitFilter(RankMatcher matcher, Kernels kernels) {
        this.kernels = SplitKernels.of(kernels);
        this.lanes = kernels.lanes();
        this.greatestDistance = matcher.length() * matcher.length() / 2;
        this.splitCost = lanes >= 32 ? 0.45 : 0.27;
        this.windowCost = Math.ceilDiv(matcher.length(), lanes) / 3.0;
        this.bound = new SplitBound(matcher);
        this.batch = new SplitBatch(bound);
    }

    /** Drops only windows whose distance is above the limit. */
    void run(short[] codes, int limit, WindowSet windows) {
        if (limit >= greatestDistance) {
            return;
        }
        boolean trial = blocks++ % BLOCKS_PER_TRIAL == 0;
        int splits = trial ? EIGHTHS.length : worthRunning;
        for (int w = 0; w < windows.liveCount && splits > 0; ) {
            w = fillBatch(windows, w);
            for (int split = 0; split < splits && batch.size > 0; split++) {
                if (trial) {
                    count(split, windows.words);
                }
                for (int entry = 0; entry < batch.size; entry++) {
                    kernels.chooseSplits(codes, bound, EIGHTHS[split], batch, entry);
                }
                for (int group = 0; group < bound.bandOfGroup.length; group++) {
                    kernels.weigh(codes, bound, group, batch);
                }
                drop(split, (short) (limit >> bound.shift), windows.words);
            }
            if (trial) {
                count(splits, windows.words);
            }
        }
        windows.unlistEmptyWords();
        if (trial) {
            review();
        }
    }

    /** Takes the live words from this one on while there is room, and returns the first that is left. */
    private int fillBatch(WindowSet windows, int from) {
        int size = 0;
        int w = from;
        for (; w < windows.liveCount && size * lanes + Long.SIZE <= batch.capacity; w++) {
            long word = windows.words[windows.live[w]];
            for (int lane = 0; lane < Long.SIZE; lane += lanes) {
                batch.starts[size] = windows.live[w] * Long.SIZE + lane;
                batch.slots[size] = size * lanes;
                size += Long.signum(word >>> lane & (1L << lanes) - 1);
            }
        }
        batch.size = size;
        return w;
    }

    private void drop(int split, short budget, long[] words) {
        int kept = 0;
        for (int entry = 0; entry < batch.size; entry++) {
            int start = batch.starts[entry];
            long before = bits(words, start);
            long after = before & kernels.raiseBounds(bound, split == 0, budget, batch, entry);
            words[start >>> 6] ^= (before ^ after) << start;
            batch.starts[kept] = start;
            batch.slots[kept] = batch.slots[entry];
            kept += Long.signum(after);
        }
        batch.size = kept;
    }

    /** Notes how much is left in the batch after so many splits. */
    private void count(int splits, long[] words) {
        entriesLeft[splits] += batch.size;
        for (int entry = 0; entry < batch.size; entry++) {
            windowsLeft[splits] += Long.bitCount(bits(words, batch.starts[entry]));
        }
    }

    private long bits(long[] words, int start) {
        return words[start >>> 6] >>> start & (1L << lanes) - 1;
    }

    /** Finds the number of splits that would have cost least, with the distances of what they left. Old counts fade. */
    private void review() {
        double spent = 0;
        double least = Double.POSITIVE_INFINITY;
        for (int splits = 0; splits <= EIGHTHS.length; splits++) {
            double sliding = Math.min((double) entriesLeft[0], entriesLeft[splits] * SCATTERED_COST);
            double cost = spent + Math.min(sliding, windowsLeft[splits] * windowCost);
            if (cost <= least) {
                least = cost;
                worthRunning = splits;
            }
            spent += entriesLeft[splits] * splitCost;
        }
        for (int splits = 0; splits <= EIGHTHS.length; splits++) {
            entriesLeft[splits] /= 2;
            windowsLeft[splits] /= 2;
        }
    }
}
