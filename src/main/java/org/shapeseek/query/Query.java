package org.shapeseek.query;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import org.jspecify.annotations.Nullable;
import org.shapeseek.match.Contour;
import org.shapeseek.match.Matcher;
import org.shapeseek.series.Glob;
import org.shapeseek.series.Internal;
import org.shapeseek.series.ShapeseekException;

/**
 * One search: what to look for, by which rule, and where. It is immutable and valid. The builder's methods have the
 * names of the HTTP request's fields.
 *
 * {@snippet :
 * Query query = Query.builder().pattern(3, 1, 2).mode(Mode.DELTA_GAMMA).delta(1).build();
 * }
 */
public final class Query {
    /** The most hits that one search returns. */
    public static final int MAX_LIMIT = 10_000;

    private final double @Nullable [] pattern;
    private final @Nullable Contour contour;
    private final Rule rule;
    private final Glob series;
    private final @Nullable Long spacing;
    private final int limit;
    private final Strategy strategy;

    private Query(Builder builder) {
        if ((builder.pattern == null) == (builder.contour == null)) {
            throw ShapeseekException.badField(
                    "pattern",
                    "give exactly one of pattern and contour, got " + (builder.pattern == null ? "neither" : "both"));
        }
        contour = builder.contour == null ? null : contour(builder, builder.contour);
        rule = new Rule(
                requireNonNullElse(builder.mode, contour == null ? Mode.NEAREST : Mode.EXACT),
                builder.delta,
                builder.gamma,
                builder.ties,
                builder.lookback,
                builder.tolerance,
                builder.patternTolerance,
                builder.alphabet,
                builder.transpose);
        pattern = builder.pattern == null ? null : checked(builder.pattern, rule);
        series = builder.series;
        spacing = builder.spacing;
        limit = builder.limit;
        strategy = builder.strategy;
    }

    private static Contour contour(Builder builder, String text) {
        if (builder.mode != null && builder.mode != Mode.EXACT) {
            throw ShapeseekException.badField(
                    "mode",
                    "a contour is always matched exactly; leave out mode " + builder.mode + ", or give a pattern");
        }
        if (builder.ties != null || builder.lookback != null) {
            String option = builder.ties != null ? "ties" : "lookback";
            throw ShapeseekException.badField(
                    option, "a contour does not use " + option + "; leave it out, or give a pattern");
        }
        return Contours.parse(text);
    }

    private static double[] checked(double[] pattern, Rule rule) {
        if (pattern.length < 2) {
            throw ShapeseekException.badField(
                    "pattern", "pattern must have at least 2 values, such as 3 1 2, got " + pattern.length);
        }
        for (int i = 0; i < pattern.length; i++) {
            if (!Double.isFinite(pattern[i])) {
                throw ShapeseekException.badField(
                        "pattern", "pattern must be finite numbers, got " + pattern[i] + " as value " + (i + 1));
            }
        }
        rule.check(pattern);
        return pattern;
    }

    /** Starts a query. */
    public static Builder builder() {
        return new Builder();
    }

    /** The mode, as given or by default. */
    public Mode mode() {
        return rule.mode();
    }

    /** How many points a window has. */
    @Internal
    public int length() {
        return contour != null ? contour.length() : requireNonNull(pattern).length;
    }

    /** The matcher, for an index whose patterns may be this long. */
    @Internal
    public Matcher matcher(int maxLength) {
        if (length() > maxLength) {
            String field = contour != null ? "contour" : "pattern";
            throw ShapeseekException.badField(
                    field,
                    field + " must have at most " + maxLength + " points, got " + length()
                            + "; shorten it, or index with a larger maxPatternLength (up to " + Matcher.MAX_LENGTH
                            + ")");
        }
        return contour != null ? contour : rule.matcher(requireNonNull(pattern));
    }

    @Internal
    public Glob series() {
        return series;
    }

    @Internal
    public long spacing() {
        return spacing != null ? spacing : mode() == Mode.NEAREST ? length() : 1;
    }

    @Internal
    public int limit() {
        return limit;
    }

    @Internal
    public Strategy strategy() {
        return strategy;
    }

    /** Collects a query's fields. A bad value, or a bad mix of them, throws a {@link ShapeseekException}. */
    public static final class Builder {
        private double @Nullable [] pattern;
        private @Nullable String contour;
        private @Nullable Mode mode;
        private @Nullable Double delta;
        private @Nullable Double gamma;
        private @Nullable Ties ties;
        private @Nullable Integer lookback;
        private @Nullable Double tolerance;
        private @Nullable Double patternTolerance;
        private Rule.@Nullable Alphabet alphabet;
        private @Nullable Boolean transpose;
        private Glob series = Glob.ALL;
        private @Nullable Long spacing;
        private int limit = 20;
        private Strategy strategy = Strategy.AUTO;

        private Builder() {}

        /** Looks for the shape of these values. */
        public Builder pattern(double... values) {
            pattern = values.clone();
            return this;
        }

        /** Looks for these steps, such as {@code D10 U5}: {@code U} up, {@code D} down, {@code R} repeat, {@code ?} any. */
        public Builder contour(String steps) {
            contour = steps;
            return this;
        }

        /** The rule. The default is {@link Mode#NEAREST}, or {@link Mode#EXACT} for a contour. */
        public Builder mode(Mode value) {
            mode = value;
            return this;
        }

        /** The most that one point may be off. */
        public Builder delta(double value) {
            delta = value;
            return this;
        }

        /** The most that all points may be off, in sum. */
        public Builder gamma(double value) {
            gamma = value;
            return this;
        }

        /** How equal values rank. The default is {@link Ties#EQUAL}. */
        public Builder ties(Ties value) {
            ties = value;
            return this;
        }

        /** For {@link Mode#EXACT}: compares only points that are at most this far apart. */
        public Builder lookback(int points) {
            lookback = points;
            return this;
        }

        /** For {@link Mode#ALMOST}: moves smaller than this do not count. */
        public Builder tolerance(double value) {
            tolerance = value;
            return this;
        }

        /** For {@link Mode#ALMOST}: the pattern's own tolerance, where it is on another scale than the series. */
        public Builder patternTolerance(double value) {
            patternTolerance = value;
            return this;
        }

        /** For {@link Mode#PARAMETERIZED}: the lowest and the highest new name. The default is all integers. */
        public Builder alphabet(long low, long high) {
            alphabet = new Rule.Alphabet(low, high);
            return this;
        }

        /** For {@link Mode#VALUE}: first shifts each window to start on the pattern's first value. */
        public Builder transpose(boolean value) {
            transpose = value;
            return this;
        }

        /** Searches only series whose names fit: {@code *} is any run of characters, and {@code ?} is one. */
        public Builder series(String glob) {
            series = new Glob(glob);
            return this;
        }

        /** Drops a match that starts fewer points than this from a better hit. The default for nearest is no overlap. */
        public Builder spacing(long points) {
            if (points < 1) {
                throw ShapeseekException.badField("spacing", "spacing must be 1 or more, got " + points);
            }
            spacing = Math.min(points, Long.MAX_VALUE / 4);
            return this;
        }

        /** The most hits to return, 20 by default. With 0, the search only counts. */
        public Builder limit(int hits) {
            if (hits < 0 || hits > MAX_LIMIT) {
                throw ShapeseekException.badField("limit", "limit must be from 0 to " + MAX_LIMIT + ", got " + hits);
            }
            limit = hits;
            return this;
        }

        /** Overrides the planner. */
        public Builder strategy(Strategy value) {
            strategy = value;
            return this;
        }

        /** Checks the fields against each other. */
        public Query build() {
            return new Query(this);
        }
    }
}
