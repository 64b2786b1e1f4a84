package org.shapeseek.mode.parameterized;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class BitSetAssignmentSolverTest {
    @Property(tries = 400, seed = "1")
    void agreesWithTheGeneralSolver(@ForAll long seed) {
        Random random = new Random(seed);
        int length = 2 + random.nextInt(15);
        double[] pattern =
                random.ints(length, -3, random.nextInt(12)).asDoubleStream().toArray();
        ParameterizedMatcher matcher = new ParameterizedMatcher(
                pattern,
                random.nextInt(BitSetAssignmentSolver.MAX_DELTA + 1),
                random.nextInt(20),
                random.nextInt(4) - 5,
                random.nextInt(14));
        BitSetAssignmentSolver quick = matcher.bitSetSolver();
        for (int round = 0; round < 20; round++) {
            double[] window = Arrays.stream(pattern)
                    .map(value -> value + (random.nextInt(4) == 0 ? random.nextInt(3) - 1 : 0))
                    .toArray();
            short[] marks = new short[length];
            for (int i = 0; i < length; i++) {
                for (int j = i + 1; j < length; j++) {
                    marks[i] |= (short) (window[i] == window[j] ? 1 << (j - i - 1) : 0);
                }
            }
            int cost = quick.cost(marks, 0);
            if (cost != BitSetAssignmentSolver.UNDECIDED || length < 4) {
                assertEquals(matcher.verifier().distance(window, 0, Double.MAX_VALUE), cost);
            }
        }
    }
}
