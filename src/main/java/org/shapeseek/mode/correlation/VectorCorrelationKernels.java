package org.shapeseek.mode.correlation;

import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;
import static jdk.incubator.vector.FloatVector.zero;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.ShortVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorShuffle;
import jdk.incubator.vector.VectorSpecies;
import org.shapeseek.sweep.Kernels;

/** The {@link CorrelationKernels} on the Vector API. No method takes or returns a vector: see {@link Kernels}. */
final class VectorCorrelationKernels implements CorrelationKernels {
    private static final VectorSpecies<Float> FLOATS =
            FloatVector.SPECIES_PREFERRED.length() > TILE ? FloatVector.SPECIES_512 : FloatVector.SPECIES_PREFERRED;
    private static final VectorSpecies<Double> DOUBLES = FLOATS.withLanes(double.class);
    private static final VectorSpecies<Short> SHORTS =
            VectorSpecies.of(short.class, VectorShape.forBitSize(FLOATS.vectorBitSize() / 2));
    private static final int LANES = FLOATS.length();
    private static final VectorShuffle<Float> EVENS = VectorShuffle.fromOp(FLOATS, lane -> 2 * lane % LANES);

    @Override
    public int lanes() {
        return LANES;
    }

    @Override
    public void widen(short[] codes, int from, int to, float base, float step, float[] into, int at) {
        for (int i = from; i < to; i += LANES) {
            ((FloatVector) ShortVector.fromArray(SHORTS, codes, i).convertShape(VectorOperators.S2F, FLOATS, 0))
                    .mul(step)
                    .add(base)
                    .intoArray(into, at + i);
        }
    }

    @Override
    public void halve(float[] fine, int from, int to, float[] coarse) {
        // Each step yields half a vector, and the next step writes over the other half.
        for (int i = from; i < to; i += LANES / 2) {
            fromArray(FLOATS, fine, 2 * i + 1)
                    .add(fromArray(FLOATS, fine, 2 * i + 2))
                    .mul(0.5f)
                    .rearrange(EVENS)
                    .intoArray(coarse, i);
        }
    }

    @Override
    public long correlate(
            float[] means, int first, long wanted, float[] shape, float noise, float least, float[] cosines) {
        float error = (shape.length + 8) * ROUNDING;
        float share = 1f / shape.length;
        long dropped = 0;
        for (long left = wanted; left != 0; ) {
            int bit = Long.numberOfTrailingZeros(left);
            int at = first + bit;
            FloatVector origin = fromArray(FLOATS, means, at);
            FloatVector sum = zero(FLOATS);
            FloatVector squares = zero(FLOATS);
            FloatVector dot = zero(FLOATS);
            for (int k = 1; k < shape.length; k++) {
                FloatVector move = fromArray(FLOATS, means, at + k).sub(origin);
                sum = sum.add(move);
                squares = squares.add(move.mul(move));
                dot = dot.add(move.mul(shape[k]));
            }
            FloatVector cosine = dot.add(squares.sqrt().mul(error).add(noise))
                    .div(squares.mul(1 - 4 * error).sub(sum.mul(sum.mul(share))).sqrt());
            cosine.intoArray(cosines, bit);
            dropped |= cosine.lt(least).toLong() << bit;
            left &= ~(((1L << LANES) - 1) << bit);
        }
        return wanted & ~dropped;
    }

    @Override
    public long addBounds(
            float[] cosines, long wanted, CosineLimits limits, float weight, float[] sums, int first, float budget) {
        float most = limits.whole() ? 1 : limits.slackCosine();
        long dropped = 0;
        for (int bit = 0; bit < Long.SIZE; bit += LANES) {
            if ((wanted >>> bit & (1L << LANES) - 1) != 0) {
                FloatVector result = fromArray(FLOATS, cosines, bit);
                FloatVector cosine = broadcast(FLOATS, most)
                        .blend(result, result.lt(most))
                        .blend(result.blend(-1, result.lt(-1)).mul(limits.shrink()), result.lt(0));
                FloatVector nearest = cosine.mul(limits.slackCosine())
                        .add(broadcast(FLOATS, 1 + CosineLimits.MARGIN)
                                .sub(cosine.mul(cosine))
                                .sqrt()
                                .mul(limits.slackSine()));
                nearest = nearest.blend(0, nearest.lt(0));
                FloatVector coarse = nearest.mul(nearest)
                        .mul(limits.energy())
                        .add(1 + CosineLimits.MARGIN - limits.energy())
                        .sqrt();
                FloatVector sum = broadcast(FLOATS, 1 - CosineLimits.MARGIN)
                        .sub(coarse.blend(cosine, FLOATS.maskAll(limits.whole())))
                        .mul(weight)
                        .add(fromArray(FLOATS, sums, first + bit));
                sum.intoArray(sums, first + bit);
                dropped |= sum.compare(VectorOperators.GT, budget).toLong() << bit;
            }
        }
        return wanted & ~dropped;
    }

    @Override
    public double dot(double[] values, int start, double[] pattern, int from, int to) {
        int lanes = DOUBLES.length();
        DoubleVector even = DoubleVector.zero(DOUBLES);
        DoubleVector odd = DoubleVector.zero(DOUBLES);
        int i = from;
        for (; i <= to - 2 * lanes; i += 2 * lanes) {
            even = even.add(DoubleVector.fromArray(DOUBLES, values, start + i)
                    .mul(DoubleVector.fromArray(DOUBLES, pattern, i)));
            odd = odd.add(DoubleVector.fromArray(DOUBLES, values, start + i + lanes)
                    .mul(DoubleVector.fromArray(DOUBLES, pattern, i + lanes)));
        }
        double sum = even.add(odd).reduceLanes(VectorOperators.ADD);
        for (; i < to; i++) {
            sum += values[start + i] * pattern[i];
        }
        return sum;
    }

    @Override
    public boolean addExcess(NormalizedWindows windows, int first, Envelope envelope, int from, int to, float[] costs) {
        float[] values = envelope.size == 1 ? windows.values : windows.smoothed;
        float weight = 0.5f * envelope.size;
        boolean any = false;
        for (int lane = 0; lane < TILE; lane += LANES) {
            int at = first + lane;
            FloatVector mean = fromArray(FLOATS, windows.means, at);
            FloatVector scale = fromArray(FLOATS, windows.scales, at);
            FloatVector cost = fromArray(FLOATS, costs, lane);
            for (int k = from; k < to; k++) {
                int point = envelope.places[k];
                FloatVector excess = fromArray(FLOATS, values, at + point)
                        .sub(mean)
                        .mul(scale)
                        .sub(envelope.middles[point])
                        .abs()
                        .sub(envelope.radii[point]);
                // This is the square where the excess is positive, and else 0. A maximum of floats is slower.
                cost = cost.add(excess.add(excess.abs()).mul(excess).mul(weight));
            }
            cost.intoArray(costs, lane);
            any |= cost.lt(fromArray(FLOATS, windows.limits, at)).anyTrue();
        }
        return any;
    }

    @Override
    public int warpRow(
            NormalizedWindows windows,
            int first,
            Envelope envelope,
            int point,
            int from,
            int to,
            float[] cells,
            float[] rest) {
        int alive = 0;
        for (int lane = 0; lane < TILE; lane += LANES) {
            int at = first + lane;
            FloatVector score = fromArray(FLOATS, windows.values, at + point)
                    .sub(fromArray(FLOATS, windows.means, at))
                    .mul(fromArray(FLOATS, windows.scales, at));
            // Costs are never negative, so their bits order as they do, and a minimum of ints is the quicker one.
            FloatVector left = broadcast(FLOATS, Float.POSITIVE_INFINITY);
            IntVector cheapest = left.reinterpretAsInts();
            IntVector diagonal = fromArray(FLOATS, cells, from * TILE + lane).reinterpretAsInts();
            left.intoArray(cells, from * TILE + lane);
            for (int j = from; j < to; j++) {
                IntVector above =
                        fromArray(FLOATS, cells, (j + 1) * TILE + lane).reinterpretAsInts();
                FloatVector gap = score.sub(envelope.pattern[j]);
                left = above.min(diagonal)
                        .min(left.reinterpretAsInts())
                        .reinterpretAsFloats()
                        .add(gap.mul(gap));
                left.intoArray(cells, (j + 1) * TILE + lane);
                cheapest = cheapest.min(left.reinterpretAsInts());
                diagonal = above;
            }
            FloatVector excess = score.sub(envelope.middles[point]).abs().sub(envelope.radii[point]);
            FloatVector below = fromArray(FLOATS, rest, lane)
                    .sub(excess.add(excess.abs()).mul(excess).mul(0.5f));
            below.intoArray(rest, lane);
            alive |= (int) cheapest.reinterpretAsFloats()
                            .add(below)
                            .lt(fromArray(FLOATS, windows.limits, at))
                            .toLong()
                    << lane;
        }
        return alive;
    }
}
