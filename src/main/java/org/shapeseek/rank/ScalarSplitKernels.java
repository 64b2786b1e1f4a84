package org.shapeseek.rank;

/** The {@link SplitKernels}, one window at a time. */
final class ScalarSplitKernels implements SplitKernels {
    @Override
    public void chooseSplits(short[] codes, SplitBound bound, int eighths, SplitBatch batch, int entry) {
        int start = batch.starts[entry];
        int first = codes[start + bound.samples[0]];
        int sign = eighths < 0 ? -1 : 1;
        int sum = 0;
        int furthest = 0;
        for (int i = 1; i < SplitBound.GROUP; i++) {
            int difference = codes[start + bound.samples[i]] - first;
            sum += difference;
            furthest = Math.max(furthest, sign * difference);
        }
        int mean = (short) sum >> 3;
        batch.splits[batch.slots[entry]] = (short) (first + mean + ((short) ((furthest - sign * mean) * eighths) >> 3));
        batch.counts[batch.slots[entry]] = 0;
    }

    @Override
    public void weigh(short[] codes, SplitBound bound, int group, SplitBatch batch) {
        int row = bound.bandOfGroup[group] * batch.capacity;
        for (int entry = 0; entry < batch.size; entry++) {
            int start = batch.starts[entry];
            int slot = batch.slots[entry];
            int above = batch.splits[slot] + 1;
            int sum = 0;
            for (int i = 0; i < SplitBound.GROUP; i++) {
                int at = group * SplitBound.GROUP + i;
                sum += bound.weights[at] & (codes[start + bound.positions[at]] - above) >> 31;
            }
            batch.weights[row + slot] += (short) sum;
            batch.counts[slot] += (short) (sum & SplitBound.COUNT_MASK);
        }
    }

    @Override
    public long raiseBounds(SplitBound bound, boolean fresh, short budget, SplitBatch batch, int entry) {
        int below = batch.counts[batch.slots[entry]];
        int belowBefore = 0;
        int total = 0;
        for (int band = 0, at = batch.slots[entry]; band < bound.ends.length; band++, at += batch.capacity) {
            int width = bound.widths[band];
            int weights = batch.weights[at];
            // Twice the sum of min(k, below) over the band is that of "below", less what the k under it fall short by.
            int over = below - (bound.ends[band] - width);
            int under = Math.clamp(over, 0, width);
            int missing = 2 * width * (below - belowBefore)
                    - under * (2 * over - under - 1)
                    - (weights >> SplitBound.COUNT_BITS);
            batch.bounds[at] = (short) Math.max(fresh ? 0 : batch.bounds[at], missing >> bound.shift);
            batch.weights[at] = 0;
            total += batch.bounds[at];
            belowBefore += weights & SplitBound.COUNT_MASK;
        }
        return total <= budget ? 1 : 0;
    }
}
