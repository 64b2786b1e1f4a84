package org.shapeseek.pipeline;

import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.shapeseek.collect.EndFilter;
import org.shapeseek.collect.MatchFilter;
import org.shapeseek.collect.WindowFilter;
import org.shapeseek.index.read.SeriesBlock;
import org.shapeseek.match.BlockScorer;
import org.shapeseek.match.MatchSink;
import org.shapeseek.match.ScorerContext;
import org.shapeseek.match.SharedScratch;
import org.shapeseek.query.SearchSpec;
import org.shapeseek.series.SeriesPoints;
import org.shapeseek.sweep.WindowSet;
import org.shapeseek.view.Alignment;

/** Chooses and scores the windows of blocks, at each of a search's lengths. It belongs to one thread, and serves all its series. */
final class WindowScorers {
    private final SearchSpec spec;
    private final boolean counting;
    private final boolean narrows;
    private final Pipeline.Options options;
    private final WindowFilter windowFilter;
    private final @Nullable Alignment align;

    /** The tests of a match, where each window is one, so that a window that fails them need not be scored. */
    private final @Nullable MatchFilter matchFilter;

    private final EndFilter ends;
    private final SharedScratch scratch = new SharedScratch();
    final ScorerContext context;
    private final WindowSet all;
    private final Window window = new Window();
    private List<BlockScorer> scorers = List.of();
    private long proposed;

    WindowScorers(SearchSpec spec, Pipeline.Options options, @Nullable MatchFilter matchFilter, EndFilter ends) {
        this.ends = ends;
        this.spec = spec;
        this.counting = Pipeline.countsUnwanted(spec, options);
        this.narrows = !counting && options.purpose() != Pipeline.Purpose.SAMPLE;
        this.options = options;
        this.context =
                new ScorerContext(options.kernels(), counting, options.layout().capacity(), scratch);
        this.windowFilter = new WindowFilter(spec);
        this.matchFilter = matchFilter;
        this.align = spec.where().align();
        this.all = new WindowSet(options.layout().starts());
    }

    /**
     * Passes on the matches that start from index {@code from} up to {@code to} of a block.
     *
     * @return how many of those windows are within the search's times and ends
     */
    int score(SeriesContext series, SeriesBlock block, int from, int to, @Nullable Proposal proposal, MatchStage stage)
            throws IOException {
        scratch.nextBlock();
        return scoreMore(series, block, from, to, proposal, stage);
    }

    /** The same for other starts of the block that was scored last, which is not read again. */
    int scoreMore(
            SeriesContext series, SeriesBlock block, int from, int to, @Nullable Proposal proposal, MatchStage stage)
            throws IOException {
        int windows = 0;
        Sink sink = new Sink(stage);

        for (int i = 0; i < options.matchers().size(); i++) {
            int length = options.matchers().get(i).length();
            WindowSet starts = proposal == null ? all : proposal.starts();
            if (proposal == null) {
                starts.fill(from, Math.clamp(block.points() - length + 1, 0, to));
            } else {
                starts.remove(0, from);
            }
            narrowByPlace(series, block, length, starts);
            windows += starts.size();
            window.moveTo(block, length, spec.isFlipped(i));
            if (!starts.isEmpty() && (counting || sink.ceiling(from) >= 0)) {
                stage.exclude(block, length, starts);
                if (narrows && proposal == null && !starts.isEmpty()) {
                    scorer(i).narrow(block, starts, sink);
                }
                narrowByValues(block, length, starts);
                if (narrows && !starts.isEmpty()) {
                    stage.narrow(block, options.matchers().get(i), starts, window);
                }
                proposed += proposal == null ? 0 : starts.size();
                if (!starts.isEmpty()) {
                    score(i, block, starts, proposal != null && proposal.allMatch(), sink);
                }
            }
            if (i > 0) {
                options.cancellation().check();
            }
        }
        return windows;
    }

    private void score(int matcher, SeriesBlock block, WindowSet starts, boolean allMatch, Sink sink)
            throws IOException {
        if (options.purpose() == Pipeline.Purpose.SAMPLE) {
            scorer(matcher).sample(block, starts, sink);
            return;
        }
        sink.accepted = 0;
        int matches = allMatch ? sink.acceptAll(starts) : scorer(matcher).score(block, starts, sink);
        sink.stage.countUnwanted(matches - sink.accepted);
    }

    private BlockScorer scorer(int matcher) {
        if (scorers.isEmpty()) {

            scorers = options.matchers().stream()
                    .map(each -> each.scorer(context))
                    .toList();
        }
        return scorers.get(matcher);
    }

    /** Passes on the window that ends with a stream's latest point, if the filters choose it. */
    void offer(SeriesContext series, SeriesPoints recent, int matcher, double distance, MatchStage stage)
            throws IOException {
        int length = options.matchers().get(matcher).length();
        int start = recent.points() - length;
        all.clear();
        all.add(start);
        narrowByPlace(series, recent, length, all);
        narrowByValues(recent, length, all);
        if (!all.isEmpty()) {
            window.moveTo(recent, length, spec.isFlipped(matcher));
            stage.accept(window.at(start, distance));
        }
    }

    private void narrowByPlace(SeriesContext series, SeriesPoints block, int length, WindowSet starts)
            throws IOException {
        windowFilter.narrowByPlace(block, length, starts);
        AlignFilter.narrow(align, series, block, starts);
        if (matchFilter != null) {
            matchFilter.narrowByStart(block, starts);
            long points = ends.isActive() ? series.seriesLength() : SeriesContext.UNKNOWN_LENGTH;
            if (points != SeriesContext.UNKNOWN_LENGTH) {
                ends.narrow(block, length, points, starts);
            }
        }
    }

    private void narrowByValues(SeriesPoints block, int length, WindowSet starts) throws IOException {
        windowFilter.narrowByValue(block, length, starts);
        if (matchFilter != null) {
            matchFilter.narrowByHeight(block, length, starts);
        }
    }

    /** How many windows have passed the filters and been verified so far. */
    long candidates() {
        return proposed > 0
                ? proposed
                : scorers.stream().mapToLong(BlockScorer::candidates).sum();
    }

    /** Connects a scorer, which counts from its block's first point, to a stage. */
    private final class Sink implements MatchSink {
        final MatchStage stage;
        int accepted;

        Sink(MatchStage stage) {
            this.stage = stage;
        }

        @Override
        public double ceiling(int start) throws IOException {
            return stage.ceiling(window.offsetOf(start), window.compared());
        }

        @Override
        public void accept(int start, double distance) throws IOException {
            accepted++;
            stage.accept(window.at(start, distance));
        }

        @Override
        public int neighbourhood() {
            return stage.neighbourhood(window.compared());
        }

        @Override
        public void checkCancelled() {
            options.cancellation().check();
        }
    }
}
