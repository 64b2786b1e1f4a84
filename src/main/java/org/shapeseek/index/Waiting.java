package org.shapeseek.index;

import java.time.Duration;
import java.util.function.Consumer;

/**
 * How a writer waits for its turn.
 *
 * @param who what to tell those that in turn wait for this writer, such as "shapeseek serve"
 * @param told is told once for whom this writer is waiting
 */
public record Waiting(String who, Duration patience, Consumer<String> told) {
    /** Waits half a minute, in silence. */
    public static final Waiting USUAL = new Waiting("a Java program", Duration.ofSeconds(30), _ -> {});
}
