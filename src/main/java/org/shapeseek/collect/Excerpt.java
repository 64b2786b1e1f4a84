package org.shapeseek.collect;

import java.util.Arrays;
import java.util.List;
import org.shapeseek.query.Hit;
import org.shapeseek.series.Time;

/**
 * What a hit shows of its series.
 *
 * @param array holds the values from {@code offset} on. The matches of a stream share it, since most never become hits.
 * @param known the time of the point at which the match is known
 */
@SuppressWarnings("ArrayRecordComponent") // Excerpts are never compared.
public record Excerpt(
        double[] array, int offset, int count, Time from, Time to, Time known, List<Hit.Stretch> channels) {
    public Excerpt(double[] values, Time from, Time to, Time known) {
        this(values, 0, values.length, from, to, known, List.of());
    }

    /** The same, with what the channels did meanwhile. */
    public Excerpt with(List<Hit.Stretch> stretches) {
        return new Excerpt(array, offset, count, from, to, known, stretches);
    }

    /** The values, which must not be changed. */
    public double[] values() {
        return count == array.length ? array : Arrays.copyOfRange(array, offset, offset + count);
    }
}
