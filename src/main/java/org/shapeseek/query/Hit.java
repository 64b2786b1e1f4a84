package org.shapeseek.query;

import java.util.List;
import java.util.SortedMap;
import org.jspecify.annotations.Nullable;
import org.shapeseek.Internal;
import org.shapeseek.match.HitDetails;
import org.shapeseek.series.Time;

/**
 * A window that matches.
 *
 * @param series the name of its series
 * @param start the 0-based offset of its first point
 * @param from the time of its first point
 * @param to the time of its last point
 * @param distance how far it is from the pattern, as the mode measures it
 * @param values its values; with a swing, those of its turning points; of a run, the first 4,096 at most
 * @param renaming in {@link Mode#PARAMETERIZED}, a cheapest new name for each value
 * @param next with a horizon, up to that many of the values that follow
 * @param length how many points it covers
 * @param similarity in {@link Mode#NEAREST} and {@link Mode#CORRELATION}: 1 for the same shape, and about 0 for an unrelated one
 * @param turns with a swing, the offsets of its turning points
 * @param confirmed with a swing, the point that confirms its last turning point, if there is one yet
 * @param nextFrom with a horizon, the value that {@code next} follows, where that is not its last one
 * @param flipped whether it matches the pattern upside down
 * @param channels what each channel did meanwhile, in the order of the query
 */
public record Hit(
        String series,
        long start,
        Time from,
        Time to,
        double distance,
        List<Double> values,
        @Nullable SortedMap<Double, Long> renaming,
        @Nullable List<Double> next,
        long length,
        @Nullable Double similarity,
        @Nullable List<Long> turns,
        @Nullable Confirmation confirmed,
        @Nullable Double nextFrom,
        boolean flipped,
        List<Stretch> channels) {
    /**
     * A channel's points from a hit's first time to its last.
     *
     * @param series the channel's name
     * @param start the 0-based offset of the first
     * @param length how many there are
     * @param values their values; of a channel with no pattern, the first 4,096 at most
     * @param similarity how like its pattern they are, if it has one
     */
    public record Stretch(
            String series,
            long start,
            long length,
            List<Double> values,
            @Nullable Double similarity) {}

    /**
     * The point at which a turning point is first known to be one.
     *
     * @param offset its 0-based offset in the series
     * @param time its time
     */
    public record Confirmation(long offset, Time time) {}

    /** A hit of the pattern as it was given, with no channels. */
    public Hit(
            String series,
            long start,
            Time from,
            Time to,
            double distance,
            List<Double> values,
            @Nullable SortedMap<Double, Long> renaming,
            @Nullable List<Double> next,
            long length,
            @Nullable Double similarity,
            @Nullable List<Long> turns,
            @Nullable Confirmation confirmed,
            @Nullable Double nextFrom) {
        this(
                series,
                start,
                from,
                to,
                distance,
                values,
                renaming,
                next,
                length,
                similarity,
                turns,
                confirmed,
                nextFrom,
                false,
                List.of());
    }

    /** A hit of as many points as it has values, with no similarity. */
    public Hit(
            String series,
            long start,
            Time from,
            Time to,
            double distance,
            List<Double> values,
            @Nullable SortedMap<Double, Long> renaming,
            @Nullable List<Double> next) {
        this(series, start, from, to, distance, values, renaming, next, values.size(), null, null, null, null);
    }

    /** What its mode added. It is no part of the supported API. */
    @Internal
    public HitDetails details() {
        return new HitDetails(renaming);
    }
}
