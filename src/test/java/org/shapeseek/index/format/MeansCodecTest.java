package org.shapeseek.index.format;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assertions.fail;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.shapeseek.sweep.CodeReceiver;
import org.shapeseek.testing.Shape;

/** Stored means, and those of later points, against the plain means of the values. */
class MeansCodecTest {
    @Property(tries = 200, seed = "1")
    void eachMeanIsWithinHalfAStep(@ForAll long seed) {
        Random random = new Random(seed);
        double[] values = Shape.CENTS.make(random, 16 + random.nextInt(60));
        int stored = random.nextInt(16, values.length + 1);
        MeansCodec codec = new MeansCodec();
        codec.read(
                MeansCodec.write(values, stored, new Profile(Profile.standard().grams(), 16, 64)));
        double[] means = new double[MeansCodec.means(values.length)];
        double[] allowed = new double[means.length];
        codec.send(0, means.length, stored, Arrays.copyOfRange(values, stored, values.length), new CodeReceiver() {
            @Override
            public void means(short[] codes, int at, int count, double lowest, double step) {
                for (int j = 0; j < count; j++) {
                    means[at + j] = lowest + (codes[j] - Short.MIN_VALUE) * step;
                    allowed[at + j] = step / 2;
                }
            }

            @Override
            public void laterMeans(double[] later, int at, int count, double lowest, double reach) {
                for (int j = 0; j < count; j++) {
                    means[at + j] = lowest + later[j];
                    assertTrue(Math.abs(later[j]) <= reach + 1e-9);
                }
            }

            @Override
            public void grid(short[] codes, int at, int count, double lowest, double step) {
                fail();
            }

            @Override
            public void dictionary(short[] codes, int at, int count, double[] dictionary, int distinct) {
                fail();
            }

            @Override
            public void values(double[] all, int count) {
                fail();
            }
        });
        for (int j = 0; j < means.length; j++) {
            assertEquals(Arrays.stream(values, 4 * j + 3, 4 * j + 7).sum() / 4, means[j], allowed[j] + 1e-9);
        }
    }

    @Test
    void theyTakeLessThanSixTenthsOfAByteAPoint() {
        Profile profile = Profile.standard();
        for (int points : List.of(512, 4096, profile.chunkPoints())) {
            assertTrue(MeansCodec.write(new double[points], points, profile).length
                    < 0.6 * Math.min(points, profile.chunkLength()));
        }
    }
}
