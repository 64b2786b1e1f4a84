package org.shapeseek.opensearch;

import java.io.IOException;
import java.util.Arrays;
import java.util.Base64;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.opensearch.core.ParseField;
import org.opensearch.core.common.io.stream.StreamInput;
import org.opensearch.core.common.io.stream.StreamOutput;
import org.opensearch.core.xcontent.ConstructingObjectParser;
import org.opensearch.core.xcontent.XContentBuilder;
import org.opensearch.index.query.QueryShardContext;
import org.opensearch.search.aggregations.AbstractAggregationBuilder;
import org.opensearch.search.aggregations.AggregationBuilder;
import org.opensearch.search.aggregations.Aggregator;
import org.opensearch.search.aggregations.AggregatorFactories;
import org.opensearch.search.aggregations.AggregatorFactory;
import org.opensearch.search.aggregations.CardinalityUpperBound;
import org.opensearch.search.internal.SearchContext;
import org.shapeseek.shard.ClusterDocuments;

/** The aggregation that carries a call to the shards. As a search, it gets OpenSearch's routing, failover and cancellation. */
final class CallBuilder extends AbstractAggregationBuilder<CallBuilder> {
    static final ConstructingObjectParser<CallBuilder, String> PARSER = new ConstructingObjectParser<>(
            ClusterDocuments.NAME,
            false,
            (fields, name) -> new CallBuilder(name, Base64.getDecoder().decode((String) fields[0])));

    static {
        PARSER.declareString(ConstructingObjectParser.constructorArg(), new ParseField("call"));
    }

    private final byte[] call;

    private CallBuilder(String name, byte[] call) {
        super(name);
        this.call = call;
    }

    CallBuilder(StreamInput in) throws IOException {
        super(in);
        call = in.readByteArray();
    }

    @Override
    protected void doWriteTo(StreamOutput out) throws IOException {
        out.writeByteArray(call);
    }

    @Override
    protected XContentBuilder internalXContent(XContentBuilder json, Params params) throws IOException {
        return json.startObject().field("call", call).endObject();
    }

    @Override
    protected AggregatorFactory doBuild(
            QueryShardContext shard, AggregatorFactory parent, AggregatorFactories.Builder children)
            throws IOException {
        // A factory does not allow concurrent segment search unless it says so, so each shard has one aggregator.
        return new AggregatorFactory(name, shard, parent, children, metadata) {
            @Override
            protected Aggregator createInternal(
                    SearchContext search, Aggregator above, CardinalityUpperBound bound, Map<String, Object> meta)
                    throws IOException {
                return new CallAggregator(name, search, above, meta, call);
            }
        };
    }

    @Override
    protected AggregationBuilder shallowCopy(AggregatorFactories.Builder children, Map<String, Object> meta) {
        return new CallBuilder(name, call);
    }

    @Override
    public BucketCardinality bucketCardinality() {
        return BucketCardinality.NONE;
    }

    @Override
    public String getType() {
        return ClusterDocuments.NAME;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof CallBuilder that && super.equals(that) && Arrays.equals(call, that.call);
    }

    @Override
    public int hashCode() {
        return 31 * super.hashCode() + Arrays.hashCode(call);
    }
}
