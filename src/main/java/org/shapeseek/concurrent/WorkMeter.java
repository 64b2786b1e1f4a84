package org.shapeseek.concurrent;

/** Checks for cancellation by the work done, since a check reads the clock. It belongs to one thread. */
public final class WorkMeter {
    private static final long STEPS_PER_CHECK = 2048;

    private final Cancellation cancellation;
    private long unchecked;

    public WorkMeter(Cancellation cancellation) {
        this.cancellation = cancellation;
    }

    /** Is told of work that is about to be done, in points to compare or the like. */
    public void add(long steps) {
        unchecked += steps;
        if (unchecked >= STEPS_PER_CHECK) {
            unchecked = 0;
            cancellation.check();
        }
    }
}
