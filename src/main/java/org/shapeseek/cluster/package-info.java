/**
 * How does the engine keep its series on OpenSearch? Start at {@link org.shapeseek.cluster.ClusterBackend}. It is a client
 * of the REST API alone: OpenSearch does the sharding, replicating and failing over, and the plugin in {@code
 * tools/opensearch} runs the product's own search on each shard.
 */
@Internal
@NullMarked
package org.shapeseek.cluster;

import org.jspecify.annotations.NullMarked;
import org.shapeseek.Internal;
