package org.shapeseek.mode.correlation;

import java.io.IOException;
import java.util.IdentityHashMap;
import org.jspecify.annotations.Nullable;
import org.shapeseek.match.BlockScorer;
import org.shapeseek.match.MatchSink;
import org.shapeseek.match.ScorerContext;
import org.shapeseek.sweep.PointBlock;
import org.shapeseek.sweep.WindowSet;

/** Scores one length of a {@link StretchedPattern}. It needs the stretched pattern only where the shared filter leaves some windows. */
final class StretchedScorer implements BlockScorer {
    /** A thread's filter for each pattern. */
    private static final class Filters {
        final IdentityHashMap<StretchedPattern, LengthsFilter> byPattern = new IdentityHashMap<>();
    }

    private final StretchedPattern pattern;
    private final int place;
    private final ScorerContext context;
    private final LengthsFilter filter;
    private final MonotoneRuns runs;
    private MonotoneRuns.@Nullable Distances monotone;
    private @Nullable BlockScorer kept;
    private long candidates;

    StretchedScorer(StretchedPattern pattern, int place, ScorerContext context) {
        this.pattern = pattern;
        this.place = place;
        this.context = context;
        this.runs = MonotoneRuns.of(context);
        this.filter = context.scratch()
                .get(Filters.class, Filters::new)
                .byPattern
                .computeIfAbsent(pattern, _ -> new LengthsFilter(context));
    }

    @Override
    public void narrow(PointBlock block, WindowSet windows, MatchSink sink) throws IOException {
        double ceiling = sink.ceiling(windows.first(0));
        runs.narrow(
                block,
                windows,
                pattern.lengths[place],
                this::monotone,
                ceiling,
                () -> filter.narrow(pattern.tree.leaf(place), block, windows, ceiling));
    }

    private MonotoneRuns.Distances monotone() {
        monotone = monotone == null
                ? MonotoneRuns.Distances.of(pattern.alone(place).scores())
                : monotone;
        return monotone;
    }

    @Override
    public int score(PointBlock block, WindowSet windows, MatchSink sink) throws IOException {
        BlockScorer scorer = kept;
        if (scorer == null) {
            CorrelationMatcher alone = pattern.alone(place);
            scorer = new StraightScorer(alone.scores(), null, alone.verifier(), context);
            kept = pattern.isKept(place) ? scorer : null;
        }
        candidates += windows.size();
        return scorer.score(block, windows, sink);
    }

    @Override
    public void sample(PointBlock block, WindowSet windows, MatchSink sink) throws IOException {
        pattern.alone(place).scorer(context).sample(block, windows, sink);
    }

    @Override
    public long candidates() {
        return candidates;
    }
}
