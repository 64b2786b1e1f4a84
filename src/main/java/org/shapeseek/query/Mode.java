package org.shapeseek.query;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.shapeseek.field.FieldValues;
import org.shapeseek.field.QueryField;
import org.shapeseek.match.MatchMode;
import org.shapeseek.mode.almost.AlmostMode;
import org.shapeseek.mode.contour.ContourMode;
import org.shapeseek.mode.correlation.CorrelationMode;
import org.shapeseek.mode.deltagamma.DeltaGammaMode;
import org.shapeseek.mode.exact.ExactMode;
import org.shapeseek.mode.nearest.NearestMode;
import org.shapeseek.mode.parameterized.ParameterizedMode;
import org.shapeseek.mode.value.ValueMode;
import org.shapeseek.series.ShapeseekException;
import org.shapeseek.text.Text;

/** The rule by which a window matches. {@code docs/modes.md} explains each. This is the one list of the modes. */
public enum Mode {
    /** Every two points are ordered as in the pattern. */
    EXACT(new ExactMode()),
    /** Each rank is within delta of the pattern's, and the differences sum to at most gamma. */
    DELTA_GAMMA(new DeltaGammaMode()),
    /** The windows whose ranks differ least from the pattern's. */
    NEAREST(new NearestMode()),
    /** The pattern's order, but for moves smaller than a tolerance. */
    ALMOST(new AlmostMode()),
    /** Some one-to-one renaming of the values is within delta and gamma of the pattern. */
    PARAMETERIZED(new ParameterizedMode()),
    /** The values themselves are within delta and gamma of the pattern's. With neither bound, the closest windows. */
    VALUE(new ValueMode()),
    /** The windows whose proportions are most like the pattern's, by Pearson's correlation. */
    CORRELATION(new CorrelationMode());

    /** The field that stands in for a pattern, and makes the mode {@link #EXACT}. */
    static final QueryField<?> CONTOUR = ContourMode.CONTOUR;

    @SuppressWarnings("ImmutableEnumChecker") // A mode has no state.
    private final MatchMode rules;

    Mode(MatchMode rules) {
        this.rules = rules;
    }

    /** The mode of a query, as given or by default. */
    static Mode of(@Nullable Mode given, FieldValues fields) {
        if (!fields.has(CONTOUR)) {
            return requireNonNullElse(given, NEAREST);
        }
        if (given != null && given != EXACT) {
            throw ShapeseekException.badField(
                    "mode", "a contour is always matched exactly; leave out mode " + given + ", or give a pattern");
        }
        return EXACT;
    }

    /** The mode by which a channel is compared with its pattern. */
    static Mode ofChannels() {
        return CORRELATION;
    }

    /** What matches windows for a query of this mode. */
    MatchMode rules(FieldValues fields) {
        return fields.has(CONTOUR) ? new ContourMode() : rules;
    }

    String summary() {
        return rules.summary();
    }

    List<QueryField<?>> options() {
        return rules.options();
    }

    @Override
    public String toString() {
        return Text.word(this);
    }
}
