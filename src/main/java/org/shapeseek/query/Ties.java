package org.shapeseek.query;

import org.shapeseek.text.Text;

/** How equal values rank. */
public enum Ties {
    /** They share their average rank, so a flat line is not a rise. */
    EQUAL,
    /** The earlier one ranks lower, as in the papers. */
    POSITION,
    /** Only for {@link Mode#EXACT}: where the pattern has equal values, the window may have any order. */
    ANY;

    @Override
    public String toString() {
        return Text.word(this);
    }
}
