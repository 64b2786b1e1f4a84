package org.shapeseek.query;

import static java.util.Objects.requireNonNullElse;

import java.time.ZoneId;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.shapeseek.field.RawValue;
import org.shapeseek.series.Names;
import org.shapeseek.series.Time;

/**
 * A request for anomalies or for motifs. It is immutable, and needs no field. The fields are checked when it is run, since some
 * are for only one of the two.
 *
 * {@snippet :
 * DiscoveryQuery query = DiscoveryQuery.builder().series("plant/pump1").duration(200).build();
 * }
 */
public final class DiscoveryQuery {
    final Map<String, Object> fields;

    private DiscoveryQuery(Map<String, Object> fields) {
        this.fields = Collections.unmodifiableMap(new LinkedHashMap<>(fields));
    }

    /** Starts a request. */
    public static Builder builder() {
        return new Builder();
    }

    /** Collects a request's fields. Its methods have the names of the HTTP request's fields. */
    public static final class Builder {
        private final Map<String, Object> fields = new LinkedHashMap<>();
        private final Map<String, Object> against = new LinkedHashMap<>();

        private Builder() {}

        private Builder set(String field, @Nullable Object value) {
            fields.put(field, requireNonNullElse(value, RawValue.NULL));
            return this;
        }

        private Builder setAgainst(String field, @Nullable Object value) {
            against.put(field, requireNonNullElse(value, RawValue.NULL));
            return set("against", Map.copyOf(against));
        }

        /** Looks only in series whose names fit: {@code *} is any run of characters, and {@code ?} is one. */
        public Builder series(String glob) {
            return set("series", glob);
        }

        /** Looks only in series that have all these labels. */
        public Builder labels(Map<String, String> required) {
            return set("labels", Names.checkLabels(required));
        }

        /** Finds only stretches that start at this time or later. */
        public Builder from(Time time) {
            return set("from", time);
        }

        /** Finds only stretches that end at this time or earlier. A date includes its day. */
        public Builder to(Time time) {
            return set("to", time);
        }

        /** How many points a stretch has. Without it, anomalies have 16 to 768, and motifs take a length from the data. */
        public Builder duration(int points) {
            return set("duration", points);
        }

        /** For anomalies: a range of lengths. */
        public Builder duration(int shortest, int longest) {
            return set("duration", List.of(shortest, longest));
        }

        /** With {@link #every}, the same as a time such as {@code 1d}, or for anomalies a range such as {@code 2d-3w}. */
        public Builder duration(String time) {
            return set("duration", time);
        }

        /** For anomalies: how many lengths of the range are tried, 12 by default. */
        public Builder lengths(int count) {
            return set("lengths", count);
        }

        /** For anomalies: compares with the series whose names fit, in place of each series' own history. */
        public Builder againstSeries(String glob) {
            return setAgainst("series", glob);
        }

        /** For anomalies: compares with the series that have all these labels. */
        public Builder againstLabels(Map<String, String> required) {
            return setAgainst("labels", Names.checkLabels(required));
        }

        /** For anomalies: compares only with stretches that start at this time or later. */
        public Builder againstFrom(Time time) {
            return setAgainst("from", time);
        }

        /** For anomalies: compares only with stretches that end at this time or earlier. */
        public Builder againstTo(Time time) {
            return setAgainst("to", time);
        }

        /** For motifs: how like its example each member must be, 0.9 by default. */
        public Builder minSimilarity(double least) {
            return set("minSimilarity", least);
        }

        /** For motifs: the most members to list for each, 20 by default. */
        public Builder members(int most) {
            return set("members", most);
        }

        /** The most anomalies or motifs to find: 5 by default, and up to 100. */
        public Builder limit(int most) {
            return set("limit", most);
        }

        /** How many points two results may share. The default is none for anomalies, and a quarter for motifs. */
        public Builder overlap(int points) {
            return set("overlap", points);
        }

        /** The same, as a share of the shorter of the two, such as {@code 25%}. */
        public Builder overlap(String share) {
            return set("overlap", share);
        }

        /** As {@link Query.Builder#minHeight(double)}. */
        public Builder minHeight(double units) {
            return set("minHeight", units);
        }

        /** As {@link Query.Builder#minHeight(String)}. */
        public Builder minHeight(String share) {
            return set("minHeight", share);
        }

        /** As {@link Query.Builder#maxHeight(double)}. */
        public Builder maxHeight(double units) {
            return set("maxHeight", units);
        }

        /** As {@link Query.Builder#maxHeight(String)}. */
        public Builder maxHeight(String share) {
            return set("maxHeight", share);
        }

        /** As {@link Query.Builder#minValue(double)}. */
        public Builder minValue(double least) {
            return set("minValue", least);
        }

        /** As {@link Query.Builder#maxValue(double)}. */
        public Builder maxValue(double most) {
            return set("maxValue", most);
        }

        /** As {@link Query.Builder#maxGap(String)}. */
        public Builder maxGap(String step) {
            return set("maxGap", step);
        }

        /** As {@link Query.Builder#asOf(Time)}. */
        public Builder asOf(Time time) {
            return set("asOf", time);
        }

        /** As {@link Query.Builder#every(String)}. */
        public Builder every(String step) {
            return set("every", step);
        }

        /** As {@link Query.Builder#aggregate(String)}. */
        public Builder aggregate(String rule) {
            return set("aggregate", rule);
        }

        /** As {@link Query.Builder#fill(String)}. */
        public Builder fill(String rule) {
            return set("fill", rule);
        }

        /** As {@link Query.Builder#zone(ZoneId)}. */
        public Builder zone(ZoneId zone) {
            return set("zone", zone.getId());
        }

        /** As {@link Query.Builder#align(String)}. */
        public Builder align(String step) {
            return set("align", step);
        }

        /** As {@link Query.Builder#timeoutMs(double)}. */
        public Builder timeoutMs(double millis) {
            return set("timeoutMs", millis);
        }

        /** The request as it is now. */
        public DiscoveryQuery build() {
            return new DiscoveryQuery(fields);
        }
    }
}
