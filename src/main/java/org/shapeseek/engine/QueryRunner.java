package org.shapeseek.engine;

import it.unimi.dsi.fastutil.doubles.DoubleList;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.shapeseek.concurrent.Cancellation;
import org.shapeseek.query.Hit;
import org.shapeseek.query.NamedShape;
import org.shapeseek.query.Outcome;
import org.shapeseek.query.QueryFields;
import org.shapeseek.query.SearchResult;
import org.shapeseek.query.SearchSpec;
import org.shapeseek.search.IndexView;
import org.shapeseek.search.ShardResult;
import org.shapeseek.search.execute.OrderedSearch;
import org.shapeseek.search.outcome.OutcomeCalculator;
import org.shapeseek.search.steps.HitPlace;
import org.shapeseek.series.ShapeseekException;

/** Takes queries from as they were asked to their answers, on any kind of index. */
record QueryRunner(IndexView view, Cancellation outer) {

    SearchResult search(SearchSpec asked) throws IOException {
        return search(asked, null);
    }

    /** @param onTie if given, is run when the limit left out a match that is as good as the last hit, and no tiebreak was asked for */
    SearchResult search(SearchSpec asked, @Nullable Runnable onTie) throws IOException {
        long started = System.nanoTime();
        Cancellation cancellation = asked.timed(outer);
        SearchSpec query = resolve(asked, cancellation);
        Optional<String> lacking = new ChannelCoverage(view, query, cancellation).check();
        int limit = query.limit();
        boolean looksForTie = onTie != null && limit > 0 && !query.fields().has(QueryFields.TIEBREAK);
        IndexView.Checked checked = view.searchAndCheck(looksForTie ? query.withSpareHit() : query, cancellation);
        ShardResult found = checked.result();
        List<Hit> hits = found.hits().subList(0, Math.min(limit, found.hits().size()));
        if (onTie != null
                && found.matches().size() > limit
                && found.matches().get(limit).score()
                        == found.matches().get(limit - 1).score()) {
            onTie.run();
        }
        List<String> notes = new ArrayList<>(query.notes());
        if (found.plan().windows() == 0) {
            requireClock(query, cancellation);
            new EmptyFilterFinder(view)
                    .explain(query.where(), () -> view.hasSeries(query, false, cancellation))
                    .ifPresent(notes::add);
        }
        if (query.hasShapeFloor() && hits.size() < limit && found.plan().windows() > 0) {
            notes.add("a named shape leaves out the windows whose similarity is below " + NamedShape.LEAST_SIMILARITY
                    + "; give minSimilarity for another threshold");
        }
        notes.addAll(new TimeNotes(view, query, cancellation)
                .of(hits.stream().map(HitPlace::of).toList(), checked.oddSteps()));
        query.skippedLengths().ifPresent(notes::add);
        lacking.ifPresent(notes::add);
        view.costNote(query).ifPresent(notes::add);
        notes.addAll(found.omissions().notes());
        Outcome outcome = null;
        if (query.horizon() > 0) {
            outcome = OutcomeCalculator.of(
                    query, hits.size(), view.outcome(query, found.matches().subList(0, hits.size()), cancellation));
            notes.addAll(OutcomeCalculator.notes(query));
        }
        cancellation.check();
        return new SearchResult(
                hits,
                query.countsMatches() || query.countsAllHits() ? found.total() : null,
                outcome,
                found.plan(),
                (System.nanoTime() - started) / 1e6,
                List.copyOf(notes),
                asked.example() != null || asked.fields().has(QueryFields.SHAPE)
                        ? DoubleList.of(query.pattern().clone())
                        : null);
    }

    /** @param notes if given, gets the notes after the last hit, if there was one */
    long everyHit(SearchSpec asked, Predicate<Hit> sink, @Nullable Consumer<String> notes) throws IOException {
        asked.requireStreamable("a search for all hits");
        if (asked.hasLimit()) {
            throw ShapeseekException.badField("limit", "a search for all hits does not take limit; leave it out");
        }
        Cancellation cancellation = asked.timed(outer);
        SearchSpec query = resolve(asked, cancellation);
        requireClock(query, cancellation);

        Optional<String> lacking = new ChannelCoverage(view, query, cancellation).check();
        WidestHits widest = new WidestHits();
        OrderedSearch.Listing listing = view.everyHit(query, "", 0, cancellation, hit -> {
            widest.add(hit);
            return sink.test(hit);
        });
        if (notes != null && listing.hits() > 0) {
            query.skippedLengths().ifPresent(notes);
            lacking.ifPresent(notes);
            view.costNote(query).ifPresent(notes);
            listing.omissions().notes().forEach(notes);
            new TimeNotes(view, query, cancellation)
                    .of(widest.places(), view.oddSteps(query, widest.places(), cancellation))
                    .forEach(notes);
        }
        return listing.hits();
    }

    /** Refuses what a search would, without running it, and returns it with its example looked up. */
    SearchSpec check(SearchSpec asked) throws IOException {
        SearchSpec query = resolve(asked, outer);
        query.requireFits(view.profile().maxPatternLength());
        requireClock(query, outer);
        new ChannelCoverage(view, query, outer).check();
        return query;
    }

    /** The search as it can run, or an error that only the stored series can show. */
    private SearchSpec resolve(SearchSpec asked, Cancellation cancellation) throws IOException {
        if (asked.stepless() != null) {
            throw asked.stepless().error(UsualStep.of(view, asked));
        }
        new ChosenSeries(view, asked.where()).requireFillFits(cancellation);
        return new ExampleResolver(view, asked.where().view(), cancellation).resolve(asked);
    }

    private void requireClock(SearchSpec query, Cancellation cancellation) throws IOException {
        if (query.where().isTimed()
                && !view.hasSeries(query, true, cancellation)
                && view.hasSeries(query, false, cancellation)) {
            throw query.where().wrongClock();
        }
    }
}
