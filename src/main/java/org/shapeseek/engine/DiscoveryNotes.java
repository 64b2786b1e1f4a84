package org.shapeseek.engine;

import java.io.IOException;
import java.util.Optional;
import org.shapeseek.concurrent.Cancellation;
import org.shapeseek.index.format.SeriesSummary;
import org.shapeseek.index.read.SeriesReader;
import org.shapeseek.query.DiscoverySpec;
import org.shapeseek.query.QueryFields;
import org.shapeseek.query.SeriesSelection;
import org.shapeseek.search.IndexView;
import org.shapeseek.series.SeriesInfo;
import org.shapeseek.series.Time;
import org.shapeseek.text.Decimals;

/** Words the reasons why a request found no anomaly or no motif. */
record DiscoveryNotes(IndexView view, SeriesReader viewed, DiscoverySpec spec, Cancellation cancellation) {
    String noAnomaly() throws IOException {
        int length = spec.lengths()[0];
        Optional<String> lack = lack(spec.where(), spec.where(), length);
        if (lack.isPresent()) {
            return lack.get();
        }
        SeriesSelection others = spec.comparesSeries() ? spec.against() : spec.where();
        return lack(others, spec.against(), length)
                .map(note -> "in against, " + note)
                .orElse("no candidate has a neighbour: a window of " + length
                        + " points needs another that does not overlap it"
                        + (hasWindowFilters() ? ", and must pass the filters; loosen them, or give" : "; give")
                        + " a shorter duration, or compare with more points through against");
    }

    /** @param candidates how many windows passed the filters */
    String noMotif(int length, int candidates) throws IOException {
        if (candidates == 0) {
            return lack(spec.where(), spec.where(), length)
                    .orElse("no window of " + length + " points passes the filters");
        }
        return "no two separate stretches of " + length + " points have a similarity of "
                + Decimals.format(spec.minSimilarity())
                + " or more, flat ones aside; lower minSimilarity, or try another duration";
    }

    private boolean hasWindowFilters() {
        return spec.where().maxGap() != null
                || spec.where().align() != null
                || QueryFields.VALUE_FILTERS.stream().anyMatch(spec.fields()::has);
    }

    /** A note if the series of one selection have no window of this length within the times of another. */
    private Optional<String> lack(SeriesSelection series, SeriesSelection times, int length) throws IOException {
        ChosenSeries chosen = new ChosenSeries(view, series);
        long[] most = {0};
        chosen.forEach(stored -> {
            cancellation.check();
            most[0] = Math.max(most[0], times.suits(stored.from().kind()) ? pointsWithin(stored.name(), times) : 0);
            return most[0] < length;
        });
        boolean dated = times.from() != null || times.to() != null;
        if (most[0] == 0) {
            SeriesSelection both = new SeriesSelection(
                    series.series(),
                    series.labels(),
                    times.from(),
                    times.to(),
                    null,
                    times.view(),
                    null,
                    times.clock());
            Time asOf = times.view().asOf();
            return new EmptyFilterFinder(view)
                    .explain(both, () -> chosen.anyNamed(_ -> true))
                    .or(() -> Optional.of(
                            asOf == null ? "the index has no series" : "no chosen series has points as of " + asOf));
        }
        return most[0] >= length
                ? Optional.empty()
                : Optional.of("no series is long enough: a window has " + length + " points, and the longest has "
                        + most[0] + (dated ? " within from and to; widen them, or give" : "; give")
                        + " a shorter duration");
    }

    private long pointsWithin(String name, SeriesSelection times) throws IOException {
        SeriesSummary summary = viewed.summary(name);
        if (summary == null) {
            return 0;
        }
        SeriesInfo info = summary.info();
        long end = times.to() == null ? info.points() : viewed.countBefore(info, times.lastKey() + 1);
        return end - (times.from() == null ? 0 : viewed.countBefore(info, times.firstKey()));
    }
}
