package org.shapeseek.mode.parameterized;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.shapeseek.testing.KernelInputs.codes;
import static org.shapeseek.testing.KernelInputs.survivors;

import java.util.List;
import java.util.Random;
import java.util.function.Function;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** Each vector kernel against its scalar twin, at awkward lengths and offsets. */
class EqualityKernelsTest {
    private static final EqualityKernels VECTOR = new VectorEqualityKernels();
    private static final EqualityKernels SCALAR = new ScalarEqualityKernels();

    @Property(tries = 200, seed = "4")
    void marksAgree(@ForAll long seed) {
        Random random = new Random(seed);
        int count = 1 + random.nextInt(300);
        int lags = 1 + random.nextInt(ShortPatternScorer.MAX_LENGTH - 1);
        short[] codes = codes(random, count + lags, lags);
        short[] fixed = new short[lags];
        short[] set = new short[lags];
        for (int i = 0; i < lags; i++) {
            fixed[i] = (short) (random.nextInt(3) == 0 ? 1 << random.nextInt(lags) : 0);
            set[i] = random.nextInt(5) == 0 ? fixed[i] : 0;
        }
        int[] points = random.ints(1 + random.nextInt(lags), 0, lags).toArray();
        short[] later = new short[points.length];
        for (int p = 0; p < points.length; p++) {
            later[p] = (short) random.nextInt(1 << lags);
        }
        int most = random.nextInt(points.length + 1);
        Function<EqualityKernels, List<Integer>> kept = kernels -> survivors(count, seed, windows -> {
            short[] marks = new short[codes.length];
            kernels.markEquals(codes, 0, count + lags, lags, marks);
            kernels.keepMarked(marks, fixed, set, windows);
            kernels.keepFewUnmarked(marks, points, later, most, windows);
        });
        assertEquals(kept.apply(SCALAR), kept.apply(VECTOR));
    }
}
