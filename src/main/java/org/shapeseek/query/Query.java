package org.shapeseek.query;

import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.shapeseek.match.Matcher;
import org.shapeseek.series.Decimals;
import org.shapeseek.series.Glob;
import org.shapeseek.series.Internal;
import org.shapeseek.series.Names;
import org.shapeseek.series.ShapeseekException;
import org.shapeseek.series.Text;
import org.shapeseek.series.Time;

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

    /** The furthest that a search looks past a hit, in points. */
    public static final int MAX_HORIZON = 10_000;

    private static final int DEFAULT_LIMIT = 20;
    private static final int MAX_NEXT_VALUES = 5_000_000;

    final Target target;
    final Rule rule;
    final Where where;
    final Options options;

    /** How the hits are found and returned. */
    record Options(
            @Nullable Long spacing,
            @Nullable Integer limit,
            int horizon,
            Strategy strategy,
            @Nullable Duration timeout,
            int maxLength) {}

    Query(Target target, Rule rule, Where where, Options options) {
        this.target = target;
        this.rule = rule;
        this.where = where;
        this.options = options;
        target.check(rule);
        if (example() == null && length() > options.maxLength) {
            throw ShapeseekException.badField(
                    target.field(),
                    target.field() + " must have at most " + options.maxLength + " points on this server, got "
                            + length());
        }
        if ((long) limit() * horizon() > MAX_NEXT_VALUES) {
            throw ShapeseekException.badField(
                    "horizon",
                    "limit times horizon must be at most " + Text.grouped(MAX_NEXT_VALUES) + ", got " + limit()
                            + " and " + horizon());
        }
    }

    /** Starts a query. */
    public static Builder builder() {
        return new Builder();
    }

    /** The mode, as given or by default. */
    public Mode mode() {
        return rule.mode();
    }

    /** The example that must be looked up before this query can run, if there is one. */
    @Internal
    public @Nullable Example example() {
        return target instanceof Target.Like(Example example) ? example : null;
    }

    /** This query with its example's values as the pattern. */
    @Internal
    public Query withPattern(double[] values, Example.At source) {
        return new Query(new Target.Values(values, source), rule, where, options);
    }

    /** Where the pattern was taken from. Windows that overlap it are left out. */
    @Internal
    public Example.@Nullable At source() {
        return target instanceof Target.Values values ? values.source : null;
    }

    @Internal
    public boolean isContour() {
        return target instanceof Target.Steps;
    }

    /** How many points a window has. */
    @Internal
    public int length() {
        return target.length();
    }

    /** The matcher, where patterns may be this long. */
    @Internal
    public Matcher matcher(int maxLength) {
        if (length() > maxLength) {
            throw ShapeseekException.badField(
                    target.field(),
                    target.field() + " must have at most " + maxLength + " points, got " + length() + "; shorten it"
                            + (length() <= Matcher.MAX_LENGTH ? ", or reindex with a larger maxPatternLength" : ""));
        }
        return target.matcher(rule);
    }

    @Internal
    public Where where() {
        return where;
    }

    @Internal
    public long spacing() {
        return options.spacing != null ? options.spacing : mode() == Mode.NEAREST ? length() : 1;
    }

    @Internal
    public int limit() {
        return requireNonNullElse(options.limit, DEFAULT_LIMIT);
    }

    @Internal
    public boolean hasLimit() {
        return options.limit != null;
    }

    /** How many following values each hit carries. With 0 there is no outcome. */
    @Internal
    public int horizon() {
        return options.horizon;
    }

    @Internal
    public Strategy strategy() {
        return options.strategy;
    }

    /** The watch with this query's time limit, which starts now. */
    @Internal
    public Watch watched(Watch outer) {
        return options.timeout == null ? outer : outer.within(options.timeout, "timeoutMs");
    }

    /** Refuses what has no meaning where each hit is passed on as it is found. */
    @Internal
    public void requireStreamable(String what) {
        if (mode() == Mode.NEAREST) {
            throw ShapeseekException.badField(
                    "mode",
                    what + " does not take mode nearest, in which every window matches; give another, such as exact");
        }
        if (options.spacing != null) {
            throw ShapeseekException.badField("spacing", what + " does not take spacing; leave it out");
        }
    }

    /** Collects a query's fields. A bad value, or a bad mix of them, throws a {@link ShapeseekException}. */
    public static final class Builder {
        private final Map<String, Target> targets = new TreeMap<>();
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
        private Map<String, String> labels = Map.of();
        private @Nullable Time from;
        private @Nullable Time to;
        private @Nullable MaxGap maxGap;
        private @Nullable Long spacing;
        private @Nullable Integer limit;
        private int horizon;
        private Strategy strategy = Strategy.AUTO;
        private @Nullable Duration timeout;
        private int maxLength = Integer.MAX_VALUE;

        private Builder() {}

        private Builder aim(Target target) {
            targets.put(target.field(), target);
            return this;
        }

        /** Looks for the shape of these values. */
        public Builder pattern(double... values) {
            return aim(new Target.Values(values.clone(), null));
        }

        /** Looks for a shape that is typed as numbers, such as {@code [3, 1, 2]}, or as notes, such as {@code C4 E4 G4}. */
        public Builder pattern(String typed) {
            return pattern(Patterns.parse(typed));
        }

        /** Looks for these steps, such as {@code D10 U5}: {@code U} up, {@code D} down, {@code R} repeat, {@code ?} any. */
        public Builder contour(String steps) {
            return aim(new Target.Steps(steps, Contours.parse(steps)));
        }

        /** Looks elsewhere for the shape of a stored series from this 0-based offset on. */
        public Builder like(String name, long start, int length) {
            return aim(new Target.Like(new Example.At(name, start, length)));
        }

        /** Looks elsewhere for the shape of a stored series within two times, both included. */
        public Builder like(String name, Time first, Time last) {
            return aim(new Target.Like(new Example.Between(name, first, last)));
        }

        /** Looks elsewhere for the shape of a stored series' latest points. */
        public Builder likeLast(String name, int length) {
            return aim(new Target.Like(new Example.Last(name, length)));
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

        /** Searches only series that have all these labels. */
        public Builder labels(Map<String, String> required) {
            labels = Names.checkLabels(required);
            return this;
        }

        /** Searches only windows that start at this time or later. */
        public Builder from(Time time) {
            from = time;
            return this;
        }

        /** Searches only windows that end at this time or earlier. A date includes its day. */
        public Builder to(Time time) {
            to = time;
            return this;
        }

        /** Searches only windows with no longer step than this: a time such as {@code 90s} or {@code 4d}, or a number of rows. */
        public Builder maxGap(String step) {
            maxGap = MaxGap.parse(step);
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
            limit = inRange("limit", hits, 0, MAX_LIMIT);
            return this;
        }

        /** Gives each hit up to this many following values, and the result an {@link Outcome}. */
        public Builder horizon(int points) {
            horizon = inRange("horizon", points, 1, MAX_HORIZON);
            return this;
        }

        /** Overrides the planner. */
        public Builder strategy(Strategy value) {
            strategy = value;
            return this;
        }

        /** Past this many milliseconds, the search stops with an error. */
        public Builder timeoutMs(double millis) {
            if (!(millis > 0)) {
                throw ShapeseekException.badField(
                        "timeoutMs", "timeoutMs must be above 0, got " + Decimals.format(millis));
            }
            timeout = Duration.ofNanos((long) (millis * 1e6));
            return this;
        }

        /** A server's own limit on the pattern's length. */
        @Internal
        public Builder maxLength(int points) {
            maxLength = points;
            return this;
        }

        private static int inRange(String field, int value, int least, int most) {
            if (value < least || value > most) {
                throw ShapeseekException.badField(
                        field, field + " must be from " + least + " to " + most + ", got " + value);
            }
            return value;
        }

        /** Checks the fields against each other. */
        public Query build() {
            if (targets.size() != 1) {
                throw ShapeseekException.badField(
                        "pattern",
                        "give exactly one of pattern, contour and like, got "
                                + (targets.isEmpty() ? "none" : String.join(" and ", targets.keySet())));
            }
            Target target = targets.values().iterator().next();
            if (target instanceof Target.Steps && mode != null && mode != Mode.EXACT) {
                throw ShapeseekException.badField(
                        "mode", "a contour is always matched exactly; leave out mode " + mode + ", or give a pattern");
            }
            Mode chosen = requireNonNullElse(mode, target instanceof Target.Steps ? Mode.EXACT : Mode.NEAREST);
            return new Query(
                    target,
                    new Rule(chosen, delta, gamma, ties, lookback, tolerance, patternTolerance, alphabet, transpose),
                    new Where(series, labels, from, to, maxGap),
                    new Options(spacing, limit, horizon, strategy, timeout, maxLength));
        }
    }
}
