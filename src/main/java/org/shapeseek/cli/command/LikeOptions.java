package org.shapeseek.cli.command;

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
            paramLabel = "SERIES",
            description = "Take the shape from a stored series, with --last, --start or --like-from.")
    @Nullable
    String series;

    @Option(names = "--last", paramLabel = "M", description = "With --like: its last M points, or a time such as 3d.")
    @Nullable
    String last;

    @Option(names = "--start", paramLabel = "N", description = "With --like: from this offset, counted from 0.")
    @Nullable
    Long start;

    @Option(names = "--length", paramLabel = "M", description = "With --start: so many points.")
    @Nullable
    Integer length;

    @Option(names = "--like-from", paramLabel = "TIME", description = "With --like: from this time.")
    @Nullable
    String from;

    @Option(names = "--like-to", paramLabel = "TIME", description = "With --like-from: up to and including this time.")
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
