package org.shapeseek.match;

import java.io.IOException;
import org.shapeseek.sweep.WindowSet;

/** Takes a block's matches, by ascending start. */
public interface MatchSink {
    /** The greatest distance at which a match from this start on is still wanted. It is negative if none is. */
    double ceiling(int start) throws IOException;

    /** Takes a match that is no further off than the ceiling was at some earlier start. */
    void accept(int start, double distance) throws IOException;

    /** A match may be left out if a strictly nearer one is passed on whose start is fewer than this many points away. */
    default int neighbourhood() {
        return 1;
    }

    /** Throws if the search has been cancelled. A scorer calls it before each window that may take long to decide. */
    void checkCancelled();

    /** Takes windows that are known to match at distance 0, and returns how many they are. */
    default int acceptAll(WindowSet windows) throws IOException {
        for (int start = windows.next(0); start >= 0 && ceiling(start) >= 0; start = windows.next(start + 1)) {
            accept(start, 0);
        }
        return windows.size();
    }
}
