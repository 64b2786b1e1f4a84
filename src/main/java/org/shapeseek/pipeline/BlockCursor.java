package org.shapeseek.pipeline;

import java.io.IOException;
import org.shapeseek.index.read.SeriesBlock;

/** Stands on one block of a stored series at a time. Moving on to the next block is cheapest. It belongs to one thread. */
public interface BlockCursor extends SeriesContext {
    /** Moves to a block in which the window at this offset starts, and returns false if the series ends before it. */
    boolean seek(long offset) throws IOException;

    SeriesBlock block() throws IOException;

    /** How many of the block's points are its own. The rest only complete its windows. */
    int starts();

    /** Refuses the block if it is damaged. Whatever shows its points must ask. */
    default void verify() throws IOException {}
}
