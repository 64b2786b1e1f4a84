package org.shapeseek.pipeline;

import java.io.IOException;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;
import org.shapeseek.index.read.SeriesBlock;
import org.shapeseek.series.SeriesPoints;

/** The head of a chain. It takes one series' points in order, and passes what matches the pattern to the first stage. */
interface MatchFinder {
    /**
     * Takes the points of a stored block from index {@code from} up to {@code to}. The block also has the later points
     * that the windows which start at those reach.
     *
     * @param proposal the only starts to try, or null for all
     */
    void search(SeriesBlock block, int from, int to, @Nullable Proposal proposal) throws IOException;

    /** Takes the window that ends with a stream's latest point, which a recognizer has found for the matcher at this place. */
    default void addWindow(SeriesPoints recent, int matcher, double distance) throws IOException {}

    /** Takes a stream's points from index {@code from} on, after the windows that end with them. */
    void addPoints(SeriesPoints recent, int from) throws IOException;

    /** Is told that the series has no more points. */
    default void end() throws IOException {}

    /** See {@link MatchChain#openTimes}. */
    default void openTimes(LongConsumer times) {}

    /** No candidate to come starts before this offset. */
    long nextStart();
}
