package org.shapeseek.query;

import org.shapeseek.text.Text;

/** Which of some equally good matches come first. What is still tied goes by series name, start and length. */
public enum Tiebreak {
    /** Nothing more than that. */
    NAME,
    /** Those that correlate best with the pattern, and so have its proportions. */
    CORRELATION,
    /** Those with the widest range of values. */
    HEIGHT,
    /** Those with the most points. */
    LENGTH,
    /** Those that end last. Calendar times come before numbers. */
    LATEST;

    @Override
    public String toString() {
        return Text.word(this);
    }
}
