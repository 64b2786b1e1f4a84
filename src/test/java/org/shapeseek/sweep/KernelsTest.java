package org.shapeseek.sweep;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.shapeseek.testing.KernelInputs.codes;
import static org.shapeseek.testing.KernelInputs.survivors;

import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.shapeseek.testing.Queries;

/** Each vector kernel against its scalar twin, at awkward lengths and offsets. */
class KernelsTest {
    private static final Kernels VECTOR = new VectorKernels();
    private static final Kernels SCALAR = new ScalarKernels();

    @Property(tries = 300, seed = "1")
    void rangesAgree(@ForAll long seed) {
        Random random = new Random(seed);
        int count = 1 + random.nextInt(300);
        short[] codes = codes(random, count + 40, 40);
        int i = random.nextInt(40);
        int j = random.nextInt(40);
        List<Integer> ends = List.of(-PointBlock.MAX_CODE, -1, 0, 1, 20, PointBlock.MAX_CODE);
        int low = Queries.pick(random, ends);
        int high = Queries.pick(random, ends);
        assertEquals(
                survivors(count, seed, windows -> SCALAR.keepInRange(codes, i, codes, j, low, high, windows)),
                survivors(count, seed, windows -> VECTOR.keepInRange(codes, i, codes, j, low, high, windows)));
        List<Integer> margins = List.of(0, 1, 0, 1, -1, -20, -20_000, -PointBlock.MAX_CODE);
        List<RiseFilter> rises = Stream.generate(
                        () -> new RiseFilter(random.nextInt(40), random.nextInt(40), Queries.pick(random, margins)))
                .limit(4)
                .toList();
        Function<Kernels, List<Integer>> kept = kernels -> survivors(count, seed, windows -> {
            windows.add(0);
            kernels.keepRises(codes, rises.get(0), rises.get(1), rises.get(2), rises.get(3), windows);
        });
        assertEquals(kept.apply(SCALAR), kept.apply(VECTOR));
    }
}
