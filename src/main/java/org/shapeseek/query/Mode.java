package org.shapeseek.query;

import java.util.List;
import org.shapeseek.series.Text;

/** The rule by which a window matches. {@code docs/modes.md} explains each. */
public enum Mode {
    /** Every two points are ordered as in the pattern. */
    EXACT("ties", "lookback"),
    /** Each rank is within delta of the pattern's, and the differences sum to at most gamma. */
    DELTA_GAMMA("ties", "delta", "gamma"),
    /** The windows whose ranks differ least from the pattern's. */
    NEAREST("ties"),
    /** The pattern's order, but for moves smaller than a tolerance. */
    ALMOST("tolerance", "patternTolerance"),
    /** Some one-to-one renaming of the values is within delta and gamma of the pattern. */
    PARAMETERIZED("delta", "gamma", "alphabet"),
    /** The values themselves are within delta and gamma of the pattern's. */
    VALUE("delta", "gamma", "transpose");

    @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
    private final List<String> options;

    Mode(String... options) {
        this.options = List.of(options);
    }

    boolean takes(String option) {
        return options.contains(option);
    }

    @Override
    public String toString() {
        return Text.word(this);
    }
}
