package org.shapeseek.search.execute;

import java.io.IOException;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.LongAdder;
import org.apache.lucene.util.IOFunction;
import org.shapeseek.collect.Match;
import org.shapeseek.collect.TopMatches;
import org.shapeseek.match.Matcher;
import org.shapeseek.pipeline.Part;
import org.shapeseek.pipeline.PartSearcher;
import org.shapeseek.pipeline.Pipeline;

/** Goes over a search's parts until its best matches are certain. That takes one pass, unless a wide spacing knocks out more matches than fit in memory. */
public final class TopMatchesPasses {
    /** The best matches, and what the first pass counted. */
    public record Result(List<Match> best, long total, long windows, long candidates, Omissions omissions) {}

    private final SearchTask task;
    private final Parts parts;
    private final boolean skipsNeighbours;
    private final TopMatches best;

    /** It holds at most so many matches, give or take a half. */
    public TopMatchesPasses(SearchTask task, Parts parts, int maxMatches) {
        this.task = task;
        this.parts = parts;
        this.skipsNeighbours = Pipeline.lookback(task.spec()) == 0
                && (task.spec().channels().isEmpty() || task.spec().channels().totalWeight() > 1)
                && task.matchers().stream().anyMatch(Matcher::skipsNeighbours);
        this.best = new TopMatches(task.spec(), maxMatches, skipsNeighbours);
    }

    /** Starts from the bound that a sample of the matches has given. */
    void startFrom(TopMatches sample) {
        best.startFrom(sample);
    }

    public Result run() throws IOException {
        boolean counting = task.spec().countsMatches();

        Queue<Pipeline> pipelines = new ConcurrentLinkedQueue<>();
        LongAdder total = new LongAdder();
        parts.forEach(() -> {
            PartSearcher searcher =
                    task.searcher(parts, counting ? Pipeline.Purpose.COUNT : Pipeline.Purpose.COLLECT, 0);
            pipelines.add(searcher.pipeline());
            return part -> total.add(searcher.search(part, best));
        });
        while (!finishPass()) {
            parts.forEach(() -> {
                PartSearcher searcher = task.searcher(parts, Pipeline.Purpose.COLLECT, 0);
                return part -> searcher.search(part, best);
            });
        }
        return new Result(
                best.hits(),
                counting ? total.sum() : 0,
                pipelines.stream().mapToLong(Pipeline::windows).sum(),
                pipelines.stream().mapToLong(Pipeline::candidates).sum(),
                new Omissions(
                        false, pipelines.stream().mapToLong(Pipeline::uneven).sum()));
    }

    private boolean finishPass() throws IOException {
        if (skipsNeighbours) {
            PartSearcher searcher = task.searcher(parts, Pipeline.Purpose.COLLECT, 0);
            IOFunction<Match, Part> locator = parts.locator();
            best.pickHits((match, collector) -> searcher.search(locator.apply(match), collector));
        }
        return best.finishPass();
    }
}
