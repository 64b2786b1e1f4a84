package org.shapeseek.index.write;

import java.time.Duration;
import java.util.function.Consumer;

/**
 * How a writer waits for its turn.
 *
 * @param who what to tell those that in turn wait for this writer, such as "shapeseek serve"
 * @param told is told once for whom this writer is waiting
 */
public record LockOptions(String who, Duration patience, Consumer<String> told) {
    /** Waits half a minute, in silence. */
    public static final LockOptions USUAL = new LockOptions("a Java program", Duration.ofSeconds(30), _ -> {});
}
