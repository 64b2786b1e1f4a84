package org.shapeseek.opensearch;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.CollectionTerminatedException;
import org.opensearch.core.tasks.TaskCancelledException;
import org.opensearch.search.aggregations.Aggregator;
import org.opensearch.search.aggregations.InternalAggregation;
import org.opensearch.search.aggregations.LeafBucketCollector;
import org.opensearch.search.aggregations.metrics.MetricsAggregator;
import org.opensearch.search.internal.SearchContext;
import org.shapeseek.search.SearchExecutor;
import org.shapeseek.shard.Call;
import org.shapeseek.sweep.Kernels;

/** Answers a call on one shard. It collects no documents, and reads the shard by itself. */
final class CallAggregator extends MetricsAggregator {
    /** One thread a shard: the node's own pool runs the shards side by side. */
    private static final SearchExecutor SEARCHER = new SearchExecutor(Kernels.fastest(), Runnable::run, 1);

    private final byte[] call;

    CallAggregator(String name, SearchContext search, Aggregator parent, Map<String, Object> metadata, byte[] call)
            throws IOException {
        super(name, search, parent, metadata);
        this.call = call;
    }

    @Override
    protected LeafBucketCollector getLeafCollector(LeafReaderContext segment, LeafBucketCollector children) {
        throw new CollectionTerminatedException();
    }

    @Override
    public InternalAggregation buildAggregation(long bucket) throws IOException {
        // What is charged to the request's circuit breaker is given back when this aggregator is closed.
        byte[] reply = Call.reply(
                call,
                context.searcher().getIndexReader(),
                SEARCHER,
                this::stopIfCancelled,
                this::addRequestCircuitBreakerBytes);
        return new Replies(name, metadata(), List.of(reply));
    }

    private void stopIfCancelled() {
        if (context.isCancelled()) {
            throw new TaskCancelledException("the search was cancelled");
        }
    }

    @Override
    public InternalAggregation buildEmptyAggregation() {
        return new Replies(name, metadata(), List.of());
    }
}
