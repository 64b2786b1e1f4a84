package org.shapeseek.query;

import static java.util.Objects.requireNonNullElse;

import java.time.ZoneId;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.shapeseek.field.RawValue;
import org.shapeseek.series.Names;
import org.shapeseek.series.ShapeseekException;
import org.shapeseek.series.Time;
import org.shapeseek.text.Text;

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

    final SearchSpec spec;

    Query(SearchSpec spec) {
        this.spec = spec;
    }

    /** Starts a query. */
    public static Builder builder() {
        return new Builder();
    }

    /** The mode, as given or by default. */
    public Mode mode() {
        return spec.mode();
    }

    /** Collects a query's fields. A bad value, or a bad mix of them, throws a {@link ShapeseekException}. */
    public static final class Builder {
        private final Map<String, Object> fields = new LinkedHashMap<>();

        private final List<Map<String, Object>> channels = new ArrayList<>();

        private Builder() {}

        private Builder set(String field, @Nullable Object value) {
            fields.put(field, requireNonNullElse(value, RawValue.NULL));
            return this;
        }

        /** Also checks the value at once. The others are checked by {@link #build}. */
        private Builder setChecked(String field, Object value) {
            QueryFields.named(field).read(value);
            return set(field, value);
        }

        private static @Nullable String word(@Nullable Enum<?> constant) {
            return constant == null ? null : Text.word(constant);
        }

        /** Looks for the shape of these values. */
        public Builder pattern(double... values) {
            return set("pattern", values.clone());
        }

        /** Looks for a shape that is typed as numbers, such as {@code [3, 1, 2]}, or as notes, such as {@code C4 E4 G4}. */
        public Builder pattern(String typed) {
            return pattern(PatternParser.parse(typed));
        }

        /** Looks for these steps, such as {@code D10 U5}: {@code U} up, {@code D} down, {@code R} repeat, {@code ?} any, {@code [UR]} either. */
        public Builder contour(String steps) {
            return setChecked("contour", steps);
        }

        /** Looks for a named shape, such as {@code double-bottom}. It stands for a pattern, a mode and options, which the other methods override. */
        public Builder shape(String name) {
            return setChecked("shape", name);
        }

        /** Looks elsewhere for the shape of a stored series from this 0-based offset on. */
        public Builder like(String name, long start, int length) {
            return setChecked("like", Map.of("series", name, "start", start, "length", length));
        }

        /** Looks elsewhere for the shape of a stored series within two times, both included. */
        public Builder like(String name, Time first, Time last) {
            return setChecked("like", Map.of("series", name, "from", first, "to", last));
        }

        /** Looks elsewhere for the shape of a stored series' latest points. */
        public Builder likeLast(String name, int length) {
            return setChecked("like", Map.of("series", name, "last", length));
        }

        /** With {@link #every}, the same as a time, such as {@code 3d}. */
        public Builder likeLast(String name, String time) {
            return set("like", Map.of("series", name, "last", time));
        }

        /** The rule. The default is {@link Mode#NEAREST}, or {@link Mode#EXACT} for a contour. */
        public Builder mode(Mode value) {
            return set("mode", word(value));
        }

        /** The most that one point may be off. */
        public Builder delta(double value) {
            return set("delta", value);
        }

        /** The most that all points may be off, in sum. */
        public Builder gamma(double value) {
            return set("gamma", value);
        }

        /** How equal values rank. The default is {@link Ties#EQUAL}. */
        public Builder ties(Ties value) {
            return set("ties", word(value));
        }

        /** For {@link Mode#EXACT}: compares only points that are at most this far apart. */
        public Builder lookback(int points) {
            return set("lookback", points);
        }

        /** For {@link Mode#ALMOST}: moves smaller than this do not count. */
        public Builder tolerance(double value) {
            return set("tolerance", value);
        }

        /** For {@link Mode#ALMOST}: the pattern's own tolerance, where it is on another scale than the series. */
        public Builder patternTolerance(double value) {
            return set("patternTolerance", value);
        }

        /** For {@link Mode#PARAMETERIZED}: the lowest and the highest new name. The default is all integers. */
        public Builder alphabet(long low, long high) {
            return setChecked("alphabet", List.of(low, high));
        }

        /** For {@link Mode#VALUE}: first shifts each window to start on the pattern's first value. */
        public Builder transpose(boolean value) {
            return set("transpose", value);
        }

        /** For {@link Mode#CORRELATION}: allows an uneven pace, in which a point may come this many points early or late. */
        public Builder warp(int points) {
            return setChecked("warp", points);
        }

        /** The same, as a share of the window's length such as {@code 10%}. */
        public Builder warp(String share) {
            return setChecked("warp", share);
        }

        /** For {@link Mode#NEAREST} and {@link Mode#CORRELATION}: stretches or shrinks the pattern to this many points. */
        public Builder duration(int points) {
            return duration(points, points);
        }

        /** The same for the {@link #lengths} of a range. With a {@code swing}, it keeps the hits whose length is in the range, in any mode. */
        public Builder duration(int shortest, int longest) {
            return setChecked("duration", List.of(shortest, longest));
        }

        /** How many lengths of a range are tried: by default 512 for {@link Mode#CORRELATION} with no warp, and else 24. A range with more is tried at even ratios. */
        public Builder lengths(int count) {
            return setChecked("lengths", count);
        }

        /** With {@link #every}, the same as times, such as {@code 2d} and {@code 3w}. Both may be the same. */
        public Builder duration(String shortest, String longest) {
            return set("duration", List.of(shortest, longest));
        }

        /** For {@link Mode#NEAREST} and {@link Mode#CORRELATION}: leaves out the windows with a lower {@link Hit#similarity}. */
        public Builder minSimilarity(double least) {
            return setChecked("minSimilarity", least);
        }

        /** Matches the pattern against turning points: the highs and lows from which a series then moved this far. */
        public Builder swing(double units) {
            return setChecked("swing", units);
        }

        /** The same, as a share of the turning point's own magnitude, such as {@code 8%}. */
        public Builder swing(String share) {
            return setChecked("swing", share);
        }

        /** With a swing, takes a series' last extreme as a turning point too. A hit that ends on it has no {@link Hit#confirmed}. */
        public Builder unconfirmed(boolean value) {
            return set("unconfirmed", value);
        }

        /** For {@link Mode#NEAREST} and {@link Mode#CORRELATION}: also tries the pattern upside down. Those hits are {@link Hit#flipped}. */
        public Builder flipped(boolean value) {
            return set("flipped", value);
        }

        /** For a bounded search: joins matches at consecutive starts into one hit. */
        public Builder runs(boolean value) {
            return set("runs", value);
        }

        /** Keeps only matches whose highest value is at least this far above their lowest. */
        public Builder minHeight(double units) {
            return setChecked("minHeight", units);
        }

        /** The same, as a share of the magnitude of the match's first value, such as {@code 20%}. */
        public Builder minHeight(String share) {
            return setChecked("minHeight", share);
        }

        /** Keeps only matches whose highest value is at most this far above their lowest. */
        public Builder maxHeight(double units) {
            return setChecked("maxHeight", units);
        }

        /** The same, as a share of the magnitude of the match's first value. */
        public Builder maxHeight(String share) {
            return setChecked("maxHeight", share);
        }

        /** Searches only windows with no value below this. */
        public Builder minValue(double least) {
            return setChecked("minValue", least);
        }

        /** Searches only windows with no value above this. */
        public Builder maxValue(double most) {
            return setChecked("maxValue", most);
        }

        /** Keeps only matches that start among this many first points of their series. */
        public Builder startsWithin(long points) {
            return setChecked("startsWithin", points);
        }

        /** Keeps only matches that end among this many last points of their series. */
        public Builder endsWithin(long points) {
            return setChecked("endsWithin", points);
        }

        /** Adds a channel that must move as it did during the example. A {@code *} in the path's last part stands for the example's other channels. */
        public Builder with(String path) {
            return with(Channel.of(path));
        }

        /** Adds a channel that must do something during a match. There may be up to 64. */
        public Builder with(Channel channel) {
            channels.add(channel.fields);
            return setChecked("with", List.copyOf(channels));
        }

        /** Which of equally good matches come first. The default is {@link Tiebreak#NAME}. */
        public Builder tiebreak(Tiebreak value) {
            return set("tiebreak", word(value));
        }

        /** Searches only series whose names fit: {@code *} is any run of characters, and {@code ?} is one. */
        public Builder series(String glob) {
            return set("series", glob);
        }

        /** Searches only series that have all these labels. */
        public Builder labels(Map<String, String> required) {
            return set("labels", Names.checkLabels(required));
        }

        /** Searches only windows that start at this time or later. */
        public Builder from(Time time) {
            return set("from", time);
        }

        /** Searches only windows that end at this time or earlier. A date includes its day. */
        public Builder to(Time time) {
            return set("to", time);
        }

        /** Searches only windows with no longer step than this: a time such as {@code 90s} or {@code 4d}, or a number of rows. */
        public Builder maxGap(String step) {
            return setChecked("maxGap", step);
        }

        /** Sees the series as they were at this time: later points do not exist. A date includes its day. */
        public Builder asOf(Time time) {
            return set("asOf", time);
        }

        /** Makes one point of each step, such as {@code 5m}, {@code 1d} or {@code 3mo}, or a number for numbered series. Offsets and lengths then count steps. */
        public Builder every(String step) {
            return setChecked("every", step);
        }

        /** With {@link #every}, a step's value: {@code mean} (the default), {@code last}, {@code first}, {@code min}, {@code max}, {@code sum} or {@code chart}. */
        public Builder aggregate(String rule) {
            return setChecked("aggregate", rule);
        }

        /** With {@link #every}, the value of an empty step: {@code none} (the default), {@code previous} or {@code zero}. */
        public Builder fill(String rule) {
            return setChecked("fill", rule);
        }

        /** Makes steps of whole days follow this zone's calendar, in series that are stored in UTC. */
        public Builder zone(ZoneId zone) {
            return set("zone", zone.getId());
        }

        /** Searches only windows that start at the first point in such a step: with {@code 1d}, at midnight. */
        public Builder align(String step) {
            return setChecked("align", step);
        }

        /** Drops a match that starts fewer points than this from a better hit. Where all windows are ranked, the default is no overlap. */
        public Builder spacing(long points) {
            return setChecked("spacing", points);
        }

        /** Drops a match that shares more than this many points with a better hit. It is the other way to say {@link #spacing}. */
        public Builder overlap(int points) {
            return setChecked("overlap", points);
        }

        /** The same, as a share of the shorter of the two, such as {@code 25%}. */
        public Builder overlap(String share) {
            return setChecked("overlap", share);
        }

        /** Keeps only first sightings: the matches that no match known earlier is too near. The overlap is then 50% by default. A ranking search needs {@link #minSimilarity}. */
        public Builder firstSeen(boolean value) {
            return set("firstSeen", value);
        }

        /** The most hits to return, 20 by default. With 0, the search only counts. */
        public Builder limit(int hits) {
            return setChecked("limit", hits);
        }

        /** Gives each hit up to this many following values, and the result an {@link Outcome}. */
        public Builder horizon(int points) {
            return setChecked("horizon", points);
        }

        /** With {@link #every}, the same as a time, such as {@code 5d}. */
        public Builder horizon(String time) {
            return set("horizon", time);
        }

        /** Overrides the planner. */
        public Builder strategy(Strategy value) {
            return set("strategy", word(value));
        }

        /** Past this many milliseconds, the search stops with an error. */
        public Builder timeoutMs(double millis) {
            return setChecked("timeoutMs", millis);
        }

        /** Checks the fields against each other. */
        public Query build() {
            return SearchSpec.read(fields).toQuery();
        }
    }
}
