package org.shapeseek.query;

import org.shapeseek.text.Text;

/** How a search finds its candidates. It changes the speed, and never the answer. */
public enum Strategy {
    /** Whichever of the others is estimated to be cheaper. */
    AUTO,
    /** From the index's grams, wherever they can filter the query at all. */
    POSTINGS,
    /** By running kernels over every window. */
    SWEEP;

    @Override
    public String toString() {
        return Text.word(this);
    }
}
