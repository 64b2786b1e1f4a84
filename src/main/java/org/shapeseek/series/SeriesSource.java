package org.shapeseek.series;

import java.io.IOException;
import java.util.Map;
import org.shapeseek.Internal;

/**
 * A series on its way into an index. It may be far larger than the heap.
 *
 * @param timed false if the times are only row numbers, which an append shifts to follow the stored rows
 * @param rows how many rows the points came from, those with a missing value included
 * @param size how many points there are
 * @param points opens a pass over the points
 */
@Internal
public record SeriesSource(
        String name, Map<String, String> labels, TimeKind kind, boolean timed, long rows, long size, Opener points) {
    /** Starts a pass over the points. */
    @FunctionalInterface
    public interface Opener {
        PointReader open() throws IOException;
    }

    public SeriesSource {
        Names.check(name);
        labels = Names.checkLabels(labels);
    }

    /** The points of a series in memory. */
    public static SeriesSource of(Series series) {
        return series.source();
    }

    /** Refuses a series that would be stored with no points. */
    public void requirePoints() {
        if (size == 0) {
            throw ShapeseekException.badField("values", "a series must have at least one finite value, got none");
        }
    }
}
