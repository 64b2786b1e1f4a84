package org.shapeseek.pipeline;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.shapeseek.index.read.SeriesBlock;
import org.shapeseek.series.SeriesPoints;

/** Compares one series' windows of consecutive points with the pattern. */
final class WindowFinder implements MatchFinder {
    private final Pipeline pipeline;
    private final SeriesContext series;
    private final MatchChain.Target target;
    private final MatchStage stage;
    private long nextStart;

    WindowFinder(Pipeline pipeline, SeriesContext series, MatchChain.Target target, MatchStage stage) {
        this.pipeline = pipeline;
        this.series = series;
        this.target = target;
        this.stage = stage;
    }

    @Override
    public void search(SeriesBlock block, int from, int to, @Nullable Proposal proposal) throws IOException {

        for (int first = from, end; first < to; first = end) {
            end = proposal != null || first >= block.points()
                    ? to
                    : first + Math.min(to - first, pipeline.startsAtOnce());
            int windows = first == from
                    ? pipeline.scorers.score(series, block, first, end, proposal, stage)
                    : pipeline.scorers.scoreMore(series, block, first, end, proposal, stage);
            pipeline.windows += target.owns(block.start() + first) ? windows : 0;
            nextStart = block.start() + end;
            stage.advance(nextStart, nextStart + pipeline.shortest - 1);
        }
    }

    @Override
    public void addWindow(SeriesPoints recent, int matcher, double distance) throws IOException {
        pipeline.scorers.offer(series, recent, matcher, distance, stage);
    }

    @Override
    public void addPoints(SeriesPoints recent, int from) throws IOException {
        long count = recent.start() + recent.points();
        nextStart = count + 1 - pipeline.longest;
        stage.advance(nextStart, count);
    }

    @Override
    public long nextStart() {
        return nextStart;
    }
}
