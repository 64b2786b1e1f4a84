package org.shapeseek.engine;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.shapeseek.concurrent.Cancellation;
import org.shapeseek.index.format.SeriesSummary;
import org.shapeseek.index.read.DamageReport;
import org.shapeseek.query.Example;
import org.shapeseek.query.SearchSpec;
import org.shapeseek.query.SeriesSelection;
import org.shapeseek.search.IndexView;
import org.shapeseek.search.steps.HitPlace;
import org.shapeseek.search.steps.OddSteps;
import org.shapeseek.search.steps.ShortSeries;
import org.shapeseek.search.steps.StepSampler;
import org.shapeseek.text.Text;
import org.shapeseek.view.Fill;
import org.shapeseek.view.Step;
import org.shapeseek.view.StepSample;
import org.shapeseek.view.View;
import org.shapeseek.view.ViewFields;

/** Words the notes that warn where a search's points are not time. */
record TimeNotes(IndexView view, SearchSpec query, Cancellation cancellation) {
    private static final Pattern PRICE_COLUMN = Pattern.compile("(?is)(.*/)?(open|high|low|(adj[ _]?)?close|volume)");

    /** Counting the points of every series is costly, so it is done only if from and to are at most so many hits apart. */
    private static final int NARROW = 4;

    /** A maxGap of so many usual steps lets a long weekend pass, and no hole. */
    private static final int GAP_STEPS = 5;

    List<String> of(List<HitPlace> hits, List<OddSteps> found) throws IOException {
        List<String> notes = new ArrayList<>();
        if (!found.isEmpty()) {
            found.stream()
                    .filter(OddSteps::example)
                    .map(odd -> describe("the example", odd, query.where().view()))
                    .forEach(notes::add);
            hits.stream()
                    .flatMap(hit -> found.stream()
                            .filter(odd -> !odd.example()
                                    && odd.start() == hit.start()
                                    && odd.series().equals(hit.series()))
                            .map(odd -> describe(hit, odd, query.where().view())))
                    .findFirst()
                    .ifPresent(notes::add);
        }
        if (isNarrow(hits)) {
            view.shortSeries(query, cancellation).map(this::describe).ifPresent(notes::add);
        }
        suggestChart(hits).ifPresent(notes::add);
        return notes;
    }

    static String describe(HitPlace hit, OddSteps odd, View seen) {
        return describe("the hit in " + Text.quote(hit.series()) + " at " + hit.from(), odd, seen);
    }

    private static String describe(String subject, OddSteps odd, View seen) {
        boolean calendar = odd.usual().calendar();
        Step every = seen.every();
        Step usual = odd.usual().usual();
        Step longest = StepSample.rounded(calendar, odd.longest());
        String fill = (every == null ? "every " + usual + " with " : "") + "fill previous";
        if (odd.isUneven()) {
            return subject + " has very uneven steps, from " + StepSample.rounded(calendar, odd.shortest()) + " to "
                    + longest + ", and each counts as one point; to compare by time, give " + fill;
        }
        String hole = subject + " spans a hole of " + longest + " after " + odd.before() + ", where the usual step is "
                + usual + "; ";
        if (seen.fill() != Fill.NONE) {
            return hole + "choose another stretch, or a longer maxGap to fill it";
        }
        return hole
                + (odd.example()
                        ? "choose another stretch"
                        : "give maxGap " + StepSample.rounded(calendar, GAP_STEPS * usual.size())
                                + " to leave out such hits")
                + ", or " + fill + " to fill the holes";
    }

    private boolean isNarrow(List<HitPlace> hits) throws IOException {
        SeriesSelection where = query.where();
        if (where.from() == null && where.to() == null) {
            return false;
        }
        HitPlace widest =
                hits.stream().max(Comparator.comparingDouble(HitPlace::span)).orElse(null);
        if (widest == null) {
            return query.limit() > 0;
        }
        SeriesSummary own = where.from() == null || where.to() == null ? view.summary(widest.series()) : null;
        long first = own != null && where.from() == null ? own.info().from().key() : where.firstKey();
        long last = own != null && where.to() == null
                ? Math.min(where.lastKey(), own.info().to().key())
                : where.lastKey();
        return StepSample.between(widest.from().kind(), first, last) <= NARROW * widest.span();
    }

    private String describe(ShortSeries few) {
        View seen = query.where().view();
        return Text.grouped(few.count()) + " series " + (few.count() == 1 ? "was" : "were")
                + " too short within from and to: a match needs " + query.shortest()
                + " points, and the longest, "
                + Text.quote(few.nearest()) + ", has " + few.points() + "; widen them"
                + (seen.fill() != Fill.NONE
                        ? ""
                        : ", or give " + (seen.resamples() ? "" : "every with ")
                                + "fill previous if readings are missing");
    }

    private Optional<String> suggestChart(List<HitPlace> hits) throws IOException {
        Step every = query.where().view().every();
        if (every == null || query.fields().has(ViewFields.AGGREGATE)) {
            return Optional.empty();
        }
        Optional<String> column = Stream.concat(
                        Stream.ofNullable(query.source()).map(Example::series),
                        hits.stream().map(HitPlace::series))
                .filter(PRICE_COLUMN.asMatchPredicate())
                .findFirst();
        StepSample stored =
                column.isEmpty() ? null : DamageReport.orElse(() -> StepSampler.of(view, column.get()), null);
        // A step of one point has the same value by any aggregate.
        return stored == null || stored.usual().size() >= every.size()
                ? Optional.empty()
                : Optional.of("every " + every + " takes the mean of " + Text.quote(column.orElseThrow())
                        + " in each step; for the bars of a price chart, give aggregate chart");
    }
}
