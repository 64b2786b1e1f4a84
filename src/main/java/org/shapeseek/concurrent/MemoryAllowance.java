package org.shapeseek.concurrent;

import org.shapeseek.Internal;

/** The heap that one piece of long work may take. It belongs to the thread that started the work. */
@Internal
public interface MemoryAllowance {
    /** Nearly all of this process's heap. */
    MemoryAllowance HEAP = () -> Runtime.getRuntime().maxMemory() / 8 * 7;

    /** The most bytes that it can ever have. */
    long capacity();

    /** Takes this many bytes, at most its capacity, in place of what it has. It may wait for them. */
    default void reserve(long bytes) {}
}
