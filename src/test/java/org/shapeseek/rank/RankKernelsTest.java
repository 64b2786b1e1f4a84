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

    /** The limit is one window's own distance, so a bound that is too high by 1 loses that window. */
    @Property(tries = 300, seed = "5")
    void bytesAgreeWithPlainSumsAndNeverPassTheDistance(@ForAll long seed) {
        Random random = new Random(seed);
        int length = 2 + random.nextInt(random.nextInt(5) == 0 ? 200 : 40);
        int count = 1 + random.nextInt(random.nextInt(30) == 0 ? 4500 : 150);
        short[] codes = codes(random, count + length, length);
        double[] values =
                IntStream.range(0, codes.length).mapToDouble(i -> codes[i]).toArray();
        int source = random.nextInt(count);
        double[] shape = random.nextBoolean()
                ? Shape.any(random).make(random, length)
                : Arrays.copyOfRange(values, source + 1, source + 1 + length);
        RankMatcher matcher = RankMatcher.unbounded(shape, random.nextBoolean());
        int limit = (int) matcher.verifier().distance(values, source, Double.MAX_VALUE);
        ByteRankFilter filter = new ByteRankFilter(new RankPattern(matcher));
        List<Integer> all = survivors(count, seed, _ -> {});
        if (!all.isEmpty()) {
            List<Integer> kept = survivors(count, seed, windows -> filter.run(codes, limit, windows));
            assertEquals(
                    all.stream()
                            .filter(start -> passesInBytes(matcher, values, start, limit))
                            .toList(),
                    kept);
            for (int start : all) {
                assertTrue(
                        kept.contains(start) || matcher.verifier().distance(values, start, Double.MAX_VALUE) > limit);
            }
        }
    }

    /** The scalar twin of {@link ByteRankFilter}. */
    private static boolean passesInBytes(RankMatcher matcher, double[] values, int start, int limit) {
        int length = matcher.length();
        int unit = matcher.byPosition() ? 2 : 1;
        int[] ranks = Ranks.doubled(values, start, length, matcher.byPosition());
        int most = 2 * limit / unit;
        int shift = 0;
        while (most >> shift >= 127) {
            shift++;
        }
        int group = shift == 0 ? length : Math.max(1, length * ByteRankFilter.GROUP_SUM / most);
        int total = 0;
        for (int from = 0; from < length; from += group) {
            int sum = IntStream.range(from, Math.min(length, from + group))
                    .map(i -> Math.abs((byte) ((ranks[i] - matcher.doubledRank(i)) / unit)))
                    .sum();
            total += Math.min(127, sum) >> shift;
        }
        return total <= most >> shift;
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
