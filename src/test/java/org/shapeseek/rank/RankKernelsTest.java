package org.shapeseek.rank;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.shapeseek.testing.KernelInputs.codes;
import static org.shapeseek.testing.KernelInputs.survivors;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.shapeseek.match.Matcher;
import org.shapeseek.sweep.PointBlock;
import org.shapeseek.testing.Shape;

/** Each vector kernel against its scalar twin, at awkward lengths and offsets. */
class RankKernelsTest {
    private static final RankKernels VECTOR = new VectorRankKernels();
    private static final RankKernels SCALAR = new ScalarRankKernels();

    @Property(tries = 200, seed = "2")
    void boundsAgreeAndNeverPassTheDistance(@ForAll long seed) {
        Random random = new Random(seed);
        int length = 2 + random.nextInt(random.nextInt(9) == 0 ? 900 : 70);
        int count = 1 + random.nextInt(200);
        short[] codes = codes(random, count + length, length);
        RankMatcher matcher = RankMatcher.unbounded(Shape.any(random).make(random, length), random.nextBoolean());
        ReversalBound pairs = new ReversalBound(matcher, 1 + random.nextInt(length / 2));
        int budget = random.nextInt(pairs.total + 1);
        List<Integer> kept = survivors(count, seed, windows -> VECTOR.keepAffordable(codes, pairs, budget, windows));
        assertEquals(survivors(count, seed, windows -> SCALAR.keepAffordable(codes, pairs, budget, windows)), kept);
        RankPattern pattern = new RankPattern(matcher);
        for (int start : survivors(count, seed, _ -> {})) {
            assertTrue(kept.contains(start) || VECTOR.rankDistance(codes, start, pattern) > 2 * budget);
        }
    }

    @Property(tries = 150, seed = "3")
    void distancesAgreeWithTheVerifier(@ForAll long seed) {
        Random random = new Random(seed);
        int length =
                random.nextInt(50) == 0 ? Matcher.MAX_LENGTH : 2 + random.nextInt(random.nextInt(9) == 0 ? 600 : 70);
        int from = random.nextInt(70);
        int to = from + 1 + random.nextInt(length > 100 ? 3 : 100);
        short[] codes = codes(random, to + length - 1, length);
        double[] values =
                IntStream.range(0, codes.length).mapToDouble(i -> codes[i]).toArray();
        double[] shape = Shape.any(random).make(random, length);
        RankMatcher any = RankMatcher.unbounded(shape, random.nextBoolean());
        RankMatcher near = new RankMatcher(shape, any.byPosition(), length * 0.8, Double.POSITIVE_INFINITY);
        RankPattern pattern = new RankPattern(near);
        for (RankKernels kernels : List.of(VECTOR, SCALAR)) {
            RankScratch scratch = new RankScratch(codes.length);
            kernels.rankDistances(codes, from, to, pattern, scratch);
            for (int start = from; start < to; start++) {
                double distance = near.verifier().distance(values, start, Double.MAX_VALUE);
                assertEquals(
                        distance < 0 ? RankKernels.PAST_DELTA : 2 * distance,
                        kernels.rankDistance(codes, start, pattern));
                assertEquals(2 * any.verifier().distance(values, start, Double.MAX_VALUE), scratch.sum(start));
            }
        }
    }

    @Property(tries = 200, seed = "4")
    void sumsAgree(@ForAll long seed) {
        Random random = new Random(seed);
        int count = 1 + random.nextInt(300);
        RankScratch scratch = new RankScratch(PointBlock.padded(count, 2));
        Arrays.setAll(scratch.sums, _ -> random.nextInt(100));
        assertEquals(
                survivors(count, seed, windows -> SCALAR.keepAtMost(scratch, 70, windows)),
                survivors(count, seed, windows -> VECTOR.keepAtMost(scratch, 70, windows)));
    }
}
