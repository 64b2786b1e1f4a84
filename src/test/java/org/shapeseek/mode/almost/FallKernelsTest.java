package org.shapeseek.mode.almost;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.shapeseek.testing.KernelInputs.codes;
import static org.shapeseek.testing.KernelInputs.survivors;

import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.Function;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.shapeseek.sweep.WindowSet;
import org.shapeseek.testing.Shape;

/** Each vector kernel against its scalar twin, at awkward lengths and offsets. */
class FallKernelsTest {
    private static final FallKernels VECTOR = new VectorFallKernels();
    private static final FallKernels SCALAR = new ScalarFallKernels();

    @Property(tries = 200, seed = "5")
    void fallsAgree(@ForAll long seed) {
        Random random = new Random(seed);
        int length = 2 + random.nextInt(70);
        int count = 1 + random.nextInt(300);
        short[] levels = codes(random, count + length, length);
        AlmostMatcher matcher =
                new AlmostMatcher(Shape.any(random).make(random, length), 1, random.nextDouble(0.01, 2));
        Function<FallKernels, List<Integer>> found = kernels -> {
            short[] falls = new short[levels.length];
            int[] ascending = matcher.ranking().ascending();
            Consumer<WindowSet> kernel =
                    windows -> kernels.deepestFalls(levels, ascending, matcher.clearlyBelow(), windows, falls);
            return survivors(count, seed, kernel).stream()
                    .map(start -> (int) falls[start])
                    .toList();
        };
        assertEquals(found.apply(SCALAR), found.apply(VECTOR));
    }
}
