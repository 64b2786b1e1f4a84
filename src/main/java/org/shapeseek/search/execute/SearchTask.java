package org.shapeseek.search.execute;

import java.util.List;
import org.shapeseek.channel.StoredChannels;
import org.shapeseek.concurrent.Cancellation;
import org.shapeseek.match.Matcher;
import org.shapeseek.pipeline.PartSearcher;
import org.shapeseek.pipeline.Pipeline;
import org.shapeseek.query.SearchSpec;
import org.shapeseek.sweep.Kernels;

/** A search and its matchers, wherever its points come from. It makes each thread's searcher. */
public record SearchTask(
        SearchSpec spec, List<Matcher> matchers, Kernels kernels, StoredChannels channels, Cancellation cancellation) {
    /** The same search by other matchers. */
    SearchTask by(List<Matcher> others) {
        return new SearchTask(spec, others, kernels, channels, cancellation);
    }

    /** One thread's searcher, for the matches that at least so many points follow. */
    public PartSearcher searcher(Parts parts, Pipeline.Purpose purpose, int pointsAfter) {
        return new PartSearcher(
                spec,
                new Pipeline.Options(
                        matchers, purpose, pointsAfter, parts.layout(), kernels, channels.newSource(), cancellation));
    }
}
