package org.shapeseek.search;

import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.shapeseek.collect.Match;
import org.shapeseek.concurrent.Cancellation;
import org.shapeseek.discovery.compare.Job;
import org.shapeseek.index.format.SeriesSummary;
import org.shapeseek.index.read.Overview;
import org.shapeseek.index.read.SeriesReader;
import org.shapeseek.query.DiscoverySpec;
import org.shapeseek.query.SearchSpec;
import org.shapeseek.search.execute.OrderedSearch;
import org.shapeseek.search.outcome.OutcomeSamples;
import org.shapeseek.search.steps.HitPlace;
import org.shapeseek.search.steps.OddSteps;
import org.shapeseek.search.steps.ShortSeries;
import org.shapeseek.text.Glob;

/** Everything that can be asked of an index, as it was at one moment. Queries must have had their examples looked up. */
public interface IndexView extends SeriesReader, Closeable {

    /** How much an index holds. */
    record Size(long series, long points, long segments) {}

    /** A search's result, and the {@link #oddSteps} of its hits. */
    record Checked(ShardResult result, List<OddSteps> oddSteps) {}

    ShardResult search(SearchSpec query, Cancellation cancellation) throws IOException;

    /** Searches and checks the hits' steps, which a cluster can do in one request. */
    default Checked searchAndCheck(SearchSpec query, Cancellation cancellation) throws IOException {
        ShardResult result = search(query, cancellation);
        return new Checked(
                result, oddSteps(query, result.hits().stream().map(HitPlace::of).toList(), cancellation));
    }

    /** The query's example if its steps are odd, and the first such of these hits. Some later ones may come too, in any order. */
    List<OddSteps> oddSteps(SearchSpec query, List<HitPlace> hits, Cancellation cancellation) throws IOException;

    /** A note on where this search's work is done, if that makes it slow. */
    default Optional<String> costNote(SearchSpec query) {
        return Optional.empty();
    }

    /** Whether the points lie on other machines, which can search them. */
    default boolean isRemote() {
        return false;
    }

    /** Has the machines that store these series search each for anomalies against itself. Here there are none, so all are left. */
    default DelegatedAnomalies delegateAnomalies(DiscoverySpec spec, List<String> names, Job job) throws IOException {
        return new DelegatedAnomalies(List.of(), names);
    }

    /** A cancellation whose checks also keep this view from expiring, for work that reads nothing for a long time. */
    default Cancellation keepingOpen(Cancellation cancellation) {
        return cancellation;
    }

    Optional<ShortSeries> shortSeries(SearchSpec query, Cancellation cancellation) throws IOException;

    /** Samples what came after a search that has had these hits. */
    OutcomeSamples outcome(SearchSpec query, List<Match> hits, Cancellation cancellation) throws IOException;

    /** Passes on every match from this offset of this series on, by series and start. */
    OrderedSearch.Listing everyHit(
            SearchSpec query, String series, long offset, Cancellation cancellation, OrderedSearch.HitSink sink)
            throws IOException;

    /** Whether any series has the names and labels that are asked for, and if so required, the kind of time. */
    boolean hasSeries(SearchSpec spec, boolean onClock, Cancellation cancellation) throws IOException;

    /** Up to {@code limit} of the series that fit the glob and come after a given one, by name. */
    List<SeriesSummary> list(Glob glob, @Nullable String after, int limit) throws IOException;

    long count(Glob glob) throws IOException;

    Overview overview(String series, long from, long to, int buckets) throws IOException;

    Size size() throws IOException;
}
