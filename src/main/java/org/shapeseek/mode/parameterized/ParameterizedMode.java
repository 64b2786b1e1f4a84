package org.shapeseek.mode.parameterized;

import java.util.List;
import org.shapeseek.field.FieldType;
import org.shapeseek.field.FieldValues;
import org.shapeseek.field.QueryField;
import org.shapeseek.field.RawValue;
import org.shapeseek.match.MatchMode;
import org.shapeseek.match.Matcher;
import org.shapeseek.match.SharedOptions;
import org.shapeseek.series.ShapeseekException;
import org.shapeseek.text.Decimals;

/** δγ-parameterized matching. */
public final class ParameterizedMode implements MatchMode {
    private static final QueryField<Alphabet> ALPHABET = new QueryField<>(
            "alphabet",
            new FieldType<>(FieldType.Syntax.INTEGER_PAIR, Alphabet::read),
            "LOW,HIGH",
            "The lowest and the highest new name.");

    private record Alphabet(long low, long high) {
        static final Alphabet ALL_INTEGERS = new Alphabet(Long.MIN_VALUE, Long.MAX_VALUE);

        static Alphabet read(RawValue raw) {
            List<RawValue> ends = raw.items("[low, high]");
            raw.require(ends.size() == 2, "[low, high]");
            long low = ends.getFirst().wholeNumber();
            long high = ends.getLast().wholeNumber();
            if (low > high || low > ParameterizedMatcher.MAX_VALUE || high < -ParameterizedMatcher.MAX_VALUE) {
                String rule = low > high ? "go from low to high" : "have names between -10^12 and 10^12";
                throw ShapeseekException.badField(
                        raw.name(), "alphabet must " + rule + ", got [" + low + ", " + high + "]");
            }
            return new Alphabet(low, high);
        }
    }

    @Override
    public List<QueryField<?>> options() {
        return List.of(SharedOptions.DELTA, SharedOptions.GAMMA, ALPHABET);
    }

    @Override
    public void check(FieldValues fields) {
        SharedOptions.requireBound(fields, "parameterized");
        for (QueryField<Double> bound : List.of(SharedOptions.DELTA, SharedOptions.GAMMA)) {
            double value = fields.get(bound, 0.0);
            if (value != Math.rint(value)) {
                throw bound.error(
                        bound.name() + " must be an integer in mode parameterized, got " + Decimals.format(value));
            }
        }
    }

    @Override
    public void checkPattern(double[] pattern, String field) {
        for (double value : pattern) {
            if (value != Math.rint(value) || Math.abs(value) > ParameterizedMatcher.MAX_VALUE) {
                throw ShapeseekException.badField(
                        field,
                        "mode parameterized needs a pattern of integers up to 10^12 in size, got "
                                + Decimals.format(value) + "; round it, or use mode value");
            }
        }
    }

    @Override
    public boolean hasDetails() {
        return true;
    }

    @Override
    public Matcher matcher(double[] pattern, FieldValues fields) {
        Alphabet names = fields.get(ALPHABET, Alphabet.ALL_INTEGERS);
        return new ParameterizedMatcher(
                pattern, SharedOptions.delta(fields), SharedOptions.gamma(fields), names.low(), names.high());
    }

    @Override
    public String summary() {
        return "Every window with the same pattern of repeats: 1 2 1 finds 64 60 64.";
    }

    @Override
    public String advice() {
        return "raise --delta or --gamma, or use --mode nearest, which finds the closest shapes";
    }
}
