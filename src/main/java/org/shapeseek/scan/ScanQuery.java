package org.shapeseek.scan;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.shapeseek.channel.ChannelSource;
import org.shapeseek.collect.EndFilter;
import org.shapeseek.collect.Match;
import org.shapeseek.collect.MatchRanker;
import org.shapeseek.concurrent.Cancellation;
import org.shapeseek.match.Matcher;
import org.shapeseek.pipeline.BlockLayout;
import org.shapeseek.pipeline.HitBuilder;
import org.shapeseek.pipeline.Pipeline;
import org.shapeseek.query.Hit;
import org.shapeseek.query.QueryFields;
import org.shapeseek.query.SearchSpec;
import org.shapeseek.sweep.Kernels;

/** One query of a scan, over all its series: its pipeline, and what becomes of its hits. */
final class ScanQuery {
    final SearchSpec spec;
    final List<Matcher> matchers;
    final Pipeline pipeline;
    final EndFilter ends;

    /** Where a ranking search with no least similarity keeps its hits until the end. */
    final @Nullable TopHits top;

    private final Consumer<Hit> sink;
    private final MatchRanker ranker;
    private final HitBuilder hits;
    private long wanted;

    /** @param longestOfAll the most points that any query of the scan compares */
    ScanQuery(SearchSpec spec, int longestOfAll, ChannelSource channels, Consumer<Hit> sink) {
        if (spec.stepless() != null) {
            throw spec.stepless().error(null);
        }

        if (spec.horizon() > 0) {
            throw QueryFields.HORIZON.error("a scan tells of a hit before anything comes next; leave out horizon");
        }
        if (spec.limit() == 0) {
            throw QueryFields.LIMIT.error(
                    "a scan's limit must be 1 or more, got 0; to count, leave it out and count the lines");
        }
        this.spec = spec;
        this.matchers = spec.matchers(Matcher.MAX_LENGTH);
        BlockLayout layout = BlockLayout.of(RecentPoints.capacity(longestOfAll), longestOfAll);
        this.pipeline = new Pipeline(
                spec,
                new Pipeline.Options(
                        matchers, Pipeline.Purpose.STREAM, 0, layout, Kernels.scalar(), channels, Cancellation.NONE));
        this.ends = EndFilter.of(spec, 0);
        this.ranker = new MatchRanker(spec);
        this.top = spec.isStreamable() ? null : new TopHits(spec);
        this.sink = sink;
        this.hits = new HitBuilder(spec, matchers);
        this.wanted = spec.hasLimit() && top == null ? spec.limit() : Long.MAX_VALUE;
    }

    /** Whether its chains find their matches themselves, and not through a recognizer. */
    boolean needsEveryPoint() {
        return !matchers.isEmpty() && pipeline.windowMatchers().isEmpty();
    }

    /** Whether it has had its limit of hits. */
    boolean isDone() {
        return wanted == 0;
    }

    /** The last match that is still wanted, or null if all are. */
    @Nullable
    Match bound() {
        return isDone() ? Match.NONE_WANTED : top == null ? null : top.bound();
    }

    /** The greatest distance at which a window of this length is wanted. */
    double ceiling(int length) {
        return isDone() ? -1 : pipeline.ownCeiling(ranker.ceiling(bound(), length));
    }

    /** Passes on a hit, unless there have been enough. */
    void emit(Match match) {
        if (wanted > 0) {
            wanted--;
            sink.accept(hits.build(match, requireNonNull(match.excerpt()), null));
        }
    }

    /** Passes on the hits that had to wait for the end. */
    void finish() {
        if (top != null) {
            top.hits().forEach(this::emit);
        }
    }
}
