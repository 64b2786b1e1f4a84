package org.shapeseek.discovery.compare;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.shapeseek.discovery.compare.DiscoveryKernels.FAN;
import static org.shapeseek.discovery.compare.DiscoveryKernels.TILE;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/**
 * Each vector kernel against its scalar twin, at awkward lengths and offsets. The inputs are small whole numbers, so
 * nothing is rounded, the two must agree exactly, and a result can lie right on its limit.
 */
class DiscoveryKernelsTest {
    private static final DiscoveryKernels VECTOR = new VectorDiscoveryKernels();
    private static final DiscoveryKernels SCALAR = new ScalarDiscoveryKernels();

    private static double[] doubles(Random random, int count) {
        return random.ints(count, -9, 10).asDoubleStream().toArray();
    }

    private static float[] floats(Random random, int count) {
        float[] floats = new float[count];
        for (int i = 0; i < count; i++) {
            floats[i] = random.nextInt(-9, 10);
        }
        return floats;
    }

    @Property(tries = 100, seed = "1")
    void correlationsAgree(@ForAll long seed) {
        Random random = new Random(seed);
        float[] query = floats(random, 1 + random.nextInt(70));
        int at = random.nextInt(20);
        int first = random.nextInt(20);
        float[] values = floats(random, at + query.length + TILE - 1);
        float[] scales = floats(random, first + TILE);
        float[] expected = floats(random, TILE);
        float[] actual = floats(random, TILE);
        SCALAR.correlate(values, at, query, 3, scales, first, 0, expected);
        float least = expected[random.nextInt(TILE)];
        assertEquals(
                SCALAR.correlate(values, at, query, 3, scales, first, least, expected),
                VECTOR.correlate(values, at, query, 3, scales, first, least, actual));
        assertArrayEquals(expected, actual, 0f);
    }

    @Property(tries = 100, seed = "2")
    void sumsAgree(@ForAll long seed) {
        Random random = new Random(seed);
        int length = 1 + random.nextInt(70);
        int first = random.nextInt(20);
        int second = random.nextInt(20);
        double[] values = doubles(random, Math.max(first, second) + length);
        double[] expected = doubles(random, 5);
        double[] actual = doubles(random, 5);
        SCALAR.sumPair(values, first, 2, second, -5, length, expected);
        VECTOR.sumPair(values, first, 2, second, -5, length, actual);
        assertArrayEquals(expected, actual, 0.0);
    }

    @Property(tries = 100, seed = "3")
    void rowsAgree(@ForAll long seed) {
        Random random = new Random(seed);
        int count = TILE * (1 + random.nextInt(3));
        int at = random.nextInt(20);
        double[] before = doubles(random, at + count + random.nextInt(3));
        double[] fs = doubles(random, count);
        double[] gs = doubles(random, count);
        double[] scales = doubles(random, count);
        double[] expected = before.clone();
        SCALAR.nextRow(expected, at, count, 2, -3, fs, gs, scales, 5, 0);
        double most = IntStream.range(0, count)
                .mapToDouble(j -> (expected[at + j] + 5) * scales[j])
                .max()
                .orElseThrow();
        for (DiscoveryKernels kernels : Arrays.asList(SCALAR, VECTOR)) {
            for (int above = 0; above < 2; above++) {
                double[] actual = before.clone();
                assertEquals(above == 0, kernels.nextRow(actual, at, count, 2, -3, fs, gs, scales, 5, most + above));
                assertArrayEquals(expected, actual, 0.0);
            }
        }
    }

    @Property(tries = 30, seed = "4")
    void nearPointsAndBoxesAgree(@ForAll long seed) {
        Random random = new Random(seed);
        int at = random.nextInt(20);
        float[] query = floats(random, FAN);
        float[] lows = floats(random, at + FAN * FAN);
        float[] highs = lows.clone();
        for (int i = 0; i < highs.length; i++) {
            highs[i] += random.nextInt(6);
        }
        for (int limit = random.nextInt(7); limit < 1500; limit += 7) {
            assertEquals(SCALAR.nearPoints(lows, at, query, limit), VECTOR.nearPoints(lows, at, query, limit));
            assertEquals(
                    SCALAR.nearBoxes(lows, highs, at, query, limit), VECTOR.nearBoxes(lows, highs, at, query, limit));
        }
    }
}
