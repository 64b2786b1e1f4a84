package org.shapeseek.pipeline;

import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.shapeseek.channel.AlignedChannels;
import org.shapeseek.channel.ChannelComparer;
import org.shapeseek.channel.ChannelPoints;
import org.shapeseek.collect.Candidate;
import org.shapeseek.collect.Excerpt;
import org.shapeseek.index.read.SeriesBlock;
import org.shapeseek.match.Matcher;
import org.shapeseek.series.SeriesPoints;
import org.shapeseek.sweep.WindowSet;

/** Drops the candidates that a channel rules out, and gives the others their distance over all channels. */
final class ChannelStage implements MatchStage {
    private final Pipeline pipeline;
    private final ChannelComparer comparer;
    private final List<ChannelPoints> channels;
    private final MatchChain.Target target;
    private final MatchStage next;

    /** Whether every match must be counted, which only this stage can tell from the others. */
    private final boolean counting;

    /** Whether a match counts only once the channels' steps are final. */
    private final boolean waitsForSteps;

    /** It is null unless its candidates come straight from the scorers of blocks. */
    private @Nullable AlignedChannels aligned;

    ChannelStage(
            Pipeline pipeline,
            ChannelComparer comparer,
            List<ChannelPoints> channels,
            MatchChain.Target target,
            MatchStage next) {
        this.pipeline = pipeline;
        this.comparer = comparer;
        this.channels = channels;
        this.target = target;
        this.next = next;
        this.counting = pipeline.options.purpose() == Pipeline.Purpose.COUNT;
        this.waitsForSteps =
                pipeline.spec.isFirstSeen() && pipeline.spec.where().view().resamples();
    }

    /** The ceiling of the distance over all channels. */
    private double wanted(long start, int compared) throws IOException {
        return counting ? pipeline.widestCeiling(compared) : next.ceiling(start, compared);
    }

    @Override
    public double ceiling(long start, int compared) throws IOException {
        return comparer.budget(wanted(start, compared));
    }

    @Override
    public void accept(Candidate found) throws IOException {
        double distance = distance(found);
        if (distance == ChannelComparer.UNEVEN && target.owns(found.start())) {
            pipeline.uneven++;
        }
        if (distance >= 0
                && (!waitsForSteps
                        || comparer.goOnAfter(channels, found.knownTime().key()))) {
            next.accept(new WithChannels(found, distance));
        }
    }

    private double distance(Candidate found) throws IOException {
        double ceiling = wanted(found.start(), found.compared());
        return aligned == null
                ? comparer.distance(channels, found, ceiling)
                : aligned.distance(channels, found, ceiling);
    }

    @Override
    public void narrow(SeriesBlock block, Matcher matcher, WindowSet windows, Window window) throws IOException {
        int length = matcher.length();
        aligned = pipeline.aligned();
        aligned.narrow(
                channels,
                block,
                matcher,
                windows,
                wanted(window.offsetOf(windows.first(0)), length),
                counting ? 1 : next.neighbourhood(length),
                start -> distance(window.at(
                        start,
                        matcher.verifier()
                                .distance(block.values(start, start + length), start, Double.POSITIVE_INFINITY))));
    }

    @Override
    public void advance(long nextStart, long nextKnown) throws IOException {
        next.advance(nextStart, nextKnown);
    }

    @Override
    public boolean holds(long from, long to) {
        return next.holds(from, to);
    }

    @Override
    public void exclude(SeriesPoints block, int length, WindowSet windows) throws IOException {
        next.exclude(block, length, windows);
    }

    /** A candidate at its distance over all channels. */
    private final class WithChannels extends FilterCandidate {
        private final double distance;

        WithChannels(Candidate own, double distance) {
            super(own);
            this.distance = distance;
        }

        @Override
        public double distance() {
            return distance;
        }

        /** Only a stream keeps excerpts. An index reads the channels again for the few matches that become hits. */
        @Override
        public Excerpt excerpt() throws IOException {
            return pipeline.options.purpose() == Pipeline.Purpose.STREAM
                    ? super.excerpt().with(comparer.describe(channels, firstTime(), lastTime()))
                    : super.excerpt();
        }
    }
}
