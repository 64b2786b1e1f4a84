/**
 * How does Shapeseek run inside OpenSearch? A field type turns a document's bytes into the product's own Lucene fields, and
 * an aggregation hands each shard's reader to the product's own search. Both only pass on to {@link org.shapeseek.shard}.
 */
@Internal
@NullMarked
package org.shapeseek.opensearch;

import org.jspecify.annotations.NullMarked;
import org.shapeseek.Internal;
