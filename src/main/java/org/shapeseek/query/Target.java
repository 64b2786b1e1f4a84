package org.shapeseek.query;

import org.jspecify.annotations.Nullable;
import org.shapeseek.match.Contour;
import org.shapeseek.match.Matcher;
import org.shapeseek.series.ShapeseekException;

/** What a query looks for. */
sealed interface Target {
    /** The request's field that gives it. */
    String field();

    int length();

    /** Refuses a rule that this cannot be matched by. */
    void check(Rule rule);

    Matcher matcher(Rule rule);

    /** A pattern of values, as given or as found at an example's place. */
    final class Values implements Target {
        final double[] values;
        final Example.@Nullable At source;

        Values(double[] values, Example.@Nullable At source) {
            this.values = values;
            this.source = source;
        }

        @Override
        public String field() {
            return source == null ? "pattern" : "like";
        }

        @Override
        public int length() {
            return values.length;
        }

        @Override
        public void check(Rule rule) {
            if (values.length < 2) {
                throw ShapeseekException.badField(
                        "pattern", "pattern must have at least 2 values, such as 3 1 2, got " + values.length);
            }
            for (int i = 0; i < values.length; i++) {
                if (!Double.isFinite(values[i])) {
                    throw ShapeseekException.badField(
                            "pattern", "pattern must be finite numbers, got " + values[i] + " as value " + (i + 1));
                }
            }
            rule.check(values, field());
        }

        @Override
        public Matcher matcher(Rule rule) {
            return rule.matcher(values);
        }
    }

    /** A contour. */
    record Steps(String text, Contour contour) implements Target {
        @Override
        public String field() {
            return "contour";
        }

        @Override
        public int length() {
            return contour.length();
        }

        @Override
        public void check(Rule rule) {
            if (rule.ties() != null || rule.lookback() != null) {
                String option = rule.ties() != null ? "ties" : "lookback";
                throw ShapeseekException.badField(
                        option, "a contour does not use " + option + "; leave it out, or give a pattern");
            }
        }

        @Override
        public Matcher matcher(Rule rule) {
            return contour;
        }
    }

    /** An example that has not been looked up yet, and so has neither length nor matcher. */
    record Like(Example example) implements Target {
        @Override
        public String field() {
            return "like";
        }

        @Override
        public int length() {
            throw needsIndex();
        }

        @Override
        public void check(Rule rule) {}

        @Override
        public Matcher matcher(Rule rule) {
            throw needsIndex();
        }

        private static ShapeseekException needsIndex() {
            return ShapeseekException.badField("like", "like needs an index to look its example up in; give a pattern");
        }
    }
}
