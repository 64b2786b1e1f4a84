package org.shapeseek.sweep;

import java.io.IOException;

/** Takes a block's matches, by ascending start. */
public interface Matches {
    /** The greatest distance at which a match from this start on is still wanted. It is negative if none is. */
    double ceiling(int start) throws IOException;

    /** Takes a match that is no further off than the ceiling was at some earlier start. */
    void accept(int start, double distance) throws IOException;

    /** Throws if the search has been cancelled. A sieve calls it before each window that may take long to decide. */
    void checkCancelled();
}
