package org.shapeseek.testing;

import java.util.Arrays;
import java.util.List;
import java.util.Random;

/** Long series that strain the rounding in quick ways to a correlation. */
public final class HardSeries {
    private HardSeries() {}

    /** Mostly a walk, on a grid or off it, with perhaps a huge level, an extreme magnitude, flat stretches, counters and outliers. */
    public static double[] make(Random random, int length) {
        double[] values = (random.nextBoolean() ? Shape.CENTS : Shape.any(random)).make(random, length);
        double level = Queries.pick(random, List.of(0.0, 0.0, 0.0, 1e6, 1e12));
        double scale = Queries.pick(random, List.of(1.0, 1.0, 1.0, 1.0, Math.PI, 1e-17, 1e13, 1e-310, 1e250));
        Arrays.setAll(values, i -> (values[i] + level) * scale);
        for (int flats = random.nextInt(3); flats > 0; flats--) {
            int from = random.nextInt(length);
            Arrays.fill(values, from, Math.min(length, from + random.nextInt(length / 4)), values[from]);
        }
        if (random.nextBoolean()) {
            int from = random.nextInt(length);
            Arrays.sort(values, from, Math.min(length, from + random.nextInt(length)));
            int sign = random.nextBoolean() ? 1 : -1;
            Arrays.setAll(values, i -> sign * values[i]);
        }
        for (int outliers = random.nextInt(-3, 3); outliers > 0; outliers--) {
            values[random.nextInt(length)] = Queries.pick(random, List.of(1e5, -1e9, 1e14, 1e30, -Double.MAX_VALUE));
        }
        return values;
    }

    /** A window of the values, or a shape that has nothing to do with them. */
    public static double[] pattern(Random random, double[] values, int length) {
        int start = random.nextInt(values.length - length + 1);
        return switch (random.nextInt(4)) {
            case 0 -> Shape.any(random).make(random, length);
            case 1 -> Shape.CENTS.make(random, length);
            default -> Arrays.copyOfRange(values, start, start + length);
        };
    }
}
