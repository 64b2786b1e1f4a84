package org.shapeseek.http;

import org.shapeseek.series.ShapeseekException;

/** Shares a part of the heap among the bodies and replies that are under way. */
final class MemoryBudget {
    /** A share this small is not counted, so large requests cannot shut out small ones. */
    private static final long FREE_BYTES = 64 << 10;

    private final long total;
    private long used;

    MemoryBudget(long total) {
        this.total = total;
    }

    /** The memory of one body or one reply. */
    final class Share {
        private long held;

        /** Grows or shrinks to this many bytes, and returns whether there was room. */
        boolean tryResize(long bytes) {
            long wanted = bytes <= FREE_BYTES ? 0 : bytes;
            synchronized (MemoryBudget.this) {
                if (used - held + wanted > total) {
                    return false;
                }
                used += wanted - held;
                held = wanted;
                return true;
            }
        }

        /** Grows or shrinks to this many bytes, or refuses the request. */
        void resize(long bytes) {
            if (!tryResize(bytes)) {
                throw new ShapeseekException(
                        ShapeseekException.Code.BUSY,
                        null,
                        bytes > total
                                ? "the request needs about " + Math.ceilDiv(bytes, 1 << 20)
                                        + " MB of memory, and the server has " + (total >> 20)
                                        + " MB for requests; send less at once, or give the server a larger heap"
                                : "the server has too many large requests under way; try again in a second");
            }
        }

        /** Caps an upper estimate at the memory that the budget has beyond this share, leaving an eighth for other requests. */
        long capBeside(long estimate) {
            return Math.min(estimate, (total - held) / 8 * 7);
        }
    }
}
