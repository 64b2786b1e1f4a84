package org.shapeseek.mode.correlation;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.shapeseek.match.Matcher;
import org.shapeseek.match.PatternStretcher;
import org.shapeseek.match.QuickStretcher;
import org.shapeseek.match.ScorerContext;
import org.shapeseek.match.StreamRecognizer;
import org.shapeseek.match.Verifier;
import org.shapeseek.match.ZNormalization;
import org.shapeseek.sweep.CodeReceiver;
import org.shapeseek.sweep.Kernels;
import org.shapeseek.sweep.PointBlock;
import org.shapeseek.sweep.QuantizedValues;
import org.shapeseek.sweep.WindowSet;
import org.shapeseek.testing.HardSeries;
import org.shapeseek.testing.Shape;

class StretchedPatternTest {
    private static final double ANY = Double.POSITIVE_INFINITY;

    /** Hard data, and the matchers of a range of lengths, of which the data often holds a near copy. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Case(double[] values, double[] pattern, int[] lengths, List<Matcher> matchers) {
        static Case of(Random random) {
            int shortest = random.nextInt(8) == 0 ? random.nextInt(500, 700) : random.nextInt(2, 120);
            int[] lengths = random.ints(12, shortest, shortest + random.nextInt(2, 40))
                    .sorted()
                    .distinct()
                    .toArray();
            double[] values = HardSeries.make(random, shortest + 200);
            double[] pattern =
                    HardSeries.pattern(random, values, random.nextBoolean() ? lengths[0] : random.nextInt(2, 9));
            pattern = PatternStretcher.isFlat(pattern) ? new double[] {3, 1, 2, 1, 3} : pattern;
            if (random.nextBoolean()) {
                double[] copy = new QuickStretcher(pattern).stretch(lengths[random.nextInt(lengths.length)]);
                System.arraycopy(copy, 0, values, random.nextInt(150), copy.length);
            }
            return new Case(values, pattern, lengths, new StretchedPattern(pattern, lengths).matchers());
        }

        /** By matcher and start. */
        double[][] distances() {
            return matchers.stream()
                    .map(matcher -> {
                        Verifier plain = matcher.verifier();
                        return IntStream.rangeClosed(0, values.length - matcher.length())
                                .mapToDouble(start -> plain.distance(values, start, ANY))
                                .toArray();
                    })
                    .toArray(double[][]::new);
        }
    }

    /** The distance of one of the better windows, so that some window is right at it. */
    private static double ceiling(Random random, double[][] distances) {
        double[] sorted = Arrays.stream(distances)
                .flatMapToDouble(Arrays::stream)
                .sorted()
                .toArray();
        return sorted.length == 0 ? 0 : sorted[(int) (sorted.length * Math.pow(random.nextDouble(), 5))];
    }

    @Property(tries = 150, seed = "1")
    void hasTheLengthsAndShapesOfExactStretching(@ForAll long seed) {
        Case made = Case.of(new Random(seed));
        List<double[]> exact = Arrays.stream(made.lengths)
                .mapToObj(length -> PatternStretcher.stretch(made.pattern, length))
                .filter(shape -> !PatternStretcher.isFlat(shape))
                .toList();
        assertEquals(
                exact.stream().map(shape -> shape.length).toList(),
                made.matchers.stream().map(Matcher::length).toList());
        for (int i = 0; i < exact.size(); i++) {
            assertArrayEquals(
                    ZNormalization.of(exact.get(i)),
                    ZNormalization.of(new QuickStretcher(made.pattern).stretch(exact.get(i).length)),
                    1e-12);
        }
    }

    @Test
    void decidesFlatnessExactlyWhereMovesCancel() {
        // At 4 points, the second lies a third of the way from -x to 2x.
        double x = 1.000000000000001e-30;
        assertTrue(new QuickStretcher(new double[] {0, -x, 2.000000000000002e-30, -x, 0}).isFlat(4));
        assertFalse(new QuickStretcher(new double[] {0, -x, 2.0000000000000023e-30, -x, 0}).isFlat(4));
        assertFalse(new QuickStretcher(new double[] {0, 1e300, 1e-300}).isFlat(2));
        assertTrue(new QuickStretcher(new double[] {1e-300, 1e300, 1e-300}).isFlat(2));
    }

    @Property(tries = 200, seed = "2")
    void theSharedFilterKeepsEveryWindowWithinTheCeiling(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        Case made = Case.of(random);
        double[][] distances = made.distances();
        ScorerContext context = context(made.values, random.nextBoolean() ? Kernels.fastest() : Kernels.scalar());
        LengthsFilter filter = new LengthsFilter(context);
        for (int slice = 0; slice < 4; slice++) {
            double ceiling = ceiling(random, distances);
            int end = slice == 0 ? made.values.length : made.values.length - random.nextInt(150);
            int count = slice == 0 ? end : random.nextInt(1, 100);
            for (int i = 0; i < distances.length; i++) {
                StretchedMatcher matcher = (StretchedMatcher) made.matchers.get(i);
                int to = end - matcher.length() + 1;
                int from = Math.max(0, to - count);
                WindowSet windows = new WindowSet(made.values.length);
                windows.fill(from, to);
                filter.narrow(matcher.pattern().tree.leaf(i), new Values(made.values), windows, ceiling);
                for (int start = from; start < to; start++) {
                    assertTrue(distances[i][start] > ceiling || windows.next(start) == start);
                }
            }
        }
    }

    @Test
    void theSharedFilterLeavesFewWindowsOfAWalk() throws IOException {
        double[] values = Shape.CENTS.make(new Random(3), 5000);
        StretchedPattern pattern = new StretchedPattern(
                new double[] {3, 1, 2, 1, 3}, IntStream.rangeClosed(25, 250).toArray());
        LengthsFilter filter = new LengthsFilter(context(values, Kernels.fastest()));
        WindowSet windows = new WindowSet(values.length);
        int left = 0;
        for (int i = 0; i < pattern.lengths.length; i++) {
            windows.fill(values.length - pattern.lengths[i] + 1);
            filter.narrow(pattern.tree.leaf(i), new Values(values), windows, 0.1);
            left += windows.size();
        }
        assertTrue(left < 2000, left + " of a million windows");
    }

    @Property(tries = 200, seed = "4")
    void aStreamHasJustTheWindowsWithinTheCeiling(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        Case made = Case.of(random);
        double[][] distances = made.distances();
        double ceiling = ceiling(random, distances);
        if (made.matchers.isEmpty()) {
            return;
        }
        StreamRecognizer recognizer =
                made.matchers.getFirst().recognizers(made.matchers).get();
        double[] found = new double[distances.length];
        StreamRecognizer.Found sink = new StreamRecognizer.Found() {
            @Override
            public double ceiling(int pattern) {
                return ceiling;
            }

            @Override
            public void match(int pattern, double distance) {
                found[pattern] = distance <= ceiling ? distance : ANY;
            }
        };
        for (int at = 0; at < made.values.length; at++) {
            Arrays.fill(found, ANY);
            recognizer.step(made.values, at, sink);
            for (int i = 0; i < found.length; i++) {
                int start = at + 1 - made.matchers.get(i).length();
                assertEquals(start >= 0 && distances[i][start] <= ceiling ? distances[i][start] : ANY, found[i]);
            }
        }
    }

    private static ScorerContext context(double[] values, Kernels kernels) {
        return new ScorerContext(kernels, false, PointBlock.padded(values.length, 0));
    }

    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Values(double[] all) implements PointBlock {
        @Override
        public int points() {
            return all.length;
        }

        @Override
        public short[] codes() {
            throw new UnsupportedOperationException();
        }

        @Override
        public QuantizedValues levels() {
            throw new UnsupportedOperationException();
        }

        @Override
        public double[] values(int from, int to) {
            return all;
        }

        @Override
        public void sendCodes(CodeReceiver receiver) {
            receiver.values(all, all.length);
        }
    }
}
