package org.shapeseek.index.write;

import java.time.Duration;
import java.util.function.Consumer;

/**
 * How a writer waits for the write lock.
 *
 * @param who how this writer is described to others that wait for it, such as "shapeseek serve"
 * @param told is called once with a description of the process that holds the lock
 */
public record LockOptions(String who, Duration patience, Consumer<String> told) {
    /** Waits up to 30 seconds, and reports nothing. */
    public static final LockOptions USUAL = new LockOptions("a Java program", Duration.ofSeconds(30), _ -> {});
}
