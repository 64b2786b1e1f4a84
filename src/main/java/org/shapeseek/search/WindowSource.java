package org.shapeseek.search;

import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.shapeseek.collect.MatchCollector;
import org.shapeseek.concurrent.Cancellation;
import org.shapeseek.index.format.Profile;
import org.shapeseek.index.read.ChunkReader;
import org.shapeseek.match.BlockScorer;
import org.shapeseek.match.Matcher;
import org.shapeseek.match.ScorerContext;
import org.shapeseek.sweep.Kernels;
import org.shapeseek.sweep.WindowSet;

/** Compares windows of consecutive points, at each of a search's lengths. */
final class WindowSource implements MatchSource {
    private final SearchScope scope;
    private final List<Matcher> matchers;
    private final List<BlockScorer> scorers;
    private final boolean counting;
    private final WindowSet all;
    private final CollectingSink sink;
    private long proposed;

    WindowSource(
            SearchScope scope, List<Matcher> matchers, Kernels kernels, boolean counting, Cancellation cancellation) {
        Profile profile = scope.snapshot().profile();
        ScorerContext context = new ScorerContext(kernels, counting, profile.capacity());
        this.scope = scope;
        this.matchers = matchers;
        this.scorers = matchers.stream().map(matcher -> matcher.scorer(context)).toList();
        this.counting = counting;
        this.all = new WindowSet(profile.chunkLength());
        this.sink = new CollectingSink(cancellation);
    }

    @Override
    public long search(ChunkReader chunk, int doc, @Nullable Proposal proposal, MatchCollector collector)
            throws IOException {
        long count = 0;
        for (int i = 0; i < matchers.size(); i++) {
            int length = matchers.get(i).length();
            WindowSet windows = proposal == null ? all : proposal.starts();
            if (proposal == null) {
                windows.fill(chunk.windows(length));
            }
            scope.filter().narrow(chunk, length, windows);
            collector.exclude(chunk, length, windows);
            proposed += proposal == null ? 0 : windows.size();
            sink.moveTo(chunk, doc, matchers.get(i), collector);
            if (!windows.isEmpty() && (counting || sink.ceiling(0) >= 0)) {
                count += proposal != null && proposal.allMatch()
                        ? sink.acceptAll(windows)
                        : scorers.get(i).score(chunk, windows, sink);
            }
        }
        return count;
    }

    @Override
    public long candidates() {
        return proposed > 0
                ? proposed
                : scorers.stream().mapToLong(BlockScorer::candidates).sum();
    }
}
