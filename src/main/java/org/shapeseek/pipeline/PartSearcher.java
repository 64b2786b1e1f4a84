package org.shapeseek.pipeline;

import java.io.IOException;
import org.shapeseek.collect.Candidate;
import org.shapeseek.collect.MatchCollector;
import org.shapeseek.index.read.SeriesBlock;
import org.shapeseek.query.SearchSpec;

/**
 * Drives a pipeline over stored blocks. Where matches depend on their neighbours, it begins before a part and goes on after
 * it, for as long as the chain needs. So threads share nothing, and no answer depends on where the parts are cut.
 */
public final class PartSearcher {
    /** Most matches that wait at the end of a part are decided within so many more starts. */
    private static final int FIRST_LOOK = 64;

    private final Pipeline pipeline;
    private final long lookback;
    private final long lastTime;

    public PartSearcher(SearchSpec spec, Pipeline.Options options) {
        this.pipeline = new Pipeline(spec, options);
        this.lookback = Pipeline.lookback(spec);
        this.lastTime = spec.where().lastKey();
    }

    public Pipeline pipeline() {
        return pipeline;
    }

    /** Passes on the wanted matches of a part. Returns how many matches it has, wanted or not, if the search is counting. */
    public long search(Part part, MatchCollector collector) throws IOException {
        BlockCursor blocks = part.blocks();
        if (!pipeline.hasChannels(blocks)) {
            return 0;
        }
        MatchChain chain = pipeline.open(blocks, new MatchChain.Target(collector, part.from(), part.to(), part.id()));
        long next = needsEarlierPoints(part) ? Math.max(0, part.from() - lookback) : part.from();
        while (chain.isWaiting() || (next < part.to() && pipeline.mayStartFrom(chain.nextStart()))) {
            if (!blocks.seek(next)) {
                chain.end();
                break;
            }
            SeriesBlock block = blocks.block();
            if (next != part.from()) {
                pipeline.options.cancellation().check();
                if (lastTime < Long.MAX_VALUE && block.span().first() > lastTime) {
                    break;
                }
            }
            long start = block.start();
            long end = Math.min(start + blocks.starts(), nextStop(part, next));
            chain.search(
                    block, (int) (next - start), (int) (end - start), next == part.from() ? part.proposal() : null);
            next = end;
        }
        chain.finish();
        return chain.matches();
    }

    private static long nextStop(Part part, long next) {
        return next < part.from()
                ? part.from()
                : next < part.to() ? part.to() : next + FIRST_LOOK + 8 * (next - part.to());
    }

    /** Earlier windows can only change the matches near the start of a part, and most parts have none there. */
    private boolean needsEarlierPoints(Part part) throws IOException {
        BlockCursor blocks = part.blocks();
        if (lookback == 0 || part.from() == 0 || !blocks.seek(part.from())) {
            return false;
        }
        long from = part.from() - blocks.block().start();
        if (from + lookback > blocks.starts()) {
            return true;
        }
        Probe probe = new Probe();
        pipeline.scorers.score(blocks, blocks.block(), (int) from, (int) (from + lookback), null, probe);
        return probe.found;
    }

    /** Tells whether any window matches. */
    private final class Probe implements MatchStage {
        boolean found;

        @Override
        public double ceiling(long start, int compared) {
            return found ? -1 : pipeline.widestOwnCeiling(compared);
        }

        @Override
        public void accept(Candidate window) {
            found = true;
        }

        @Override
        public void advance(long nextStart, long nextKnown) {}

        @Override
        public boolean holds(long from, long to) {
            return false;
        }
    }
}
