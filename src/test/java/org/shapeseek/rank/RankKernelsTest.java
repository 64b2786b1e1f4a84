package org.shapeseek.rank;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.shapeseek.testing.KernelInputs.codes;
import static org.shapeseek.testing.KernelInputs.survivors;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.shapeseek.match.Matcher;
import org.shapeseek.sweep.Kernels;
import org.shapeseek.sweep.PointBlock;
import org.shapeseek.sweep.WindowSet;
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
        RankScratch scratch = new RankScratch(codes.length, length);
        for (int start : survivors(count, seed, _ -> {})) {
            assertTrue(kept.contains(start) || VECTOR.rankDistance(codes, start, pattern, scratch) > 2 * budget);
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
            RankScratch scratch = new RankScratch(codes.length, length);
            kernels.rankDistances(codes, from, to, pattern, scratch);
            for (int start = from; start < to; start++) {
                double distance = near.verifier().distance(values, start, Double.MAX_VALUE);
                assertEquals(
                        distance < 0 ? RankKernels.PAST_DELTA : 2 * distance,
                        kernels.rankDistance(codes, start, pattern, scratch));
                assertEquals(2 * any.verifier().distance(values, start, Double.MAX_VALUE), scratch.sums[start]);
            }
        }
    }

    /** The limit is one window's own distance, so a bound that is too high by 1 loses that window. */
    @Property(tries = 1000, seed = "4")
    void splitsAgreeAndNeverPassTheDistance(@ForAll long seed) {
        Random random = new Random(seed);
        int length = 2
                + random.nextInt(random.nextInt(100) == 0 ? Matcher.MAX_LENGTH - 1 : random.nextInt(9) == 0 ? 400 : 50);
        int count = 1 + random.nextInt(random.nextInt(20) == 0 ? 3000 : 100);
        short[] codes = codes(random, count + length, length);
        int source = random.nextInt(count);
        int coarseness = (random.nextBoolean() ? 1 : -1) << random.nextInt(14);
        double[] shape = random.nextBoolean()
                ? Shape.any(random).make(random, length)
                : IntStream.range(0, length)
                        .map(i -> codes[source + i] / coarseness)
                        .asDoubleStream()
                        .toArray();
        RankMatcher matcher = RankMatcher.unbounded(shape, random.nextBoolean());
        RankScratch scratch = new RankScratch(codes.length, length);
        VECTOR.rankDistances(codes, 0, count, new RankPattern(matcher), scratch);
        int limit = scratch.sums[source] / 2;
        List<Integer> kept = survivors(
                count, seed, windows -> new SplitFilter(matcher, Kernels.fastest()).run(codes, limit, windows));
        assertEquals(
                survivors(
                        count, seed, windows -> new SplitFilter(matcher, Kernels.scalar()).run(codes, limit, windows)),
                kept);
        for (int start : survivors(count, seed, _ -> {})) {
            assertTrue(scratch.sums[start] > 2 * limit || kept.contains(start));
        }
    }

    @Example
    void splitsDropMostWindowsOfAWalkThatAreTwiceTooFar() {
        int length = 100;
        int count = 4000;
        double[] walk = Shape.CENTS.make(new Random(5), PointBlock.padded(count, length));
        short[] codes = new short[walk.length];
        for (int i = 0; i < walk.length; i++) {
            codes[i] = (short) (16_000 + 100 * walk[i]);
        }
        RankMatcher matcher = RankMatcher.unbounded(Arrays.copyOf(walk, length), false);
        RankScratch scratch = new RankScratch(codes.length, length);
        VECTOR.rankDistances(codes, 0, count, new RankPattern(matcher), scratch);
        int limit = 1000;
        WindowSet far = new WindowSet(count);
        IntStream.range(0, count)
                .filter(start -> scratch.sums[start] / 2 > 2 * limit)
                .forEach(far::add);
        assertTrue(far.size() > count / 2);
        new SplitFilter(matcher, Kernels.fastest()).run(codes, limit, far);
        assertTrue(far.size() < count / 100, far.size() + " windows are left");
    }

    @Property(tries = 200, seed = "4")
    void sumsAgree(@ForAll long seed) {
        Random random = new Random(seed);
        int count = 1 + random.nextInt(300);
        int[] sums = random.ints(PointBlock.padded(count, 2), 0, 100).toArray();
        assertEquals(
                survivors(count, seed, windows -> SCALAR.keepAtMost(sums, 70, windows)),
                survivors(count, seed, windows -> VECTOR.keepAtMost(sums, 70, windows)));
    }
}
