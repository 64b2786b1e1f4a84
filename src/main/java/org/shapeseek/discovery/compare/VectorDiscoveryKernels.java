package org.shapeseek.discovery.compare;

import static jdk.incubator.vector.VectorOperators.ADD;
import static jdk.incubator.vector.VectorOperators.GE;
import static jdk.incubator.vector.VectorOperators.LE;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorSpecies;
import org.shapeseek.sweep.Kernels;

/** The {@link DiscoveryKernels} on the Vector API. No method takes or returns a vector: see {@link Kernels}. */
final class VectorDiscoveryKernels implements DiscoveryKernels {
    private static final VectorSpecies<Float> FLOATS =
            FloatVector.SPECIES_PREFERRED.length() > FAN ? FloatVector.SPECIES_512 : FloatVector.SPECIES_PREFERRED;
    private static final VectorSpecies<Double> DOUBLES = FLOATS.withLanes(double.class);
    private static final int LANES = FLOATS.length();

    @Override
    public long correlate(
            float[] values, int at, float[] query, float slack, float[] scales, int first, float least, float[] out) {
        for (int i = 0; i < TILE; i += 4 * LANES) {
            FloatVector a = FloatVector.zero(FLOATS);
            FloatVector b = a;
            FloatVector c = a;
            FloatVector d = a;
            for (int k = 0; k < query.length; k++) {
                FloatVector weight = FloatVector.broadcast(FLOATS, query[k]);
                a = FloatVector.fromArray(FLOATS, values, at + i + k).fma(weight, a);
                b = FloatVector.fromArray(FLOATS, values, at + i + k + LANES).fma(weight, b);
                c = FloatVector.fromArray(FLOATS, values, at + i + k + 2 * LANES)
                        .fma(weight, c);
                d = FloatVector.fromArray(FLOATS, values, at + i + k + 3 * LANES)
                        .fma(weight, d);
            }
            a.intoArray(out, i);
            b.intoArray(out, i + LANES);
            c.intoArray(out, i + 2 * LANES);
            d.intoArray(out, i + 3 * LANES);
        }
        long passed = 0;
        for (int i = 0; i < TILE; i += LANES) {
            FloatVector scaled = FloatVector.fromArray(FLOATS, out, i)
                    .add(slack)
                    .mul(FloatVector.fromArray(FLOATS, scales, first + i));
            scaled.intoArray(out, i);
            passed |= scaled.compare(GE, least).toLong() << i;
        }
        return passed;
    }

    @Override
    public void sumPair(
            double[] values,
            int first,
            double firstOrigin,
            int second,
            double secondOrigin,
            int length,
            double[] sums) {
        DoubleVector xs = DoubleVector.zero(DOUBLES);
        DoubleVector ys = xs;
        DoubleVector xx = xs;
        DoubleVector yy = xs;
        DoubleVector xy = xs;
        int whole = DOUBLES.loopBound(length);
        for (int i = 0; i < whole; i += DOUBLES.length()) {
            DoubleVector x = DoubleVector.fromArray(DOUBLES, values, first + i).sub(firstOrigin);
            DoubleVector y = DoubleVector.fromArray(DOUBLES, values, second + i).sub(secondOrigin);
            xs = xs.add(x);
            ys = ys.add(y);
            xx = x.fma(x, xx);
            yy = y.fma(y, yy);
            xy = x.fma(y, xy);
        }
        sums[0] = xs.reduceLanes(ADD);
        sums[1] = ys.reduceLanes(ADD);
        sums[2] = xx.reduceLanes(ADD);
        sums[3] = yy.reduceLanes(ADD);
        sums[4] = xy.reduceLanes(ADD);
        ScalarDiscoveryKernels.addPairs(
                values, first + whole, firstOrigin, second + whole, secondOrigin, length - whole, sums);
    }

    @Override
    public boolean nextRow(
            double[] products,
            int at,
            int count,
            double f,
            double g,
            double[] fs,
            double[] gs,
            double[] scales,
            double slack,
            double least) {
        DoubleVector ownF = DoubleVector.broadcast(DOUBLES, f);
        DoubleVector ownG = DoubleVector.broadcast(DOUBLES, g);
        VectorMask<Double> any = DOUBLES.maskAll(false);
        for (int j = 0; j < count; j += DOUBLES.length()) {
            DoubleVector product = DoubleVector.fromArray(DOUBLES, gs, j)
                    .fma(
                            ownF,
                            DoubleVector.fromArray(DOUBLES, fs, j)
                                    .fma(ownG, DoubleVector.fromArray(DOUBLES, products, at + j)));
            product.intoArray(products, at + j);
            any = any.or(product.add(slack)
                    .mul(DoubleVector.fromArray(DOUBLES, scales, j))
                    .compare(GE, least));
        }
        return any.anyTrue();
    }

    @Override
    public int nearPoints(float[] points, int at, float[] query, float limit) {
        int near = 0;
        for (int i = 0; i < FAN; i += LANES) {
            FloatVector even = FloatVector.zero(FLOATS);
            FloatVector odd = even;
            for (int d = 0; d < FAN; d += 2) {
                FloatVector gap =
                        FloatVector.fromArray(FLOATS, points, at + d * FAN + i).sub(query[d]);
                FloatVector next = FloatVector.fromArray(FLOATS, points, at + (d + 1) * FAN + i)
                        .sub(query[d + 1]);
                even = gap.fma(gap, even);
                odd = next.fma(next, odd);
            }
            near |= (int) even.add(odd).compare(LE, limit).toLong() << i;
        }
        return near;
    }

    @Override
    public int nearBoxes(float[] lows, float[] highs, int at, float[] query, float limit) {
        int near = 0;
        for (int i = 0; i < FAN; i += LANES) {
            FloatVector sum = FloatVector.zero(FLOATS);
            for (int d = 0; d < FAN; d++) {
                // Twice the gap. Java's max minds NaN and the sign of zero, which makes it far slower than abs.
                FloatVector below =
                        FloatVector.fromArray(FLOATS, lows, at + d * FAN + i).sub(query[d]);
                FloatVector above = FloatVector.broadcast(FLOATS, query[d])
                        .sub(FloatVector.fromArray(FLOATS, highs, at + d * FAN + i));
                FloatVector gap = below.abs().add(below).add(above.abs().add(above));
                sum = gap.fma(gap, sum);
            }
            near |= (int) sum.compare(LE, 4 * limit).toLong() << i;
        }
        return near;
    }
}
