package org.shapeseek.cli;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.shapeseek.series.ShapeseekException;
import picocli.CommandLine.Option;

/** The flags that take a pattern from a stored series. */
final class LikeOptions {
    @Option(
            names = "--like",
            order = 5,
            paramLabel = "SERIES",
            description = "The shape of a stretch of this series, elsewhere. Say which stretch with the next flags.")
    @Nullable
    String series;

    @Option(names = "--last", order = 6, paramLabel = "M", description = "Its last M points.")
    @Nullable
    Integer last;

    @Option(names = "--start", order = 7, paramLabel = "N", description = "From this 0-based offset, with --length.")
    @Nullable
    Long start;

    @Option(names = "--length", order = 7, paramLabel = "M", description = "So many points.")
    @Nullable
    Integer length;

    @Option(names = "--like-from", order = 8, paramLabel = "TIME", description = "From this time, with --like-to.")
    @Nullable
    String from;

    @Option(names = "--like-to", order = 8, paramLabel = "TIME", description = "Up to this time, included.")
    @Nullable
    String to;

    /** The field {@code like} that these flags make, or null if none was used. */
    @Nullable
    Map<String, Object> field() {
        long given = given();
        if (series != null && last != null && given == 2) {
            return Map.of("series", series, "last", last);
        } else if (series != null && start != null && length != null && given == 3) {
            return Map.of("series", series, "start", start, "length", length);
        } else if (series != null && from != null && to != null && given == 3) {
            Map<String, Object> between = new HashMap<>(Map.of("series", series, "from", from, "to", to));
            LooseArguments.completeYearBesideDate(between);
            return between;
        } else if (given > 0) {
            throw incomplete("SERIES");
        }
        return null;
    }

    private long given() {
        return Stream.of(series, last, start, length, from, to)
                .filter(Objects::nonNull)
                .count();
    }

    /** Whether it names a series, and no stretch of it. */
    boolean lacksStretch() {
        return series != null && given() == 1;
    }

    static ShapeseekException incomplete(String name) {
        return ShapeseekException.badField(
                "like",
                "--like " + name
                        + " goes with --last M, with --start N and --length M, or with --like-from and --like-to");
    }
}
