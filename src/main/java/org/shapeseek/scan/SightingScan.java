package org.shapeseek.scan;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.shapeseek.channel.ChannelSource;
import org.shapeseek.index.read.MemoryBlock;
import org.shapeseek.match.StreamRecognizer;
import org.shapeseek.pipeline.MatchChain;
import org.shapeseek.pipeline.Pipeline;
import org.shapeseek.pipeline.SeriesContext;
import org.shapeseek.query.Hit;
import org.shapeseek.query.SearchSpec;
import org.shapeseek.series.TimeKind;

/**
 * A search for first sightings, as a scan runs it, for a caller that keeps the points and the channels itself. So it can begin
 * in the middle of a series, and costs little for each. It belongs to one thread.
 */
public final class SightingScan {
    private static final int WINDOWS_AT_ONCE = 256;
    private static final int TURN_POINTS_AT_ONCE = 4096;

    private final ScanQuery query;
    private final QueryGroup group;
    private final double[] ceilings;
    private final boolean ofTurns;
    private final int longest;
    private final long lookback;

    /** Each sighting goes to the sink while the point at which it is known is added. */
    public SightingScan(SearchSpec spec, ChannelSource channels, Consumer<Hit> sink) {
        this.query = new ScanQuery(spec, spec.longest() + WINDOWS_AT_ONCE / 2, channels, sink);
        this.group = new QueryGroup(spec.where().view(), List.of(query), null);
        this.ceilings = group.matchers.stream()
                .mapToDouble(matcher -> query.ceiling(matcher.length()))
                .toArray();
        this.ofTurns = query.needsEveryPoint();
        this.longest = spec.longest();
        this.lookback = Pipeline.lookback(spec);
    }

    /** How many points a run must be given before the first at which its sightings are those of the whole series. */
    public long warmUp() {
        return lookback + longest;
    }

    /** How many of the points that a run has had must come again before the new ones. */
    public int context() {
        return ofTurns ? 0 : longest + 1;
    }

    /** The most new points that a run takes at once. */
    public int maxAdded() {
        return ofTurns ? TURN_POINTS_AT_ONCE : WINDOWS_AT_ONCE;
    }

    /** About how much memory a run takes. */
    public long bytesPerRun() {
        return ofTurns ? ScanMemory.SCAN_BYTES + ScanMemory.TURN_BYTES * (longest + 3L) : group.recognizerBytes;
    }

    /** The search on one series. */
    public final class Run implements StreamRecognizer.Found {
        private final SeriesContext series;
        private final @Nullable StreamRecognizer recognizer = ofTurns ? null : group.recognizers.get();

        /** For windows, it is there only while an earlier match may hide a later one. */
        private @Nullable MatchChain chain;

        private @Nullable MemoryBlock points;
        private long lastMatchEnd;

        public Run(SeriesContext series) {
            this.series = series;
        }

        /** Takes a block's points from this index on. Those before it must be the {@link #context}, or all that it has had. */
        public void add(MemoryBlock block, int from) throws IOException {
            if (recognizer == null) {
                chain().addPoints(block, from);
                return;
            }
            points = block;
            TimeKind kind = block.time(0).kind();
            for (int at = from, end = block.points(); at < end; at++) {
                block.reset(block.series(), kind, block.start(), at + 1);
                recognizer.step(block.values, at, this);
                if (lastMatchEnd == block.start() + at + 1) {
                    chain().addPoints(block, at);
                }
            }
            if (block.start() + block.points() - lastMatchEnd > warmUp()) {
                chain = null;
            }
            points = null;
        }

        /** Whether the next point can only confirm a turn at this time or before. A window ends at that point itself. */
        public boolean confirmsNothingAfter(long time) {
            if (!ofTurns || chain == null) {
                return false;
            }
            LongArrayList open = new LongArrayList();
            chain.openTimes(open::add);
            return open.longStream().allMatch(turn -> turn <= time);
        }

        private MatchChain chain() throws IOException {
            chain = chain == null ? query.pipeline.open(series, new MatchChain.Target(query::emit)) : chain;
            return chain;
        }

        @Override
        public double ceiling(int pattern) {
            return ceilings[pattern];
        }

        @Override
        public void match(int pattern, double distance) throws IOException {
            if (distance <= ceilings[pattern]) {
                MemoryBlock block = requireNonNull(points);
                lastMatchEnd = block.start() + block.points();
                chain().addWindow(block, pattern, distance);
            }
        }
    }
}
