package org.shapeseek.search.execute;

import java.io.IOException;
import org.shapeseek.index.read.SeriesReader;
import org.shapeseek.query.SearchSpec;

/** The series that one search looks in, in an index or behind a reader, cut into parts for each kind of pass. */
public interface SearchSpace {
    SearchTask task();

    /** The series as the search sees them. */
    SeriesReader viewed();

    /** The parts in which matches may start. */
    Parts matchParts() throws IOException;

    /** The parts of the chosen series and times, wherever matches may lie, for windows of this length. */
    Parts chosenParts(int length) throws IOException;

    /** Parts with small blocks, whose {@link Parts#locator locator} leads to a match's points. */
    Parts hitParts();

    /** The same series for another search with the same view.  */
    SearchSpace with(SearchSpec other) throws IOException;
}
