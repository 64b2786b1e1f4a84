package org.shapeseek.testing;

import java.util.Random;

/** The kinds of series that trouble one part of a search or another. */
public enum Shape {
    FLAT,
    MONOTONE,
    PERIODIC,
    TIES,
    CENTS,
    NOISE,
    /** Short decimals at a magnitude far from 1, with signed zeros or outliers among them. */
    AWKWARD,
    /** Tiny moves on a huge level, with flat stretches. */
    PLATEAU;

    public static Shape any(Random random) {
        return values()[random.nextInt(values().length)];
    }

    public double[] make(Random random, int length) {
        double[] values = new double[length];
        int period = 2 + random.nextInt(9);
        int direction = random.nextBoolean() ? 1 : -1;
        int exponent = random.nextInt(61) - 30;
        long cents = 0;
        for (int i = 0; i < length; i++) {
            cents += Math.round(random.nextGaussian() * 20);
            values[i] = switch (this) {
                case FLAT -> random.nextInt(60) == 0 ? 8 : 7;
                case MONOTONE -> direction * (i - (period > 6 ? i % 2 : 0));
                case PERIODIC -> i % period * 7 % 11 + (random.nextInt(25) == 0 ? 1 : 0);
                case TIES -> random.nextInt(Math.min(period, 5));
                case CENTS -> cents / 100.0;
                case PLATEAU -> 1e12 + (i / 9 % 3 == 0 ? 0 : cents / 8.0);
                case NOISE -> random.nextGaussian();
                case AWKWARD ->
                    random.nextInt(90) == 0
                            ? direction * 1e9
                            : direction
                                    * Double.parseDouble(
                                            (random.nextBoolean() ? "-" : "") + random.nextInt(6) + "e" + exponent);
            };
        }
        return values;
    }
}
