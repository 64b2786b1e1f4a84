package org.shapeseek.rank;

import static jdk.incubator.vector.ShortVector.broadcast;
import static jdk.incubator.vector.ShortVector.fromArray;
import static jdk.incubator.vector.ShortVector.zero;
import static jdk.incubator.vector.VectorOperators.ASHR;

import jdk.incubator.vector.ShortVector;
import jdk.incubator.vector.VectorSpecies;
import org.shapeseek.sweep.Kernels;

/** The {@link SplitKernels} on the Vector API. No method takes or returns a vector: see {@link Kernels}. */
final class VectorSplitKernels implements SplitKernels {
    private static final VectorSpecies<Short> SHORTS = ShortVector.SPECIES_PREFERRED;

    @Override
    public void chooseSplits(short[] codes, SplitBound bound, int eighths, SplitBatch batch, int entry) {
        int start = batch.starts[entry];
        ShortVector first = fromArray(SHORTS, codes, start + bound.samples[0]);
        ShortVector sign = broadcast(SHORTS, (short) (eighths >> 31 | 1));
        ShortVector sum = zero(SHORTS);
        ShortVector furthest = sum;
        for (int i = 1; i < SplitBound.GROUP; i++) {
            ShortVector difference =
                    fromArray(SHORTS, codes, start + bound.samples[i]).sub(first);
            sum = sum.add(difference);
            furthest = furthest.max(difference.mul(sign));
        }
        ShortVector mean = sum.lanewise(ASHR, 3);
        furthest.sub(mean.mul(sign))
                .mul((short) eighths)
                .lanewise(ASHR, 3)
                .add(mean.add(first))
                .intoArray(batch.splits, batch.slots[entry]);
        zero(SHORTS).intoArray(batch.counts, batch.slots[entry]);
    }

    /** The group's positions and weights stay in registers. */
    @Override
    public void weigh(short[] codes, SplitBound bound, int group, SplitBatch batch) {
        int at = group * SplitBound.GROUP;
        int row = bound.bandOfGroup[group] * batch.capacity;
        int[] positions = bound.positions;
        ShortVector weight0 = broadcast(SHORTS, bound.weights[at]);
        ShortVector weight1 = broadcast(SHORTS, bound.weights[at + 1]);
        ShortVector weight2 = broadcast(SHORTS, bound.weights[at + 2]);
        ShortVector weight3 = broadcast(SHORTS, bound.weights[at + 3]);
        ShortVector weight4 = broadcast(SHORTS, bound.weights[at + 4]);
        ShortVector weight5 = broadcast(SHORTS, bound.weights[at + 5]);
        ShortVector weight6 = broadcast(SHORTS, bound.weights[at + 6]);
        ShortVector weight7 = broadcast(SHORTS, bound.weights[at + 7]);
        ShortVector none = zero(SHORTS);
        for (int entry = 0; entry < batch.size; entry++) {
            int start = batch.starts[entry];
            int slot = batch.slots[entry];
            ShortVector split = fromArray(SHORTS, batch.splits, slot);
            ShortVector sum = weight0.blend(none, split.lt(fromArray(SHORTS, codes, start + positions[at])))
                    .add(weight1.blend(none, split.lt(fromArray(SHORTS, codes, start + positions[at + 1]))))
                    .add(weight2.blend(none, split.lt(fromArray(SHORTS, codes, start + positions[at + 2]))))
                    .add(weight3.blend(none, split.lt(fromArray(SHORTS, codes, start + positions[at + 3]))))
                    .add(weight4.blend(none, split.lt(fromArray(SHORTS, codes, start + positions[at + 4]))))
                    .add(weight5.blend(none, split.lt(fromArray(SHORTS, codes, start + positions[at + 5]))))
                    .add(weight6.blend(none, split.lt(fromArray(SHORTS, codes, start + positions[at + 6]))))
                    .add(weight7.blend(none, split.lt(fromArray(SHORTS, codes, start + positions[at + 7]))));
            sum.add(fromArray(SHORTS, batch.weights, row + slot)).intoArray(batch.weights, row + slot);
            sum.and((short) SplitBound.COUNT_MASK)
                    .add(fromArray(SHORTS, batch.counts, slot))
                    .intoArray(batch.counts, slot);
        }
    }

    /** The products may overflow, but each band's bound fits a {@code short}, and so comes out right. */
    @Override
    public long raiseBounds(SplitBound bound, boolean fresh, short budget, SplitBatch batch, int entry) {
        int slot = batch.slots[entry];
        ShortVector none = zero(SHORTS);
        ShortVector kept = broadcast(SHORTS, (short) (fresh ? 0 : -1));
        ShortVector below = fromArray(SHORTS, batch.counts, slot);
        ShortVector belowFromHere = below;
        ShortVector total = none;
        for (int band = 0; band < bound.ends.length; band++) {
            int at = band * batch.capacity + slot;
            ShortVector width = broadcast(SHORTS, bound.widths[band]);
            ShortVector weights = fromArray(SHORTS, batch.weights, at);
            ShortVector over = below.sub(broadcast(SHORTS, bound.ends[band])).add(width);
            ShortVector under = over.max(none).min(width);
            ShortVector raised = width.add(width)
                    .mul(belowFromHere)
                    .sub(under.mul(over.add(over).sub(under)).sub(under))
                    .sub(weights.lanewise(ASHR, SplitBound.COUNT_BITS))
                    .lanewise(ASHR, bound.shift)
                    .max(fromArray(SHORTS, batch.bounds, at).and(kept));
            raised.intoArray(batch.bounds, at);
            none.intoArray(batch.weights, at);
            total = total.add(raised);
            belowFromHere = belowFromHere.sub(weights.and((short) SplitBound.COUNT_MASK));
        }
        return broadcast(SHORTS, budget).lt(total).toLong() ^ (1L << SHORTS.length()) - 1;
    }
}
