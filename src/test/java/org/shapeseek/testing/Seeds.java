package org.shapeseek.testing;

import java.util.OptionalLong;
import java.util.Random;
import java.util.concurrent.ThreadLocalRandom;

/** With {@code -Dseed=fresh} the randomised tests run on a new seed, which is printed, and with {@code -Dseed=123} on that one. */
public final class Seeds {
    static final OptionalLong OVERRIDE = read();

    private Seeds() {}

    private static OptionalLong read() {
        String wanted = System.getProperty("seed");
        if (wanted == null) {
            return OptionalLong.empty();
        }
        long seed = wanted.equals("fresh") ? ThreadLocalRandom.current().nextLong() : Long.parseLong(wanted);
        IO.println("The randomised tests run with -Dseed=" + seed);
        return OptionalLong.of(seed);
    }

    /** The generator for a duel that is not a property. Each number gives other cases. */
    public static Random random(long number) {
        return new Random(OVERRIDE.orElse(0) + number);
    }
}
