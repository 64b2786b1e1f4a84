package org.shapeseek.search;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.shapeseek.collect.MatchCollector;
import org.shapeseek.index.read.ChunkReader;
import org.shapeseek.sweep.WindowSet;

/** Makes the things to compare out of an index's chunks, and finds the matches among them. It belongs to one thread. */
interface MatchSource {
    /**
     * The starts in a chunk that postings put forward.
     *
     * @param allMatch whether each is known to match at distance 0
     */
    record Proposal(WindowSet starts, boolean allMatch) {}

    /**
     * Passes on the wanted matches that this chunk answers for.
     *
     * @param doc the chunk's document in the snapshot
     * @param proposal the only starts to try, or null for all
     * @return how many matches there are, wanted or not, if the search is counting
     */
    long search(ChunkReader chunk, int doc, @Nullable Proposal proposal, MatchCollector collector) throws IOException;

    /** The offset from which a series must be searched to find the matches that start at this one or later. */
    long firstOffsetFor(long start);

    /** How many windows it has been given so far, but for those outside the search's times and ends. */
    long windows();

    /** How many windows have passed the filters and been verified so far. */
    long candidates();
}
