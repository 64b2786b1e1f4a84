package org.shapeseek.query;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.Arrays;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.shapeseek.match.Almost;
import org.shapeseek.match.DeltaGamma;
import org.shapeseek.match.Exact;
import org.shapeseek.match.Matcher;
import org.shapeseek.match.Parameterized;
import org.shapeseek.match.Value;
import org.shapeseek.series.Decimals;
import org.shapeseek.series.ShapeseekException;

/** A mode with its options as they were given, checked against each other. */
record Rule(
        Mode mode,
        @Nullable Double delta,
        @Nullable Double gamma,
        @Nullable Ties ties,
        @Nullable Integer lookback,
        @Nullable Double tolerance,
        @Nullable Double patternTolerance,
        @Nullable Alphabet alphabet,
        @Nullable Boolean transpose) {
    record Alphabet(long low, long high) {
        Alphabet {
            if (low > high || low > Parameterized.MAX_VALUE || high < -Parameterized.MAX_VALUE) {
                String rule = low > high ? "go from low to high" : "have names between -10^12 and 10^12";
                throw ShapeseekException.badField(
                        "alphabet", "alphabet must " + rule + ", got [" + low + ", " + high + "]");
            }
        }
    }

    Rule {
        requireFit(mode, "delta", delta);
        requireFit(mode, "gamma", gamma);
        requireFit(mode, "ties", ties);
        requireFit(mode, "lookback", lookback);
        requireFit(mode, "tolerance", tolerance);
        requireFit(mode, "patternTolerance", patternTolerance);
        requireFit(mode, "alphabet", alphabet);
        requireFit(mode, "transpose", transpose);
        if (mode.takes("delta") && delta == null && gamma == null) {
            throw ShapeseekException.badField(
                    "delta",
                    "mode " + mode
                            + " needs delta (the most that one point may be off), gamma (the most in sum) or both");
        }
        if (mode.takes("tolerance") && tolerance == null) {
            throw ShapeseekException.badField(
                    "tolerance", "mode " + mode + " needs tolerance: moves smaller than that do not count");
        }
        requireBound(mode, "delta", delta);
        requireBound(mode, "gamma", gamma);
        requirePositive("tolerance", tolerance);
        requirePositive("patternTolerance", patternTolerance);
        if (lookback != null && lookback < 1) {
            throw ShapeseekException.badField("lookback", "lookback must be 1 or more, got " + lookback);
        }
    }

    /** Checks what this mode asks of a pattern's values. */
    void check(double[] pattern, String field) {
        for (double value : pattern) {
            if (mode == Mode.PARAMETERIZED
                    && (value != Math.rint(value) || Math.abs(value) > Parameterized.MAX_VALUE)) {
                throw ShapeseekException.badField(
                        field,
                        "mode parameterized needs a pattern of integers up to 10^12 in size, got "
                                + Decimals.format(value) + "; round it, or use mode value");
            }
        }
    }

    Matcher matcher(double[] pattern) {
        boolean byPosition = ties == Ties.POSITION;
        double most = requireNonNullElse(delta, Double.POSITIVE_INFINITY);
        double sum = requireNonNullElse(gamma, Double.POSITIVE_INFINITY);
        Alphabet names = requireNonNullElse(alphabet, new Alphabet(Long.MIN_VALUE, Long.MAX_VALUE));
        return switch (mode) {
            case EXACT -> new Exact(pattern, byPosition, requireNonNullElse(lookback, Matcher.MAX_LENGTH));
            case DELTA_GAMMA, NEAREST -> new DeltaGamma(pattern, byPosition, most, sum);
            case ALMOST ->
                new Almost(pattern, requireNonNull(tolerance), requireNonNullElse(patternTolerance, tolerance));
            case PARAMETERIZED -> new Parameterized(pattern, most, sum, names.low(), names.high());
            case VALUE -> new Value(pattern, most, sum, requireNonNullElse(transpose, false));
        };
    }

    private static void requireFit(Mode mode, String option, @Nullable Object value) {
        if (value != null && !mode.takes(option)) {
            String fitting = Arrays.stream(Mode.values())
                    .filter(other -> other.takes(option))
                    .map(Mode::toString)
                    .collect(Collectors.joining(" or "));
            throw ShapeseekException.badField(
                    option, "mode " + mode + " does not use " + option + "; leave it out, or use mode " + fitting);
        }
    }

    private static void requireBound(Mode mode, String option, @Nullable Double value) {
        if (value != null && !(value >= 0 && Double.isFinite(value))) {
            String rule = value < 0 ? " must be 0 or more" : " must be a finite number";
            throw ShapeseekException.badField(option, option + rule + ", got " + Decimals.format(value));
        }
        if (value != null && mode == Mode.PARAMETERIZED && value != Math.rint(value)) {
            throw ShapeseekException.badField(
                    option, option + " must be an integer in mode parameterized, got " + Decimals.format(value));
        }
    }

    private static void requirePositive(String option, @Nullable Double value) {
        if (value != null && !(value > 0 && Double.isFinite(value))) {
            throw ShapeseekException.badField(
                    option, option + " must be a finite number above 0, got " + Decimals.format(value));
        }
    }
}
