package org.shapeseek.watch;

import org.shapeseek.series.ShapeseekException;
import org.shapeseek.text.Text;

/** Adds up the estimated memory of what watches keep of their series, and refuses more before the heap runs out. */
final class WatchMemory {
    private final long limit;
    private long used;

    WatchMemory(long limit) {
        this.limit = limit;
    }

    /** Leaves two fifths of the heap for requests and writes. */
    static WatchMemory usual() {
        return new WatchMemory(Runtime.getRuntime().maxMemory() / 5 * 3);
    }

    void take(long bytes) {
        if (used + bytes > limit) {
            throw new ShapeseekException(
                    ShapeseekException.Code.TOO_LARGE,
                    null,
                    "the watches need more than the " + Text.grouped(limit >> 20)
                            + " MB that they may use; narrow their series, or raise the heap, as in SHAPESEEK_JAVA_OPTS=-Xmx8g");
        }
        used += bytes;
    }

    void release(long bytes) {
        used -= bytes;
    }
}
