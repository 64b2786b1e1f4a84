package org.shapeseek.search.steps;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.shapeseek.concurrent.Cancellation;
import org.shapeseek.index.read.DamageReport;
import org.shapeseek.index.read.SeriesListing;
import org.shapeseek.index.read.SeriesReader;
import org.shapeseek.index.read.Snapshot;
import org.shapeseek.index.read.ViewedSeries;
import org.shapeseek.query.SearchSpec;
import org.shapeseek.query.SeriesSelection;
import org.shapeseek.series.Names;
import org.shapeseek.series.SeriesInfo;

/**
 * The chosen series that reach into a search's {@code from} and {@code to}, and have too few points there for any match.
 *
 * @param nearest the one with the most points there, and of several the first by name
 * @param points how many it has
 */
public record ShortSeries(long count, String nearest, long points) {

    /** Counts them in one index or shard. */
    public static Optional<ShortSeries> in(Snapshot snapshot, SearchSpec query, Cancellation cancellation)
            throws IOException {
        SeriesSelection where = query.where();
        SeriesReader viewed = ViewedSeries.of(snapshot, where.view(), cancellation);
        List<ShortSeries> found = new ArrayList<>();
        for (SeriesListing listing = snapshot.list(where.series(), null, cancellation); listing.next(); ) {
            DamageReport.orElse(() -> check(viewed, listing.summary().info(), query), Optional.<ShortSeries>empty())
                    .ifPresent(found::add);
        }
        cancellation.check(); // A cancelled read looks like a damaged one.
        return sum(found);
    }

    private static Optional<ShortSeries> check(SeriesReader viewed, SeriesInfo info, SearchSpec query)
            throws IOException {
        SeriesSelection where = query.where();
        if (!where.chooses(info)
                || info.to().key() < where.firstKey()
                || info.from().key() > where.lastKey()) {
            return Optional.empty();
        }
        long points =
                viewed.countBefore(info, Math.min(where.lastKey(), info.to().key()) + 1)
                        - viewed.countBefore(info, where.firstKey());
        return points < query.shortest() ? Optional.of(new ShortSeries(1, info.name(), points)) : Optional.empty();
    }

    /** Those of several parts that share no series. */
    public static Optional<ShortSeries> sum(List<ShortSeries> parts) {
        return parts.stream()
                .min(Comparator.comparingLong(ShortSeries::points)
                        .reversed()
                        .thenComparing(ShortSeries::nearest, Names.ORDER))
                .map(best -> new ShortSeries(
                        parts.stream().mapToLong(ShortSeries::count).sum(), best.nearest, best.points));
    }
}
