package org.shapeseek.pipeline;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.shapeseek.channel.AlignedChannels;
import org.shapeseek.channel.ChannelComparer;
import org.shapeseek.channel.ChannelSource;
import org.shapeseek.collect.EndFilter;
import org.shapeseek.collect.MatchFilter;
import org.shapeseek.collect.MatchRanker;
import org.shapeseek.concurrent.Cancellation;
import org.shapeseek.concurrent.WorkMeter;
import org.shapeseek.field.Amount;
import org.shapeseek.match.MatchMode;
import org.shapeseek.match.Matcher;
import org.shapeseek.match.Verifier;
import org.shapeseek.query.SearchSpec;
import org.shapeseek.query.Tiebreak;
import org.shapeseek.sweep.Kernels;

/**
 * One thread's means to run a search. It makes a {@link MatchChain} for each series, or each part of one, and holds what
 * those share. This is the one place that knows which stages a search has, and in which order.
 */
public final class Pipeline {
    /** The {@link #lookback} of a search whose matches depend on all the points before them. */
    public static final long WHOLE_SERIES = Long.MAX_VALUE / 4;

    /** The most matches to find at once for a stage that holds them, where each start has one for every length. */
    private static final int MAX_HELD = 200_000;

    /** What a pass over the points is for. */
    public enum Purpose {
        /** The matches that the collector wants. */
        COLLECT,
        /** Those, and the number of all. */
        COUNT,
        /** Every match, for a collector that holds them until it is told that their order is final. */
        LIST,
        /** A few good matches, to set a first threshold by. */
        SAMPLE,
        /** The matches that the collector wants, each with its points, which cannot be read again. */
        STREAM
    }

    /** How one pass looks for matches. At least {@code pointsAfter} points must follow each. */
    public record Options(
            List<Matcher> matchers,
            Purpose purpose,
            int pointsAfter,
            BlockLayout layout,
            Kernels kernels,
            ChannelSource channels,
            Cancellation cancellation) {}

    final SearchSpec spec;
    final Options options;
    final WindowScorers scorers;
    final int shortest;
    final int longest;
    final EndFilter endFilter;

    /** A match that ends too early still hides a later sighting, so the stages before those keep it. */
    private final EndFilter earlyEndFilter;

    private final MatchFilter matchFilter;
    private final MatchRanker ranker;
    private final WorkMeter work;
    private final @Nullable Amount swing;
    private final boolean joinsRuns;
    private List<Supplier<Verifier>> slidingVerifiers = List.of();
    private final @Nullable ChannelComparer comparer;
    private @Nullable AlignedChannels aligned;
    long windows;
    long uneven;
    private long verified;

    public Pipeline(SearchSpec spec, Options options) {
        this.spec = spec;
        this.options = options;
        this.swing = spec.swing();
        this.joinsRuns = spec.joinsRuns();
        this.matchFilter = new MatchFilter(spec.fields());
        this.endFilter = EndFilter.of(spec, options.pointsAfter);
        this.earlyEndFilter = spec.isFirstSeen() ? EndFilter.NONE : endFilter;
        this.ranker = new MatchRanker(spec);
        this.scorers = new WindowScorers(spec, options, joinsRuns ? null : matchFilter, earlyEndFilter);
        this.shortest =
                options.matchers.isEmpty() ? 0 : options.matchers.getFirst().length();
        this.longest =
                options.matchers.isEmpty() ? 0 : options.matchers.getLast().length();
        this.comparer = spec.channels().isEmpty() ? null : new ChannelComparer(spec.channels(), options.cancellation);
        this.work = new WorkMeter(options.cancellation);
    }

    /** How many starts before an offset a chain must begin, to find the same matches from there on as one that began at 0. */
    public static long lookback(SearchSpec spec) {
        if (spec.swing() != null) {
            return WHOLE_SERIES;
        }
        long hidden = spec.isFirstSeen()
                ? Math.max(spec.longest(), spec.sightingSpacing().points())
                : 0;
        return hidden > MatchMode.MAX_POINTS ? WHOLE_SERIES : spec.joinsRuns() ? 1 : hidden;
    }

    /** Whether a finder must count the matches above its ceiling. Before channels and first sightings, the ceiling hides none. */
    static boolean countsUnwanted(SearchSpec spec, Options options) {
        return options.purpose == Purpose.COUNT
                && !spec.isFirstSeen()
                && spec.channels().isEmpty();
    }

    /** Whether a series has all the search's channels. If not, it is left out. */
    public boolean hasChannels(SeriesContext series) throws IOException {
        return comparer == null || options.channels.of(series.series()) != null;
    }

    /** Starts on a series that {@link #hasChannels}. */
    public MatchChain open(SeriesContext series, MatchChain.Target target) throws IOException {
        RankingStage last = new RankingStage(ranker, series, target, options.purpose == Purpose.STREAM);
        MatchStage stage = spec.isFirstSeen() ? new FirstSightings(this, series, last) : last;
        if (comparer != null) {
            stage = new ChannelStage(
                    this, comparer, requireNonNull(options.channels.of(series.series())), target, stage);
        }
        if (swing != null || joinsRuns) {
            stage = new FilterStage(matchFilter, earlyEndFilter, series, stage);
        }
        if (joinsRuns) {
            stage = new RunJoiner(
                    readsTimes() || spec.tiebreak() == Tiebreak.HEIGHT || matchFilter.looksAtHeight(), stage);
        }
        MatchFinder finder = swing == null
                ? new WindowFinder(this, series, target, stage)
                : new TurnWindowFinder(this, swing, series, stage);
        return new MatchChain(finder, stage, last, target);
    }

    /** Made on first use, since a stream has no blocks. */
    AlignedChannels aligned() {
        aligned = aligned == null
                ? new AlignedChannels(requireNonNull(comparer), scorers.context, options.layout.starts())
                : aligned;
        return aligned;
    }

    /** The matchers of consecutive points, for a stream's recognizers. With none, a chain must be given every point. */
    public List<Matcher> windowMatchers() {
        return swing == null ? options.matchers : List.of();
    }

    /** The most starts to search before the stages are told how far their input is final. */
    int startsAtOnce() {
        return options.purpose == Purpose.LIST || spec.isFirstSeen()
                ? Math.max(MAX_HELD / Math.max(1, options.matchers.size()), Math.min(longest, 1024))
                : Integer.MAX_VALUE;
    }

    /** Whether a stage asks candidates for their times. */
    boolean readsTimes() {
        return options.purpose == Purpose.STREAM || comparer != null || spec.tiebreak() == Tiebreak.LATEST;
    }

    /** Whether a match may start at this offset or later. */
    boolean mayStartFrom(long offset) {
        return matchFilter.startsEarlyEnough(offset);
    }

    /** The greatest distance at which a window of this length is a match, whatever the collector wants. */
    double widestCeiling(int compared) {
        return ranker.ceiling(null, compared);
    }

    /** The same for the distance in its own series. */
    double widestOwnCeiling(int compared) {
        return ownCeiling(widestCeiling(compared));
    }

    /** The greatest distance in its own series at which a match can be within this ceiling over all channels. */
    public double ownCeiling(double ceiling) {
        return comparer == null ? ceiling : comparer.budget(ceiling);
    }

    /** A verifier for each matcher, for one series. */
    List<Verifier> newSlidingVerifiers() {
        if (slidingVerifiers.isEmpty()) {
            slidingVerifiers =
                    options.matchers.stream().map(Matcher::slidingVerifiers).toList();
        }
        return slidingVerifiers.stream().map(Supplier::get).toList();
    }

    /** Counts a window that goes to a verifier with no filter before it. */
    void beforeVerifying() {
        verified++;
        work.add(options.matchers.getFirst().stepsPerWindow());
    }

    /** How many windows it has been given so far, but for those outside the search's times and ends. */
    public long windows() {
        return windows + verified;
    }

    /** How many matches have been ruled out so far because a channel had too few points, or too many. */
    public long uneven() {
        return uneven;
    }

    /** How many windows have passed the filters and been verified so far. */
    public long candidates() {
        return scorers.candidates() + verified;
    }
}
