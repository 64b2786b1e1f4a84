package org.shapeseek.mode.correlation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.shapeseek.mode.correlation.CorrelationKernels.PADDING;
import static org.shapeseek.mode.correlation.CorrelationKernels.TILE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.shapeseek.concurrent.Cancellation;
import org.shapeseek.match.WindowMoments;
import org.shapeseek.match.ZNormalization;
import org.shapeseek.testing.KernelInputs;
import org.shapeseek.testing.Shape;

/** Each vector kernel against its scalar twin, and the transform against plain sums, at awkward lengths and offsets. */
class CorrelationKernelsTest {
    private static final CorrelationKernels VECTOR = new VectorCorrelationKernels();
    private static final CorrelationKernels SCALAR = new ScalarCorrelationKernels();

    private static void assertAgree(Function<CorrelationKernels, List<?>> results) {
        assertEquals(results.apply(SCALAR), results.apply(VECTOR));
    }

    @Property(tries = 100, seed = "1")
    void meansAndTheirCorrelationsAgree(@ForAll long seed) {
        Random random = new Random(seed);
        int length = random.nextInt(2, 70);
        int first = random.nextInt(20);
        int points = 2 * (first + Long.SIZE + length) + 1;
        short[] codes = KernelInputs.codes(random, points, 0);
        float[] shape = CoarsePattern.levels(ZNormalization.of(Shape.NOISE.make(random, length)))
                .getFirst()
                .shape;
        long wanted = random.longs(2).reduce(-1, (a, b) -> a & b);
        assertAgree(kernels -> {
            float[] fine = new float[points + PADDING];
            float[] coarse = new float[points / 2 + PADDING];
            float[] cosines = new float[Long.SIZE + PADDING];
            kernels.widen(codes, 0, points, -3.3f, 0.01f, fine, 0);
            kernels.halve(fine, 0, points / 2, coarse);
            long passed = kernels.correlate(coarse, first, wanted, shape, 1e-4f, 0.1f, cosines);
            return List.of(
                    passed,
                    IntStream.range(0, points / 2).mapToObj(i -> coarse[i]).toList(),
                    IntStream.range(0, Long.SIZE)
                            .filter(bit -> (wanted >>> bit & 1) != 0)
                            .mapToObj(bit -> cosines[bit])
                            .toList());
        });
    }

    @Property(tries = 60, seed = "2")
    void warpingTablesAgree(@ForAll long seed) {
        Random random = new Random(seed);
        int length = random.nextInt(2, 40);
        int warp = random.nextInt(1, length);
        int first = random.nextInt(20);
        Envelope envelope = new Envelope(ZNormalization.of(Shape.NOISE.make(random, length)), warp);
        WindowMoments moments = new WindowMoments();
        moments.load(Shape.any(random).make(random, 100), 0, 40, length);
        NormalizedWindows windows = new NormalizedWindows(40, length);
        windows.load(moments, 40);
        windows.setLimits(0, 40, random.nextDouble(0.6));
        assertAgree(kernels -> {
            float[] costs = new float[TILE];
            float[] cells = new float[(length + 1) * TILE];
            Arrays.fill(cells, TILE, cells.length, Float.POSITIVE_INFINITY);
            List<Object> results = new ArrayList<>();
            float[] smoothedCosts = new float[TILE];
            results.add(kernels.addExcess(
                    windows, first, new Envelope(envelope), 0, length / Envelope.SMOOTHED, smoothedCosts));
            results.add(Arrays.toString(smoothedCosts));
            results.add(kernels.addExcess(windows, first, envelope, 0, length, costs));
            results.add(Arrays.toString(costs));
            for (int point = 0; point < length; point++) {
                results.add(kernels.warpRow(
                        windows,
                        first,
                        envelope,
                        point,
                        Math.max(0, point - warp),
                        Math.min(length, point + warp + 1),
                        cells,
                        costs));
            }
            results.add(Arrays.toString(cells));
            return results;
        });
    }

    @Property(tries = 30, seed = "3")
    void dotProductsAgree(@ForAll long seed) {
        Random random = new Random(seed);
        FourierCorrelator fourier = new FourierCorrelator();
        for (int length : List.of(random.nextInt(2, 700), random.nextInt(2, 100))) {
            int windows = random.nextBoolean() ? FourierCorrelator.maxWindows(length) : random.nextInt(1, 900);
            double[] pattern = Shape.NOISE.make(random, length);
            double[] values = Shape.NOISE.make(random, windows + length - 1);
            double[] dots = new double[windows];
            fourier.correlate(values, windows, pattern, dots);
            for (int start : List.of(0, (windows - 1) / 2, windows / 2, random.nextInt(windows), windows - 1)) {
                double expected = SCALAR.dot(values, start, pattern, 0, length);
                assertEquals(expected, VECTOR.dot(values, start, pattern, 0, length), 1e-12);
                assertEquals(expected, dots[start], 1e-12);
            }
        }
    }

    @Test
    void aLongWarpingTableCanBeCancelledPartWay() {
        double[] values = Shape.NOISE.make(new Random(4), 1_000);
        int[] checks = {0};
        Cancellation cancelLater = () -> {
            if (++checks[0] == 10) {
                throw new CancellationException();
            }
        };
        DistanceVerifier verifier = new CorrelationMatcher(values, 50).verifier();
        assertThrows(CancellationException.class, () -> verifier.distance(values, 0, 2, cancelLater));
    }
}
