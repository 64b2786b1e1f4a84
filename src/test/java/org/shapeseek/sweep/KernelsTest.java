package org.shapeseek.sweep;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.shapeseek.match.Almost;
import org.shapeseek.match.DeltaGamma;
import org.shapeseek.match.Matcher;
import org.shapeseek.testing.Queries;
import org.shapeseek.testing.Shape;

/** Each vector kernel against its scalar twin, at awkward lengths and offsets. */
class KernelsTest {
    private static final Kernels VECTOR = new VectorKernels();
    private static final Kernels SCALAR = new ScalarKernels();

    private static short[] codes(Random random, int points, int length) {
        int range = Queries.pick(random, List.of(1, 3, 50, Block.MAX_CODE + 1));
        short[] codes = new short[Block.padded(points, length)];
        for (int i = 0; i < codes.length; i++) {
            codes[i] = (short)
                    (range > 50 && random.nextInt(9) == 0 ? Block.MAX_CODE * random.nextInt(2) : random.nextInt(range));
        }
        return codes;
    }

    private static List<Integer> survivors(int count, long seed, Consumer<Windows> kernel) {
        Random random = new Random(seed);
        Windows windows = new Windows(count);
        windows.fill(count);
        windows.remove(random.nextInt(count), random.nextInt(count));
        kernel.accept(windows);
        return IntStream.iterate(windows.next(0), start -> start >= 0, start -> windows.next(start + 1))
                .boxed()
                .toList();
    }

    @Property(tries = 300, seed = "1")
    void rangesAgree(@ForAll long seed) {
        Random random = new Random(seed);
        int count = 1 + random.nextInt(300);
        short[] codes = codes(random, count + 40, 40);
        int i = random.nextInt(40);
        int j = random.nextInt(40);
        List<Integer> ends = List.of(-Block.MAX_CODE, -1, 0, 1, 20, Block.MAX_CODE);
        int low = Queries.pick(random, ends);
        int high = Queries.pick(random, ends);
        assertEquals(
                survivors(count, seed, windows -> SCALAR.keepInRange(codes, i, codes, j, low, high, windows)),
                survivors(count, seed, windows -> VECTOR.keepInRange(codes, i, codes, j, low, high, windows)));
        List<Rise> rises = Stream.generate(() -> new Rise(random.nextInt(40), random.nextInt(40), random.nextInt(2)))
                .limit(4)
                .toList();
        Function<Kernels, List<Integer>> kept = kernels -> survivors(count, seed, windows -> {
            windows.add(0);
            kernels.keepRises(codes, rises.get(0), rises.get(1), rises.get(2), rises.get(3), windows);
        });
        assertEquals(kept.apply(SCALAR), kept.apply(VECTOR));
    }

    @Property(tries = 200, seed = "2")
    void boundsAgreeAndNeverPassTheDistance(@ForAll long seed) {
        Random random = new Random(seed);
        int length = 2 + random.nextInt(random.nextInt(9) == 0 ? 900 : 70);
        int count = 1 + random.nextInt(200);
        short[] codes = codes(random, count + length, length);
        DeltaGamma matcher = DeltaGamma.unbounded(Shape.any(random).make(random, length), random.nextBoolean());
        Reversals pairs = new Reversals(matcher, 1 + random.nextInt(length / 2));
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
        DeltaGamma any = DeltaGamma.unbounded(shape, random.nextBoolean());
        DeltaGamma near = new DeltaGamma(shape, any.byPosition(), length * 0.8, Double.POSITIVE_INFINITY);
        RankPattern pattern = new RankPattern(near);
        for (Kernels kernels : List.of(VECTOR, SCALAR)) {
            RankScratch scratch = new RankScratch(codes.length);
            kernels.rankDistances(codes, from, to, pattern, scratch);
            for (int start = from; start < to; start++) {
                double distance = near.verifier().distance(values, start, Double.MAX_VALUE);
                assertEquals(
                        distance < 0 ? Kernels.PAST_DELTA : 2 * distance, kernels.rankDistance(codes, start, pattern));
                assertEquals(2 * any.verifier().distance(values, start, Double.MAX_VALUE), scratch.sum(start));
            }
        }
    }

    @Property(tries = 200, seed = "5")
    void fallsAgree(@ForAll long seed) {
        Random random = new Random(seed);
        int length = 2 + random.nextInt(70);
        int count = 1 + random.nextInt(300);
        short[] levels = codes(random, count + length, length);
        Almost matcher = new Almost(Shape.any(random).make(random, length), 1, random.nextDouble(0.01, 2));
        Function<Kernels, List<Integer>> found = kernels -> {
            short[] falls = new short[levels.length];
            int[] ascending = matcher.ranking().ascending();
            Consumer<Windows> kernel =
                    windows -> kernels.deepestFalls(levels, ascending, matcher.clearlyBelow(), windows, falls);
            return survivors(count, seed, kernel).stream()
                    .map(start -> (int) falls[start])
                    .toList();
        };
        assertEquals(found.apply(SCALAR), found.apply(VECTOR));
    }

    @Property(tries = 200, seed = "4")
    void marksAndSumsAgree(@ForAll long seed) {
        Random random = new Random(seed);
        int count = 1 + random.nextInt(300);
        int lags = 1 + random.nextInt(SymbolSieve.MAX_LENGTH - 1);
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
        RankScratch scratch = new RankScratch(codes.length);
        Arrays.setAll(scratch.sums, _ -> random.nextInt(100));
        Function<Kernels, List<Integer>> kept = kernels -> survivors(count, seed, windows -> {
            short[] marks = new short[codes.length];
            kernels.markEquals(codes, 0, count + lags, lags, marks);
            kernels.keepMarked(marks, fixed, set, windows);
            kernels.keepFewUnmarked(marks, points, later, most, windows);
            kernels.keepAtMost(scratch, 70, windows);
        });
        assertEquals(kept.apply(SCALAR), kept.apply(VECTOR));
    }
}
