package org.shapeseek.opensearch;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.opensearch.core.common.io.stream.StreamInput;
import org.opensearch.core.common.io.stream.StreamOutput;
import org.opensearch.core.xcontent.XContentBuilder;
import org.opensearch.search.aggregations.InternalAggregation;
import org.shapeseek.shard.ClusterDocuments;

/** The shards' replies, side by side. The client merges them, and so can tell if one is missing. */
final class Replies extends InternalAggregation {
    private final List<byte[]> replies;

    Replies(String name, Map<String, Object> metadata, List<byte[]> replies) {
        super(name, metadata);
        this.replies = replies;
    }

    Replies(StreamInput in) throws IOException {
        super(in);
        replies = in.readList(StreamInput::readByteArray);
    }

    @Override
    protected void doWriteTo(StreamOutput out) throws IOException {
        out.writeCollection(replies, StreamOutput::writeByteArray);
    }

    @Override
    public InternalAggregation reduce(List<InternalAggregation> parts, ReduceContext context) {
        return new Replies(
                name,
                metadata,
                parts.stream()
                        .flatMap(part -> ((Replies) part).replies.stream())
                        .toList());
    }

    @Override
    protected boolean mustReduceOnSingleInternalAgg() {
        return false;
    }

    @Override
    public Object getProperty(List<String> path) {
        throw new IllegalArgumentException("replies have no properties");
    }

    @Override
    public XContentBuilder doXContentBody(XContentBuilder json, Params params) throws IOException {
        json.startArray("replies");
        for (byte[] reply : replies) {
            json.value(reply);
        }
        return json.endArray();
    }

    @Override
    public String getWriteableName() {
        return ClusterDocuments.NAME;
    }
}
