package org.shapeseek.mode.correlation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.shapeseek.match.Verifier;
import org.shapeseek.match.ZNormalization;
import org.shapeseek.testing.HardSeries;
import org.shapeseek.testing.Shape;

class SlidingVerifierTest {
    @Property(tries = 150, seed = "1")
    void keepsAWindowThatIsRightAtTheCeiling(@ForAll long seed) {
        Random random = new Random(seed);
        double[] values = HardSeries.make(random, 600);
        int length = random.nextInt(2, 80);
        CorrelationMatcher matcher = new CorrelationMatcher(
                HardSeries.pattern(random, values, length),
                random.nextBoolean() ? 0 : random.nextInt(Math.min(length, 6)));
        Verifier plain = matcher.verifier();
        Verifier sliding = matcher.slidingVerifiers().get();
        for (int start = 0; start + length <= values.length; start++) {
            double distance = plain.distance(values, start, Double.POSITIVE_INFINITY);
            if (random.nextInt(4) > 0) {
                assertEquals(distance, sliding.distance(values, start, distance));
            } else {
                double ceiling = distance * random.nextDouble() - 1e-9;
                assertTrue(sliding.distance(values, start, ceiling) > ceiling);
            }
        }
    }

    @Test
    void worksOutFewDistancesUnderALowCeiling() {
        Random random = new Random(2);
        double[] values = Shape.CENTS.make(random, 20_000);
        Envelope envelope = new Envelope(ZNormalization.of(Shape.CENTS.make(random, 200)), 0);
        int[] calls = {0};
        Verifier sliding = new SlidingVerifier(new SlidingVerifier.Segments(envelope), (_, _, _) -> ++calls[0]);
        for (int start = 0; start + 200 <= values.length; start++) {
            sliding.distance(values, start, 0.03);
        }
        assertTrue(calls[0] < 200, calls[0] + " distances");
    }
}
