package org.shapeseek.match;

import java.io.IOException;
import org.shapeseek.sweep.PointBlock;
import org.shapeseek.sweep.WindowSet;

/**
 * Finds the matches among some windows of a block: all of the block's in a sweep, or the few that postings put forward.
 * It belongs to one thread.
 */
public interface BlockScorer {
    /**
     * Passes on the matches that are within the sink's ceiling. It may change the set of windows.
     *
     * @return how many matches there are, whatever the ceiling, if the scorer is {@link ScorerContext#counting counting}
     */
    int score(PointBlock block, WindowSet windows, MatchSink sink) throws IOException;

    /** Removes windows that are certainly above the sink's ceiling, where that costs less than reading their values. There must be some. */
    default void narrow(PointBlock block, WindowSet windows, MatchSink sink) throws IOException {}

    /** Passes on a few good matches that are cheap to find, in any order, if its matcher {@link Matcher#samples samples}. */
    default void sample(PointBlock block, WindowSet windows, MatchSink sink) throws IOException {}

    /** How many windows have passed the filters and been verified so far. */
    long candidates();
}
