package org.shapeseek.search;

import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.shapeseek.collect.MatchCollector;
import org.shapeseek.collect.MatchFilter;
import org.shapeseek.collect.MatchRanker;
import org.shapeseek.collect.WindowFilter;
import org.shapeseek.index.read.ChunkReader;
import org.shapeseek.index.read.SeriesBlock;
import org.shapeseek.index.read.Snapshot;
import org.shapeseek.match.BlockScorer;
import org.shapeseek.match.Matcher;
import org.shapeseek.match.ScorerContext;
import org.shapeseek.match.SharedScratch;
import org.shapeseek.sweep.WindowSet;

/** Compares windows of consecutive points, at each of a search's lengths. */
final class WindowSource implements MatchSource {
    private final Snapshot snapshot;
    private final List<Matcher> matchers;
    private final List<BlockScorer> scorers;
    private final boolean counting;
    private final WindowBlocks blocks;
    private final WindowFilter windowFilter;
    private final MatchFilter matchFilter;
    private final WindowSet all;
    private final CollectingSink sink;
    private final SharedScratch scratch = new SharedScratch();
    private long windows;
    private long proposed;

    WindowSource(PreparedSearch search, PreparedSearch.PassOptions options) {
        this.snapshot = search.snapshot();
        this.matchers = options.matchers();
        this.counting = options.counting();
        this.blocks = new WindowBlocks(
                search.scope, search.spec.longest(), options.maxMatches() / Math.max(1, matchers.size()));
        ScorerContext context = new ScorerContext(search.kernels, counting, blocks.capacity(), scratch);
        this.scorers = matchers.stream().map(matcher -> matcher.scorer(context)).toList();
        this.windowFilter = new WindowFilter(search.spec);
        this.matchFilter = new MatchFilter(search.spec, options.pointsAfter());
        this.all = new WindowSet(blocks.maxStarts());
        this.sink = new CollectingSink(new MatchRanker(search.spec), search.cancellation);
    }

    @Override
    public long search(ChunkReader chunk, int doc, @Nullable Proposal proposal, MatchCollector collector)
            throws IOException {
        SeriesBlock block = blocks.of(chunk, doc);
        long seriesLength = block != null && matchFilter.looksAtTheEnd() ? snapshot.points(chunk) : -1;
        long count = 0;
        scratch.nextBlock();
        for (int i = 0; block != null && i < matchers.size(); i++) {
            int length = matchers.get(i).length();
            WindowSet starts = proposal == null ? all : proposal.starts();
            if (proposal == null) {
                starts.fill(blocks.windows(block, length));
            }
            windowFilter.narrowByPlace(block, length, starts);
            matchFilter.narrowByStart(block, starts);
            if (seriesLength >= 0) {
                matchFilter.narrowByEnd(block, length, seriesLength, starts);
            }
            windows += starts.size();
            sink.moveTo(block, doc, length, collector);
            if (!starts.isEmpty() && (counting || sink.ceiling(0) >= 0)) {
                collector.exclude(block, length, starts);
                windowFilter.narrowByValue(block, length, starts);
                matchFilter.narrowByHeight(block, length, starts);
                proposed += proposal == null ? 0 : starts.size();
                if (proposal != null && proposal.allMatch()) {
                    count += sink.acceptAll(starts);
                } else if (!starts.isEmpty() && collector.wantsSample()) {
                    scorers.get(i).sample(block, starts, sink);
                } else if (!starts.isEmpty()) {
                    count += scorers.get(i).score(block, starts, sink);
                }
            }
            if (i > 0) {
                sink.checkCancelled();
            }
        }
        return count;
    }

    @Override
    public long firstOffsetFor(long start) {
        return start - start % blocks.maxStarts();
    }

    @Override
    public long windows() {
        return windows;
    }

    @Override
    public long candidates() {
        return proposed > 0
                ? proposed
                : scorers.stream().mapToLong(BlockScorer::candidates).sum();
    }
}
