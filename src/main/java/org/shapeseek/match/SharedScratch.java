package org.shapeseek.match;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;

/** Lets the scorers of one thread, one for each length, share their arrays and their work on a block. */
public final class SharedScratch {
    private final Map<Class<?>, Object> byType = new HashMap<>();
    private long block;

    /** The thread's one object of this type, which is made on first use. */
    public <T> T get(Class<T> type, Supplier<T> maker) {
        return type.cast(byType.computeIfAbsent(type, _ -> maker.get()));
    }

    /** Must be called before the scorers are given other points. */
    public void nextBlock() {
        block++;
    }

    /** A number that changes with the block. */
    public long block() {
        return block;
    }
}
