package org.shapeseek.engine;

import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.apache.lucene.util.IOSupplier;
import org.shapeseek.index.format.SeriesSummary;
import org.shapeseek.query.SeriesSelection;
import org.shapeseek.search.IndexView;
import org.shapeseek.series.SeriesInfo;
import org.shapeseek.series.Time;
import org.shapeseek.text.Text;

/** Finds the filter that has left a search with no series to look in. */
record EmptyFilterFinder(IndexView view) {
    /**
     * A note that names it, if one is to blame.
     *
     * @param hasSeries tells whether any series has the selection's names and labels
     */
    Optional<String> explain(SeriesSelection where, IOSupplier<Boolean> hasSeries) throws IOException {
        if (!where.isActive()) {
            return Optional.empty();
        }
        String glob = where.series().toString();
        boolean dated = where.from() != null || where.to() != null;
        List<SeriesSummary> named = view.list(where.series(), null, dated ? Shapeseek.MAX_PAGE : 1);
        if (named.isEmpty()) {
            return where.series().matchesAll()
                    ? Optional.empty()
                    : Optional.of("series " + Text.quote(glob) + " fits no series' whole name"
                            + NameGuess.of(view, glob).suggestion());
        }
        if (!hasSeries.get()) {
            String labels = where.labels().entrySet().stream()
                    .map(label -> Text.quote(label.getKey() + "=" + label.getValue()))
                    .collect(Collectors.joining(" and "));
            return Optional.of("labels leaves no series: none"
                    + (where.series().matchesAll() ? "" : " that fits " + Text.quote(glob)) + " has " + labels);
        }
        if (!dated) {
            return Optional.empty();
        }
        List<SeriesInfo> chosen = named.stream()
                .map(SeriesSummary::info)
                .filter(info ->
                        info.labels().entrySet().containsAll(where.labels().entrySet())
                                && info.from().kind().isCalendar() == where.isCalendar())
                .toList();
        return Optional.of(explainTimes(where, named.size() < Shapeseek.MAX_PAGE ? chosen : List.of()));
    }

    /** The chosen series are all of them, or none where they are too many to look through. */
    private static String explainTimes(SeriesSelection where, List<SeriesInfo> chosen) {
        Comparator<Time> order = Comparator.comparingLong(Time::key);
        Optional<Time> tooEarly =
                chosen.stream().map(SeriesInfo::to).max(order).filter(last -> last.key() < where.firstKey());
        Optional<Time> tooLate =
                chosen.stream().map(SeriesInfo::from).min(order).filter(first -> first.key() > where.lastKey());
        if (tooEarly.isPresent()) {
            return "from " + where.from() + " leaves no series: the chosen ones end by " + tooEarly.get();
        }
        if (tooLate.isPresent()) {
            return "to " + where.to() + " leaves no series: the chosen ones start at " + tooLate.get() + " or later";
        }
        return "no window of this length passes the filters" + (where.from() == null ? "" : " from " + where.from())
                + (where.to() == null ? "" : " to " + where.to());
    }
}
