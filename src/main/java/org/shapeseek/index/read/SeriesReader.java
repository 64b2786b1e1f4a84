package org.shapeseek.index.read;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.shapeseek.index.format.Profile;
import org.shapeseek.index.format.SeriesSummary;
import org.shapeseek.series.Names;
import org.shapeseek.series.PointReader;
import org.shapeseek.series.SeriesInfo;
import org.shapeseek.series.SeriesSource;
import org.shapeseek.series.TimeKind;

/** Series that can be looked up and read, all as they were at one moment. */
public interface SeriesReader {
    Profile profile() throws IOException;

    /** The summary of a series, or null if there is none of that name. One that is damaged is refused. */
    @Nullable
    SeriesSummary summary(String name) throws IOException;

    /** Whether there is a series of this name, even one too damaged to read. */
    default boolean contains(String name) throws IOException {
        return summary(name) != null;
    }

    /** Reads a series' points from offset {@code from} up to {@code to}, which must not be past its end. */
    PointReader read(String name, long from, long to) throws IOException;

    /** Reads a series' points from this offset, which may be past its end, to its end. */
    default PointReader readFrom(String name, long from) throws IOException {
        long points = require(name, "series").info().points();
        return read(name, Math.min(from, points), points);
    }

    /** The same, for a caller that has no more use for an earlier reader of that series, which may be able to skip ahead. */
    default PointReader readFrom(String name, long from, PointReader earlier) throws IOException {
        return readFrom(name, from);
    }

    /** Whether a series' last point stays as it is when more are appended. */
    default boolean endsFinal() {
        return true;
    }

    /** The kind of a series' times. */
    default TimeKind kind(String name) throws IOException {
        return require(name, "series").info().from().kind();
    }

    /** How many of a series' points are earlier than the time with this key. */
    long countBefore(SeriesInfo series, long key) throws IOException;

    /** The summary of a series that a request's field names. */
    default SeriesSummary require(String name, String field) throws IOException {
        SeriesSummary summary = summary(name);
        if (summary == null) {
            throw Names.notFound(name, field);
        }
        return summary;
    }

    /** A whole series, to be read while this is open. */
    default SeriesSource source(SeriesSummary summary) {
        SeriesInfo info = summary.info();
        return summary.source(() -> read(info.name(), 0, info.points()));
    }
}
