package org.shapeseek.match;

/** Decides single windows. It may keep scratch space, so each thread needs its own. */
@FunctionalInterface
public interface Verifier {
    /** The distance of a window that does not match. */
    double NO_MATCH = -1;

    /**
     * Decides the window at {@code start}.
     *
     * @param ceiling a match further off than this will only be counted, so its distance need not be worked out
     * @return {@link #NO_MATCH}, or the distance, or any number above the ceiling if the distance is above it
     */
    double distance(double[] values, int start, double ceiling);
}
