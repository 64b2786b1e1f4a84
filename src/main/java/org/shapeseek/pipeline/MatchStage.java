package org.shapeseek.pipeline;

import java.io.IOException;
import java.util.function.LongConsumer;
import org.shapeseek.collect.Candidate;
import org.shapeseek.index.read.SeriesBlock;
import org.shapeseek.match.Matcher;
import org.shapeseek.series.SeriesPoints;
import org.shapeseek.sweep.WindowSet;

/** One step from a finder to a collector. It takes one series' candidates, and passes some on, at once or later. */
interface MatchStage {
    /** As an offset, it says that nothing more will come. */
    long END = Long.MAX_VALUE;

    /** The greatest distance at which a candidate from this offset on is wanted. It is negative if none is. */
    double ceiling(long start, int compared) throws IOException;

    void accept(Candidate found) throws IOException;

    /** Is told how far its input is final: no candidate to come starts, or is known, before these offsets. */
    void advance(long nextStart, long nextKnown) throws IOException;

    /** Whether it, or a later stage, holds back a candidate that starts from offset {@code from} up to {@code to}. */
    boolean holds(long from, long to);

    /** See {@link MatchChain#openTimes}. Only a chain's first stage is asked. */
    default void openTimes(LongConsumer times) {}

    /** Is told of matches that were above its ceiling, for a search that counts them. */
    default void countUnwanted(int matches) {}

    /** Removes the windows of this length that are not wanted however well they match. */
    default void exclude(SeriesPoints block, int length, WindowSet windows) throws IOException {}

    /**
     * The last cut before a block's windows are scored, which only the first stage is asked for. There must be some windows.
     *
     * @param window stands for any of them
     */
    default void narrow(SeriesBlock block, Matcher matcher, WindowSet windows, Window window) throws IOException {}

    /** See {@link MatchCollector#neighbourhood}. */
    default int neighbourhood(int length) {
        return 1;
    }
}
