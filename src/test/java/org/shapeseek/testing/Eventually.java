package org.shapeseek.testing;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.concurrent.Callable;

/** Waits for what another thread or process will bring about. */
public final class Eventually {
    private Eventually() {}

    public static void holds(Callable<Boolean> condition) throws Exception {
        for (int tries = 0; !condition.call(); tries++) {
            assertTrue(tries < 6000, "it never came to hold");
            Thread.sleep(10);
        }
    }
}
