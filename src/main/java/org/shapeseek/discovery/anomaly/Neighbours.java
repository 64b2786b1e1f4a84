package org.shapeseek.discovery.anomaly;

import org.apache.lucene.util.FixedBitSet;
import org.jspecify.annotations.Nullable;
import org.shapeseek.concurrent.Cancellation;
import org.shapeseek.discovery.compare.Corpus;
import org.shapeseek.discovery.compare.DiscoveryKernels;
import org.shapeseek.discovery.compare.Job;
import org.shapeseek.discovery.compare.SlidingDots;
import org.shapeseek.discovery.compare.WindowPair;

/** The windows of one length that candidates are compared with, ready for quick scans. Any number of threads may use it. */
final class Neighbours {
    /** About how many means a window has in the coarse scans. */
    private static final int MEANS = 24;

    final double[] values;
    final int length;
    final FixedBitSet windows;
    final FixedBitSet flat;
    final DiscoveryKernels kernels;
    final SlidingDots points;

    /** How many points each mean has. */
    final int blockSize;

    /** The windows that start on a multiple of that, as means; or null where those would gain little. */
    final @Nullable SlidingDots means;

    /** The first and the last neighbour that is flat, or -1. */
    private final int firstFlat;

    private final int lastFlat;

    Neighbours(Corpus corpus, int length, FixedBitSet windows, Job job) {
        this.values = corpus.values;
        this.length = length;
        this.windows = windows;
        this.kernels = DiscoveryKernels.of(job.kernels());
        this.flat = corpus.repeating(length, length);
        this.flat.and(corpus.windows(length, corpus.members().stream().map(Corpus.Member::all)));
        this.points = new SlidingDots(values, length, windows, kernels, job.cancellation());
        this.blockSize = Math.max(length / MEANS, length < MEANS ? 1 : 2);
        this.means = blockSize < 2 ? null : coarse(job.cancellation());
        FixedBitSet flatNeighbours = flat.clone();
        flatNeighbours.and(windows);
        this.lastFlat = flatNeighbours.prevSetBit(flatNeighbours.length() - 1);
        this.firstFlat = lastFlat < 0 ? -1 : flatNeighbours.nextSetBit(0);
    }

    private SlidingDots coarse(Cancellation cancellation) {
        double[] blocks = new double[values.length / blockSize];
        takeMeans(0, blocks);
        FixedBitSet starts = new FixedBitSet(blocks.length + 1);
        for (int i = 0; i < blocks.length; i++) {
            if (windows.get(i * blockSize)) {
                starts.set(i);
            }
        }
        return new SlidingDots(blocks, length / blockSize, starts, kernels, cancellation);
    }

    /** Fills the array with the means of the blocks from this index on. They only guide a search, and need not be exact. */
    void takeMeans(int start, double[] into) {
        double share = 0.5 / blockSize;
        for (int i = 0, at = start; i < into.length; i++) {
            double sum = 0;
            for (int end = at + blockSize; at < end; at++) {
                sum += values[at] * share;
            }
            into[i] = sum;
        }
    }

    /** The distance of a flat window to its nearest neighbour, of which it must have one. */
    int distanceOfFlat(int index) {
        return lastFlat >= 0 && (firstFlat <= index - length || lastFlat >= index + length)
                ? 0
                : (int) WindowPair.UNITS;
    }
}
